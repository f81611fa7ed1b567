import { describe, expect, test } from 'vitest';
import { PANEL, station } from '../../devices/ionet/testing/sources';
import { projectOf } from '../../sim/testing/sites';
import { lab } from '../testing/lab';
import { causeAndEffect } from './matrix';
import { compareMatrices, matrixTable, narrowMatrix } from './table';

const matrixOf = (lines, options = {}, more = {}) =>
  causeAndEffect(projectOf({ controllers: [station(0, ...PANEL), station(1, ...lines)], ...more }), options);
const effectsOf = ({ rows }, address) => rows.find((row) => row.address === address).effects;
const about = (seconds, slack) => expect.toSatisfy((after) => Math.abs(after / 1000 - seconds) <= slack);

test('it finds which outputs follow, after how long, and whether they latch', () => {
  const matrix = matrixOf([
    'O1 = Z3:1A',
    'T1[20,0] = Z3:1A',
    'O2 = NOT T1',
    'O3 = NA(I1/1S; Z3:1A)',
    'O4 = Z3:1A AND NOT T1',
    'T2[2,2] = Z3:1A AND NOT T2',
    'O5 = T2',
    'V1 = NOT Z3:1A AND V2 OR V1',
    'V2 = Z3:1A',
    'O6 = V1',
    'O7 = I1/2A',
  ]);
  expect(effectsOf(matrix, 'c0/Z3:1')).toEqual({
    'c1/O1': { kind: 'on', after: about(1.6, 1.1), runOn: about(1.6, 1.1), latches: false },
    'c1/O2': { kind: 'off', after: about(21.5, 1.5), runOn: about(1.6, 1.1), latches: false },
    'c1/O3': { kind: 'on', after: about(1.6, 1.1), latches: true },
    'c1/O4': { kind: 'pulse', after: about(1.6, 1.1), pulse: about(19.7, 0.6), latches: false },
    'c1/O5': {
      kind: 'cycles',
      after: about(3.5, 1.5),
      cycleTimes: { on: about(2, 0.1), off: about(2, 0.1) },
      runOn: about(2.5, 2.5),
      latches: false,
    },
    'c1/O6': { kind: 'on', after: about(1.6, 1.1), latches: true, onClearing: true },
  });
  expect(matrix.rows.map(({ label }) => label)).toEqual([
    'Zone 3:1: alarm',
    'Input 1: short circuit',
    'Input 2: alarm',
    'Panel 3 lost',
    'c0 lost',
    'c1 lost',
  ]);
});

test('a lost controller and a lost panel are causes too', () => {
  const matrix = matrixOf(['T1[30,0] = NOT IR0', 'O1 = T1', 'O2 = ZNF OR Z3:1A']);
  expect(Object.keys(effectsOf(matrix, 'c0/power'))).toEqual(['c1/O1', 'c1/O2']);
  expect(Object.keys(effectsOf(matrix, 'c0/panelLink'))).toEqual(['c1/O2']);
});

test('a held input changes what follows, and an output that always cycles follows nothing', () => {
  const lines = ['O1 = I1/1A AND I1/2S', 'T1[1,1] = NOT T1', 'O2 = T1'];
  expect(effectsOf(matrixOf(lines), 'c1/I1')).toEqual({});
  expect(Object.keys(effectsOf(matrixOf(lines, { held: { 'c1/I2': 'S' } }), 'c1/I1'))).toEqual(['c1/O1']);
});

test('effects cross wires, and a wired input can be tried too', () => {
  const matrix = matrixOf(['O1 = I1/1A', 'O2 = I1/2S'], {}, { wires: [{ from: 'c1/O1', to: 'c1/I2' }] });
  expect(Object.keys(effectsOf(matrix, 'c1/I1'))).toEqual(['c1/O1', 'c1/O2']);
  expect(effectsOf(matrix, 'c1/I2')).toMatchObject({ 'c1/O2': { kind: 'on', latches: false } });
});

test('what differs from the burned source is marked, causes that are gone included', () => {
  const [burned, now] = [matrixOf(['O1 = I1/1A', 'O2 = I1/2A']), matrixOf(['O1 = I1/1A', 'O2 = I1/3A'])];
  expect(compareMatrices(now, burned).differences).toBe(2);
  expect(matrixTable(now, burned).rows.at(-1)).toEqual([
    'Input 2: alarm',
    'c1/I2',
    null,
    'Nothing (as burned: On 0.6 s, run-on 0.6 s)',
    null,
    null,
    null,
  ]);
});

test('narrowed to one controller, it has its outputs and the causes that reach them, and says so', () => {
  const controllers = [station(1, 'O1 = I1/1A'), station(10, 'O1 = I1/2A', 'O2 = I10/1A')];
  const { columns, rows, note } = matrixTable(narrowMatrix(causeAndEffect(projectOf({ controllers })), 'c1'));
  expect(columns.slice(2, -3)).toEqual(['Output 1 (c1/O1)']);
  expect(rows.map(([label]) => label)).toEqual(['No cause', 'Input 1: alarm']);
  expect(note).toContain('Only the outputs of c1');
});

test('the table has blank witness columns, and says that it is no site test', () => {
  const { columns, note } = matrixTable(matrixOf(['O1 = I1/1A']));
  expect(columns.slice(-3)).toEqual(['Result', 'Witness', 'Date']);
  expect(`${columns[0]} ${note}`).toMatch(/simulated, not a site test.*Simulated, not a site test/);
});

test('it says so when a source does not run', () => {
  expect(matrixOf(['O1 = I1/1A', 'O2 = ?']).caveats).toEqual(['c1: Its source has errors, so it does not run']);
});

// A timer counts ticks of 1.008 s, of which the first may come at once, and an input takes 0.6 s to be accepted.
describe('times', () => {
  const effect = (lines, options?) => effectsOf(matrixOf(lines, options), 'c1/I1')['c1/O1'];
  const chain = ['T1[0,255] = I1/1A', 'T2[0,255] = T1', 'T3[0,255] = T2', 'O1 = T3'];

  test('a long run-on is not a latch, however short the cause', () => {
    const runsOn = { kind: 'on', runOn: about(771, 2), latches: false };
    expect(effect(chain)).toMatchObject(runsOn);
    expect(effect(chain, { window: 120_000 })).toMatchObject(runsOn);
  });

  test('a cause lasts until a chain of delays has run out, or the matrix says that it did not', () => {
    const slow = chain.map((line) => line.replace('0,255', '255,0'));
    expect(effect(slow)).toMatchObject({ kind: 'on', after: about(771, 2) });
    expect(matrixOf(slow, { window: 300_000 }).caveats).toEqual([expect.stringContaining('add up to 13 min')]);
  });

  test('a slow flasher cycles, and a change of rate is an effect', () => {
    expect(effect(['T1[200,200] = I1/1A AND NOT T1', 'O1 = T1'])).toMatchObject({ kind: 'cycles' });
    const twoRates = ['T1[1,1] = NOT T1', 'T2[5,5] = NOT T2', 'O1 = T1 AND I1/1A OR T2 AND NOT I1/1A'];
    expect(effect(twoRates)).toMatchObject({ kind: 'cycles', cycleTimes: { on: about(1, 0.1) }, latches: false });
  });

  test("a run-on in another family's controller is waited for", () => {
    const minimumOnTime = { 'ahu/OUT-00.minimumTimesEnable': 1, 'ahu/OUT-00.minimumOnTime': 900 };
    const { controllers } = lab({}, minimumOnTime);
    const wires = [{ from: 'c1/O1', to: 'ahu/IN-01' }];
    const matrix = causeAndEffect(projectOf({ controllers: [...controllers, station(1, 'O1 = I1/1A')], wires }));
    expect(effectsOf(matrix, 'c1/I1')['ahu/BO-01']).toMatchObject({ runOn: about(902 - 300, 3), latches: false });
  });
});

describe('beside the burned source', () => {
  const changed = (burned, now) => {
    const controller = { ...station(1, ...now), burned: { date: '2026-03-02', source: station(1, ...burned).source } };
    return causeAndEffect(projectOf({ controllers: [controller] }));
  };
  const timed = (delays, output = 'O1 = T1') => [`T1[${delays}] = I1/1A`, output];
  const flasher = (delays, enable = '') => [`T1[${delays}] = NOT T1${enable}`, 'O1 = T1 OR I1/2A AND FALSE'];

  test.each([
    ['a run-on', timed('5,30'), timed('5,240')],
    ['a run-on, by one second', timed('5,30'), timed('5,31')],
    ['a pulse', timed('5,0', 'O1 = I1/1A AND NOT T1'), timed('9,0', 'O1 = I1/1A AND NOT T1')],
    ['the rate of a flasher', flasher('2,2', ' AND I1/1A'), flasher('2,4', ' AND I1/1A')],
    ['the rate of a flasher at rest', flasher('2,2'), flasher('4,2')],
  ])('%s that changed is marked', (_, burned, now) =>
    expect(compareMatrices(changed(burned, now)).differences).toBeGreaterThan(0),
  );

  test('a change to a comment marks no cell', () => {
    const matrix = changed(timed('5,30'), ['; The stair fan', ...timed('5,30')]);
    expect(compareMatrices(matrix).differences).toBe(0);
    expect(matrixTable(matrix).note).toContain('has changed only in comments or layout. On and Off');
  });

  test('the table says which source changed, and what the cell was', () => {
    const { rows, note } = matrixTable(changed(timed('5,30'), timed('5,240')));
    expect(rows[1][2]).toMatch(/^On [45]\.\d s, run-on 24\d s \(as burned: On [45]\.\d s, run-on 3\d s\)$/);
    expect(note).toContain('Not as burned: the source of c1 (burned 2026-03-02) has changed in T1. 1 cell differs.');
  });

  test('a change that no single cause shows is not called harmless', () => {
    const matrix = changed(['O1 = I1/1A AND I1/2A'], ['O1 = I1/1A AND I1/3A']);
    expect(matrixTable(matrix).note).toMatch(/Not as burned.*may still behave differently/);
  });
});

test('a controller that has no outputs of its own, and does not run, is told of', () => {
  const controllers = [station(0, ...PANEL, 'V1 = ?'), station(1, 'O1 = Z3:1A')];
  expect(causeAndEffect(projectOf({ controllers })).caveats).toEqual(['c0: Its source has errors, so it does not run']);
});
