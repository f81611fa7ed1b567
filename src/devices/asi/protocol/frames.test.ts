import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytes } from '../../../link/testing/memory-port';
import { decodeRequest, readFrame, replyFrame, replyValues, writeFrame } from './frames';
import { asiFramer, asiWire } from './wire';

const READ = bytes('02 7D 65 FE F2 91 77 02 05 03 00 01 01 02 EA');
const REPLY = bytes('02 FE F2 7D 65 06 91 02 05 03 00 01 01 02 77 AB 08 A3');
const INPUT_3 = { size: 2, object: 5, index: 3, attribute: 0, count: 1 };

test('the captured read and reply are made and understood byte for byte', () => {
  expect(readFrame(0x7d65, INPUT_3)).toEqual(READ);
  expect(replyFrame(decodeRequest(READ), [2219])).toEqual(REPLY);
  expect(asiFramer.matchRequest(READ)).toBe(READ.length);
  expect(asiFramer.matchReply(READ, REPLY)).toBe(REPLY.length);
  expect(replyValues(REPLY)).toEqual([2219]);
});

test("a write carries the Broadcast chapter's static bytes, and is no read", () => {
  const write = writeFrame(0x7d65, { size: 2, object: 16, index: 1, attribute: 0 }, [0x0102]);
  expect(write.slice(5, -1)).toEqual(bytes('90 02 10 01 00 01 01 02 77 02 01'));
  expect(decodeRequest(write)).toMatchObject({ kind: 'write', values: [0x0102] });
  expect(asiWire.isRead(write)).toBe(false);
});

test('a handle that does not exist gives no value, whether or not data bytes follow', () => {
  for (const reply of ['77 EE', '77 AB 08 A1'].map((end) =>
    bytes(`02 FE F2 7D 65 06 91 02 05 03 00 01 01 00 ${end}`),
  )) {
    expect(asiFramer.matchReply(READ, reply)).toBe(reply.length);
    expect(replyValues(reply)).toEqual([]);
  }
});

test('a reply for another handle or from another unit is not taken', () => {
  expect(asiFramer.matchReply(readFrame(0x7d65, { ...INPUT_3, index: 4 }), REPLY)).toBe('other');
  expect(asiFramer.matchReply(readFrame(0x7d66, INPUT_3), REPLY)).toBe('other');
});

test('no reply with one byte changed gives a value, and no bytes crash a decoder', () => {
  fc.assert(
    fc.property(fc.nat(REPLY.length - 1), fc.integer({ min: 1, max: 255 }), fc.uint8Array(), (at, flip, noise) => {
      const damaged = REPLY.with(at, REPLY[at] ^ flip);
      expect(asiFramer.matchReply(READ, damaged)).toBeTypeOf('string');
      expect(asiWire.describeRequest(noise)).toMatch('To ');
      expect(asiFramer.matchRequest(noise)).toBeDefined();
    }),
    { seed: 1, numRuns: 1000 },
  );
});
