import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeWords, encodeWords, ORDERS, RANGES } from './codec';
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

test('every value comes back from its registers, in every order', () => {
  const whole = fc
    .constantFrom('int16', 'uint16', 'int32', 'uint32')
    .chain((type) => fc.tuple(fc.constant(type), fc.integer({ min: RANGES[type][0], max: RANGES[type][1] })));
  fc.assert(
    fc.property(whole, fc.float({ noNaN: true }), fc.constantFrom(...ORDERS), ([type, value], float, order) => {
      expect(decodeWords(encodeWords(value, type, order), type, order)).toBe(value);
      expect(Math.fround(decodeWords(encodeWords(float, 'float32', order), 'float32', order)) + 0).toBe(float + 0);
    }),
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
