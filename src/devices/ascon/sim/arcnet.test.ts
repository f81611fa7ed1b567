import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodePacket, encodePacket } from './arcnet';

const PRINTED = Uint8Array.of(0, 0, 1, 0, 2, 1, 2, 0xff, 0xff, 0, 200, 0, 100, 0x40, 0x48, 0xf5, 0xc3);

test('the packet printed in 7.3 holds integers 1 and 2, and float 258', () => {
  const variables = [
    [1, 200],
    [2, 100],
    [258, 3.14],
  ];
  expect(decodePacket(PRINTED)).toEqual(variables);
  expect(encodePacket(variables)).toEqual(PRINTED);
});

test('the type B request printed in 7.4 is not taken for shared variables', () => {
  expect(decodePacket(Uint8Array.of(1, 4, 0, 0x16))).toBeUndefined();
});

test('a packet that is cut short is dropped, and one that is taken encodes to the same length', () => {
  for (let length = 0; length < PRINTED.length; length++)
    expect(decodePacket(PRINTED.slice(0, length))).toBeUndefined();
  fc.assert(
    fc.property(fc.array(fc.constantFrom(0, 0, 1, 2, 0xff, 0xff), { maxLength: 11 }), (list) => {
      const variables = decodePacket(Uint8Array.from(list));
      if (variables) expect(encodePacket(variables)).toHaveLength(list.length);
    }),
    { seed: 5, numRuns: 3000 },
  );
});
