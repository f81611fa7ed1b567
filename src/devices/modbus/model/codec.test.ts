import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeWords, encodeWords, ORDERS, rangeOf } from './codec';
import { parseReference, parseWireAddress, referenceOf } from './reference';

test.each([
  ['ABCD', [0x42f6, 0xe979]],
  ['CDAB', [0xe979, 0x42f6]],
  ['BADC', [0xf642, 0x79e9]],
  ['DCBA', [0x79e9, 0xf642]],
])('123.456 in order %s', (order, words) => {
  expect(decodeWords(words, 'float32', order)).toBe(123.456);
  expect(encodeWords(123.456, 'float32', order)).toEqual(words);
});

test('all ones is -1 when signed, and the largest value when not', () => {
  const decoded = [
    ['int16', 1],
    ['uint16', 1],
    ['int32', 2],
    ['uint32', 2],
    ['bool', 1],
  ].map(([type, count]) => decodeWords(Array(count).fill(0xffff), type));
  expect(decoded).toEqual([-1, 65_535, -1, 4_294_967_295, 1]);
});

// The registers are those of Python's struct.pack('>q'), '>Q' and '>d'.
test.each([
  ['uint64', 'ABCD', '0102 0304 0506 0708', '72623859790382856'],
  ['uint64', 'CDAB', '0708 0506 0304 0102', '72623859790382856'],
  ['uint64', 'BADC', '0201 0403 0605 0807', '72623859790382856'],
  ['uint64', 'DCBA', '0807 0605 0403 0201', '72623859790382856'],
  ['uint64', 'ABCD', 'FFFF FFFF FFFF FFFF', '18446744073709551615'],
  ['uint64', 'ABCD', '001F FFFF FFFF FFFF', 9_007_199_254_740_991],
  ['int64', 'ABCD', '8000 0000 0000 0000', '-9223372036854775808'],
  ['int64', 'CDAB', 'FFFE FFFF FFFF FFFF', -2],
  ['float64', 'ABCD', '405E DD2F 1A9F BE77', 123.456],
  ['float64', 'DCBA', '77BE 9F1A 2FDD 5E40', 123.456],
  ['bcd16', 'ABCD', '0987', 987],
  ['bcd32', 'CDAB', '5678 1234', 12_345_678],
  ['string', 'ABCD', '5344 4D36 3300 0000', 'SDM63'],
  ['string', 'CDAB', '5344 4D36 3300 0000', 'SDM63'],
  ['string', 'BADC', '4453 364D 0033 0000', 'SDM63'],
])('%s %s: %s is %s', (type, order, registers, value) => {
  const words = registers.split(' ').map((word) => parseInt(word, 16));
  expect(decodeWords(words, type, order)).toBe(value);
  expect(encodeWords(value, type, order, words.length)).toEqual(words);
});

test('a string ends at its first NUL, and loses its padding', () => {
  expect(decodeWords([0x4120, 0x4220, 0x2000, 0x5858], 'string')).toBe('A B');
});

test.each([
  ['float32', [0xffff, 0xffff], 'FFFF FFFFh'],
  ['float64', [0x7ff0, 0, 0, 0], '7FF0 0000 0000 0000h'],
  ['bcd16', [0x1e10], '1E10h'],
  ['string', [0xffff, 0xffff], 'FFFF FFFFh'],
])('registers that make no %s give their bits', (type, words, pattern) => {
  expect(decodeWords(words, type)).toBe(pattern);
});

test('every value comes back from its registers, in every order', () => {
  const whole = fc
    .constantFrom('int16', 'uint16', 'int32', 'uint32', 'int64', 'uint64', 'bcd16', 'bcd32')
    .chain((type) => fc.tuple(fc.constant(type), fc.bigInt(...rangeOf(type))));
  const finite = { noNaN: true, noDefaultInfinity: true };
  fc.assert(
    fc.property(
      whole,
      fc.float(finite),
      fc.double(finite),
      fc.constantFrom(...ORDERS),
      ([type, value], float, double, order) => {
        const again = (given, as) => decodeWords(encodeWords(given, as, order), as, order);
        expect(String(again(String(value), type))).toBe(String(value));
        expect(Math.fround(again(float, 'float32')) + 0).toBe(float + 0);
        expect(again(double, 'float64')).toBe(double);
      },
    ),
    { seed: 4, numRuns: 500 },
  );
});

test.each([
  ['40001', 'holding', 0],
  ['30010', 'input', 9],
  ['10001', 'discrete', 0],
  ['00005', 'coil', 4],
  ['49999', 'holding', 9998],
  ['410000', 'holding', 9999],
  ['465536', 'holding', 65_535],
])('reference %s is %s %i on the wire', (reference, table, address) => {
  expect(parseReference(reference)).toEqual({ table, address });
  expect(referenceOf({ table, address })).toBe(reference);
});

test('what is no reference is a wire address, or is refused', () => {
  expect(['40000', '465537', '20001', '100', '0x1000'].map(parseReference)).toEqual(Array(5).fill(undefined));
  expect(['100', '0x1000', '1Fh'].map(parseWireAddress)).toEqual([100, 4096, 31]);
  for (const wrong of ['', '-1', '1.5', '65536', 'ten']) expect(() => parseWireAddress(wrong)).toThrow('neither');
});
