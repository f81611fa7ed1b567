import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatBytes } from '../../../core/bytes';
import { crc16 } from '../../modbus/protocol/rtu';
import { frame } from '../../modbus/testing/frames';
import { bytes } from '../testing/samples';
import { Registers } from './registers';
import { asconWire } from './wire';

const rtu = asconWire.framer({});
const coil = (jbus) => ({ type: 'coil', jbus });

test.each([
  ['3.3', 25, 'Modbus', (r) => r.readWords(69, 3), '19 03 00 44 00 03 46 06', '19 03 06 02 2B 00 00 00 64 AF 7A'],
  ['3.5', 47, 'Modbus', (r) => r.write(coil(4), 1), '2F 05 00 03 FF 00 7A 74', '2F 05 00 03 FF 00 7A 74'],
  [
    '3.6',
    38,
    'Modbus',
    (r) => r.write({ type: 'word', jbus: 26 }, 926),
    '26 06 00 19 03 9E DF 82',
    '26 06 00 19 03 9E DF 82',
  ],
  ['3.8', 17, 'Modbus', (r) => r.writeWords(35, [268]), '11 10 00 22 00 01 02 01 0C 6C 87', '11 10 00 22 00 01 A3 53'],
  [
    '5.9',
    1,
    'JBUS',
    (r) => r.write({ type: 'word', jbus: 0x9007 }, 2),
    '01 10 90 07 00 01 02 00 02 B6 2F',
    '01 10 90 07 00 01 9D 08',
  ],
  ['8, entering', 1, 'JBUS', (r) => r.call(65, 0), '01 41 00 00 51 CC', '01 C1 00 71 90'],
  ['8, leaving', 1, 'JBUS', (r) => r.call(65, 1), '01 41 01 01 91 9C', '01 C1 01 B0 50'],
  ['8, the zero', 1, 'JBUS', (r) => r.call(66), '01 42 00 00 A1 CC', '01 C2 00 8B E0 43'],
])('sends the request printed in %s, and takes its reply', async (_, unit, numbering, work, request, reply) => {
  const sent = [];
  const exchange = async (message) => (sent.push(formatBytes(rtu.frameRequest(message))), rtu.messageIn(bytes(reply)));
  await work(new Registers({ unit, exchange }, { numbering, swapFloat: false }));
  expect(sent).toEqual([request]);
  expect(rtu.matchRequest(bytes(request))).toBe(bytes(request).length);
  expect(rtu.matchReply(bytes(request), bytes(reply))).toBe(bytes(reply).length);
});

test('takes the reply printed in 3.7', () => {
  expect(rtu.matchReply(bytes('0C 0F 00 00 00 04 01 09 3F 09'), bytes('0C 0F 00 00 00 04 55 15'))).toBe(8);
});

test('a measured level whose first five bytes pass the CRC is read whole', () => {
  const short = frame(1, 0xc2, 1);
  expect(rtu.matchReply(frame(1, 66, 0, 0), short)).toBe('incomplete');
  expect(rtu.matchReply(frame(1, 66, 0, 0), Uint8Array.of(...short, 0))).toBe(6);
});

test('the test functions are never taken for reads, and a read of the password is kept out of the log', () => {
  expect([65, 66, 83, 85, 86].some((code) => asconWire.isRead(frame(1, code, 0, 0)))).toBe(false);
  const secret = (first, count) => asconWire.isSecret(frame(1, 3, 0, first, 0, count));
  expect([secret(140, 10), secret(140, 11), secret(153, 1), secret(154, 6)]).toEqual([false, true, true, false]);
  const writes = [frame(1, 6, 0, 149, 0, 9), frame(1, 6, 0, 151, 0, 0), frame(1, 16, 0, 149, 0, 2, 4, 0, 0, 0, 0)];
  expect(writes.map(asconWire.isSecret)).toEqual([false, true, true]);
});

test('only a frame with a good CRC, from that unit and for that function, is a reply', () => {
  const data = fc.array(fc.nat(255), { maxLength: 3 });
  fc.assert(
    fc.property(
      fc.integer({ min: 65, max: 86 }),
      fc.nat(2),
      fc.constantFrom(0, 1, 128),
      data,
      fc.nat(9),
      (code, from, shift, body, flip) => {
        const heard = frame(from, code + shift, ...body).map((byte, index) => byte ^ Number(index === flip));
        const request = frame(1, code, 0, 0);
        const length = rtu.matchReply(request, heard);
        if (typeof length !== 'number') return;
        expect([crc16(heard.slice(0, length)), heard[0], heard[1] & 0x7f]).toEqual([0, 1, code]);
        expect(asconWire.describeReply(heard.slice(0, length), request)).toMatch(/^Unit 1: /);
      },
    ),
    { seed: 5, numRuns: 2000 },
  );
});
