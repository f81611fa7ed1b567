import { expect, test } from 'vitest';
import { convertUnits } from './units';

test.each([
  [212, '°F', '°C', false, 100],
  [-40, 'deg C', 'DEG F', false, -40],
  [9, '°F', '°C', true, 5],
  [9, '°F/h', '°C/h', false, 5],
  [2, 'min', 's', false, 120],
  [1, 'FEET', 'INCH', false, 12],
  [1, 'psi', 'in. w.c.', false, 27.68],
  [7, 'kvar', 'KVAR', false, 7],
])('%d %s in %s', (value, from, to, difference, expected) => {
  expect(convertUnits(value, from, to, difference)).toBeCloseTo(expected, 2);
});

test.each([
  ['°F', 'ppm'],
  ['°F/h', '°C/min'],
  ['constructor', 's'],
])('%s does not convert to %s', (from, to) => expect(convertUnits(1, from, to)).toBeUndefined());
