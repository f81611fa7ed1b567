import { expect, test } from 'vitest';
import { online } from '../testing/units';

const order = { part: 'output', output: 4, signal: 'V' };
const [ENTER, LEAVE] = ['41 00 00', '41 01 01'];

async function unlocked(...meter) {
  const rig = await online();
  await rig.bench.read('ac/R1');
  await rig.unlock();
  rig.bench.user = ({ choices }) => choices?.[0] ?? meter.shift();
  return rig;
}

test('an output is driven to 5 % and 95 %, the meter’s values are stored, and test mode is left', async () => {
  const { bench, unit, run, writes, requests } = await unlocked(0.26, 5.297);
  const { user } = bench;
  const seen = [];
  bench.user = (question) => (seen.push([unit.read('R25'), bench.samples['ac/R1'].quality]), user(question));
  expect(await run('calibrate', order)).toMatchObject({ complete: true });
  expect(writes()).toEqual([
    ENTER,
    '52 00 00',
    '53 00 00',
    '10 00 1D 00 02 04 3E 85 1E B8',
    '10 00 1F 00 02 04 40 A9 81 06',
    LEAVE,
  ]);
  expect(seen.slice(1, 3)).toEqual([
    [5, 'stale'],
    [95, 'stale'],
  ]);
  const codes = requests.map(([, code]) => code);
  expect(codes.slice(codes.indexOf(65), codes.indexOf(16))).not.toContain(3);
});

test('nothing is sent unless the user confirms that the output is disconnected', async () => {
  const { bench, run, writes } = await unlocked();
  bench.user = () => 'Stop';
  await expect(run('calibrate', order)).rejects.toThrow('Cancelled');
  expect([bench.questions.at(-1).title, writes(), bench.notices()]).toEqual(['Is output 4 disconnected?', [], []]);
});

test('a slip of the decimal point can be typed again', async () => {
  const { run } = await unlocked(26, 0.26, 4.8);
  expect(await run('calibrate', order)).toEqual({
    complete: true,
    record: ['Output 4 at 5 %: 0.26 V, stored.', 'Output 4 at 95 %: 4.8 V, stored.'],
  });
});

test('it can be stopped while it waits for the meter', async () => {
  const { run, writes } = await unlocked('Stop');
  expect(await run('calibrate', order)).toEqual({ complete: false, record: ['Stopped. Nothing was stored.'] });
  expect(writes()).toEqual([ENTER, '52 00 00', LEAVE]);
});

test('stopping at such a slip stores nothing, and still leaves test mode', async () => {
  const { bench, run, writes } = await unlocked(0.26, 52.97);
  const { user } = bench;
  bench.user = (question) => (question.title.includes('too far') ? 'Stop' : user(question));
  expect(await run('calibrate', order)).toEqual({
    complete: false,
    record: ['52.97 V is too far from 4.75 V. Nothing was stored.'],
  });
  expect(writes()).toEqual([ENTER, '52 00 00', '53 00 00', LEAVE]);
});

test('the inputs are measured at both ends', async () => {
  const { bench, unit, run, writes } = await unlocked();
  bench.user = ({ title, choices }) => (unit.set('R1', title.includes('high') ? 100 : 0), choices[0]);
  expect((await run('calibrate', { part: 'inputs' })).record).toEqual([
    'The low end measured 0 counts.',
    'The high end measured 65535 counts.',
  ]);
  expect(writes()).toEqual([ENTER, '42 00 00', '43 00 00', LEAVE]);
});

test('a unit that was cut off in test mode is not polled, and finishing takes it out', async () => {
  const { bench, unit, line, run, writes, requests, finish } = await unlocked(1);
  line.answers = () => writes().length < 3;
  await expect(run('calibrate', { ...order, signal: 'mA' })).rejects.toThrow();
  line.answers = () => true;
  const sent = requests.length;
  await bench.wait(5000);
  expect([writes()[1], requests.length, unit.ask('03 009D 0001')]).toEqual(['4A 00 00', sent, '83 02']);
  expect(await finish()).toContain('calibrate again');
  expect([unit.ask('03 009D 0001'), bench.notices()]).toEqual(['03 02 02 58', []]);
});
