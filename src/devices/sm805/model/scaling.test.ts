import { expect, test } from 'vitest';
import { twoPointScaling } from './scaling';

const at = (raw, value) => ({ raw, value });

test.each([
  ['the elevated tank, in tenths of a foot', at(588, 0), at(1476, 300), 2047, 'input', 493, -199],
  ['0 to 12 feet at 4-20 mA', at(819, 0), at(4095, 12), 4095, 'input', 12, -3],
  ['-30 to 130 at 4-20 mA', at(819, -30), at(4095, 130), 4095, 'input', 130, -70],
  ['a 0-100 % output at 4-20 mA', at(819, 0), at(4095, 100), 4095, 'output', 125, -25],
])('the manual’s example: %s', (_, low, high, fullScale, direction, range, offset) =>
  expect(twoPointScaling(low, high, fullScale, direction)).toEqual({ range, offset }),
);

test('a scaling that the unit cannot hold is refused', () => {
  expect(() => twoPointScaling(at(0, 0), at(10, 300), 4095, 'input')).toThrow('16 bits');
  expect(() => twoPointScaling(at(819, -40), at(4095, 0), 4095, 'input')).toThrow('turns scaling off');
});
