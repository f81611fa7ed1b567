import { expect, test } from 'vitest';
import { sheetNumber } from './table';

test.each([
  ['1234.5', false, 1234.5],
  ['1,234.5', false, 1234.5],
  ['1,234', false, 1234],
  ['1 234,5', true, 1234.5],
  ['1.234,5', true, 1234.5],
  ['0,125', true, 0.125],
  ['2.5', true, 2.5],
  [' −7 ', false, -7],
  ['1.5E+03', false, 1500],
  ['(1,500)', false, -1500],
  ['2,5-', true, -2.5],
  ['－１２', false, -12],
])('"%s" with decimalComma %s is %s', (cell, decimalComma, number) =>
  expect(sheetNumber(cell, { decimalComma })).toBe(number),
);

test('a number that reads two ways is refused', () => {
  expect(() => sheetNumber('1.234', { decimalComma: true })).toThrow('decimal mark or a thousands separator');
  expect(() => sheetNumber('', { decimalComma: false })).toThrow('not a number');
});
