import { expect, test } from 'vitest';
import { PANEL, station } from '../devices/ionet/testing/sources';
import { projectOf } from '../sim/testing/sites';
import { causeAndEffect } from './cause-effect';
import { compareMatrices, matrixTable, narrowMatrix } from './cause-effect-table';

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
    'c1/O1': { kind: 'on', after: about(1.6, 1.1), latches: false },
    'c1/O2': { kind: 'off', after: about(21.5, 1.5), latches: false },
    'c1/O3': { kind: 'on', after: about(1.6, 1.1), latches: true },
    'c1/O4': { kind: 'pulse', after: about(1.6, 1.1), latches: false },
    'c1/O5': { kind: 'cycles', after: about(3.5, 1.5), latches: false },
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
    'Nothing (as burned: On 0.6 s)',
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
