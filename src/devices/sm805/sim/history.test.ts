import { expect, test } from 'vitest';
import { analogIn, digitalIn, held, rtuOf } from '../testing/rtu';
import { samplesOf } from './history';

const fileOf = (rtu) => rtu.site.device('rtu').inspect('history');
const recorded = (rtu) =>
  samplesOf(fileOf(rtu))
    .toReversed()
    .map(({ line, type, value }) => `${line} ${type} ${value}`);

test('a trigger samples at each scan while it is on, and 250 at each change or alarm', () => {
  const rtu = rtuOf({ 1: digitalIn(0, { AG: 250 }), 2: analogIn(0, { AG: 1 }), 3: analogIn(0, { AG: 250, L: 5 }) });
  rtu.drive('C1', { 'DI.0.0': '01100', 'AI.0': '12349' });
  expect(recorded(rtu)).toEqual(['1 DG 1', '2 AN 2', '2 AN 3', '1 DG 0', '3 AN 9']);
});

test('the hourly types record the value, both extremes, or both halves of a total, and 254 then clears', () => {
  const lines = {
    1: analogIn(0, { AG: 252 }),
    2: analogIn(0, { AG: 253 }),
    3: analogIn(0, { AG: 254 }),
    4: analogIn(0, { AG: 252, AH: 1 }),
    5: analogIn(0, { Q: 'TOTALIZE', AG: 253 }),
  };
  const rtu = rtuOf(lines).scan({ 'AI.0': 900 }).scan({ 'AI.0': 5 }).scan({ 'AI.0': 200 });
  rtu.wait('1h');
  expect(recorded(rtu).join()).toBe('1 AN 200,2 MX 900,2 MN 5,3 MX 900,3 MN 5,4 MX 900,4 MN 5,5 TL 1,5 TL 2000');
  expect(rtu.all('G2 H2 G3 H3')).toEqual([900, 5, 200, 200]);
});

test('it records each minute only while recording is on and its enabling line is', () => {
  const rtu = rtuOf({ 1: held('DIG OUT', 1), 2: analogIn(0, { AG: 251 }) }, { history: { enablePoint: 1 } });
  const after = (values) => (rtu.set(values), rtu.wait('2min'), rtu.read('history.position'));
  expect([
    after({}),
    after({ C1: 0 }),
    after({ C1: 1, 'history.recording': 0 }),
    after({ 'history.recording': 1, 'history.clear': 1 }),
  ]).toEqual([2, 2, 2, 2]);
  expect(samplesOf(fileOf(rtu)).map(({ time }) => new Date(time).toISOString().slice(14, 19))).toEqual([
    '08:00',
    '07:00',
  ]);
});

test.each([
  [{}, 400, 5600],
  [{ overwrite: false }, 5600, 5600],
  [{ extraMemory: true }, 6000, 6000],
])('with %j, 6,000 samples leave the position at %i and %i kept', (history, position, kept) => {
  const rtu = rtuOf({ 1: held('DIG OUT', 1, { AG: 1 }) }, { history });
  rtu.wait('10min');
  const samples = samplesOf(fileOf(rtu));
  expect([rtu.read('history.position'), samples.length, samples[0].index]).toEqual([position, kept, position - 1]);
});

test('the marker outlasts a power cut only once it is written', () => {
  const rtu = rtuOf({ 1: held('DIG OUT', 1, { AG: 1 }) });
  rtu.scan().scan({ 'history.setMarker': 1, 'history.saveMarker': 1 }).set({ 'history.setMarker': 1, power: 0 });
  expect([rtu.read('history.marker'), rtu.scan({ power: 1 }).read('history.marker')]).toEqual([2, 1]);
});
