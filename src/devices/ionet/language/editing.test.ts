import { expect, test } from 'vitest';
import { definitionsAt, hoverAt, usesAt } from './editing';
import { station } from '../testing/sources';

const stair = { ...station(3), names: { I7: 'Stair 2 smoke' } };
const fan = station(1, 'T1[10,20] = I3/7A', 'O1 = T1 AND NOT I3/7O', 'O2 = O1F');

test('hover says it in plain words', () => {
  const hover = (line, column) => hoverAt(fan, [stair], { line, column })?.text;
  expect(hover(19, 14)).toBe('input 7 of controller 3, Stair 2 smoke, in alarm');
  expect(hover(20, 6)).toBe('timer 1, start delay 10 s, stretch delay 20 s');
  expect(hover(18, 2)).toMatch(/highest address.*usually 31/);
  expect(hover(20, 10)).toBeUndefined();
});

test('a definition is the equation, and uses are in any state', () => {
  expect(definitionsAt(fan, { line: 21, column: 7 })).toEqual([{ line: 20, column: 1, endColumn: 3 }]);
  expect(usesAt(fan, { line: 19, column: 14 }).map(({ line }) => line)).toEqual([19, 20]);
});
