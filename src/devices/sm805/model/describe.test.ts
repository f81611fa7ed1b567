import { expect, test } from 'vitest';
import { describeLine } from './describe';
import { tableOf } from './line';
import { analogIn, calculated, controllerOf, digitalIn } from '../testing/rtu';

test.each([
  [analogIn(0, { U: 130, V: -70, Z: 'DEG F' }), 'Reads analog input 0 as -30 to 130 DEG F at 4-20 mA (1-5 V).'],
  [{ P: 'INTERNAL', Q: 'DIG OUT', U: 1, X: 2, Y: 1 }, 'Drives digital output 1, inverted. It follows FLOAT (2).'],
  [
    calculated('DIG IN', 'CTRLR', 1, 1, 2, 0, { Y: 1 }),
    'On when LEVEL (1) is below 3.0 FEET, off when LEVEL (1) is above 6.0 FEET, but only while FLOAT (2) is on.',
  ],
  [calculated('DIG OUT', 'BAND', 2, 0, 4), 'Sets line 4: on while FLOAT (2) and its own value are on.'],
  [calculated('DIG IN', 'TOD-OS', 6, 30, 34), 'On for the minute from 06:30, on Mon and Fri.'],
  [calculated('DIG IN', 'CYCTMR', 5, 3, 0, 3), 'On for 1.5 s, then off for 1.5 s.'],
])('%j is put in plain words', (line, sentence) => {
  const table = tableOf(
    controllerOf({
      1: analogIn(0, { A: 'LEVEL', L: 60, M: 30, AC: 1, Z: 'FEET' }),
      2: digitalIn(0, { A: 'FLOAT' }),
      3: line,
    }),
  );
  expect(describeLine(table[2], table)).toBe(sentence);
});
