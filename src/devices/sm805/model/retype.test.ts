import { produce } from 'immer';
import { expect, test } from 'vitest';
import { lineOf } from './line';
import { retype } from './retype';
import { analogIn, calculated, controllerOf, digitalIn } from '../testing/rtu';

test.each([
  ['a range does not become a line number', analogIn(1, { U: 100, V: 25 }), 'P', 'CALC-PT', { T: 0, U: 0, V: 0, W: 0 }],
  ['a month does not become a line number', calculated('DIG IN', 'DATEck', 7, 4), 'W', 1, { T: 0, U: 0, W: 1 }],
  ['a link does not turn round', digitalIn(0, { X: 5 }), 'Q', 'DIG OUT', { X: 0 }],
  ['sources stay sources', calculated('DIG IN', 'BOR', 2, 3, 4), 'S', 'ADD', { Q: 'ANL IN', T: 2, U: 3, V: 4 }],
  ['a timer keeps its time', calculated('DIG IN', 'CYCTMR', 60, 5), 'W', 2, { T: 60, U: 5, W: 2 }],
  ['a point that is switched off keeps all', calculated('ANL IN', 'ADD', 2, 0, 0, 9), 'P', 'INACTIVE', { T: 2, W: 9 }],
])('%s', (_, line, letter, value, expected) => {
  const controller = controllerOf({ 1: line });
  const changed = produce(controller, (draft) => retype(draft, lineOf(controller, 1), letter, value));
  expect(lineOf(changed, 1)).toMatchObject(expected);
});
