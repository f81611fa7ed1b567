import fc from 'fast-check';
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { renumber } from '../../../project/edits';
import { runScenario } from '../../../sim/scenario';
import { projectOf } from '../../../sim/testing/sites';
import { check } from './check';
import { deleting, freeLines, inserting, movesOf, moving, unseenReferences } from './renumber';
import { analogIn, calculated, controllerOf, digitalIn } from '../testing/rtu';

const LINES = {
  1: analogIn(1, { AG: 2 }),
  2: digitalIn(1, { X: 3, AG: 251 }),
  3: { P: 'INTERNAL', Q: 'DIG OUT', U: 1 },
  4: calculated('DIG IN', 'DATEck', 1, 1, 0, 1),
  5: calculated('DIG IN', 'DATEck', 1, 2),
  6: calculated('DIG IN', 'CYCTMR', 1, 2, 2, 1),
  7: calculated('ANL IN', 'DIV', 1, 1, 2),
  8: calculated('DIG IN', 'BOR', 2, 0, 0, 0, { P: 'INACTIVE' }),
};
const project = projectOf({
  controllers: [controllerOf(LINES, { history: { enablePoint: 2 }, notes: { 'line.2': 'Float' } })],
  scenarios: [
    {
      name: 'x',
      setup: { 'rtu/AI.1': 4, 'rtu/U7': 1 },
      steps: [{ set: { 'rtu/V7': 1 } }, { expect: { 'rtu/C7': 10 }, within: '200ms' }],
    },
  ],
});
const [controller] = project.controllers;

const reordered = (order) => produce(project, (draft) => renumber(draft, 'rtu', movesOf(order)));

test('inserting a line renumbers every reference, and never a constant', () => {
  const { lines, history, notes } = reordered(inserting(controller, 1, 1)).controllers[0];
  expect(lines).toEqual({
    2: { ...LINES[1], AG: 3 },
    3: { ...LINES[2], X: 4 },
    4: LINES[3],
    5: { ...LINES[4], T: 2, U: 2 },
    6: LINES[5],
    7: { ...LINES[6], V: 3 },
    8: { ...LINES[7], T: 2, U: 2 },
    9: { ...LINES[8], T: 3 },
  });
  expect([history, notes]).toEqual([{ enablePoint: 3 }, { 'line.3': 'Float' }]);
});

test('a scenario still passes after any move', () => {
  const property = fc.property(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 179 }), (from, to) => {
    const moved = reordered(moving([from, from + 1], to));
    expect(runScenario(moved, moved.scenarios[0]).failure).toBeUndefined();
  });
  fc.assert(property, { seed: 805, numRuns: 25 });
});

test('what named a deleted line is a problem, and no new point takes that line', () => {
  const left = produce(reordered(deleting([3])).controllers[0], (draft) => void delete draft.lines[180]);
  expect(check(left).map(({ message }) => message)).toContain('Line 2, Link Pt: it writes line 180, which is inactive');
  expect(freeLines(left).at(-1)).toBe(179);
});

test('a full table has no room to insert', () =>
  expect(() => inserting(controllerOf({ 180: digitalIn(0) }), 180, 1)).toThrow('no room'));

test('it warns of an indexed COPY whose lines may part, and of Table 2 and BASIC', () => {
  const indexed = controllerOf({ 1: analogIn(0), 2: analogIn(1), 3: calculated('ANL IN', 'COPY', 1, 0, 2) });
  const warned = (at) => unseenReferences(indexed, inserting(indexed, at, 1));
  expect(warned(2)).toEqual({
    copies: [expect.stringContaining('line 3')],
    elsewhere: expect.stringContaining('Table 2 and BASIC'),
  });
  expect([warned(1).copies, warned(4)]).toEqual([[], { copies: [] }]);
});
