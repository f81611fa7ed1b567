import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytes } from '../../../link/testing/memory-port';
import { decodeRequest, encodeRequest, exception } from './frames';
import { frame, framed, rtu } from '../testing/frames';
import { readValues, writeValues } from './master';
import { answerRequest } from '../sim/slave';
import { modbusWire } from './wire';

const answerFrame = (request, unit, bank) => framed((message) => answerRequest(message, unit, bank))(request);
const COILS = [1, 0, 1, 1, 0, 0, 1, 1, 1, 1, 0, 1];
const write = (table, address, values, single) => ({ kind: 'write', table, address, values, single });

// Chapter 3 of the ASCON AC's serial manual.
const EXAMPLES = [
  ['11 01 00 03 00 0C CE 9F', '11 01 02 CD 0B 6D 68', { kind: 'read', table: 'coil', address: 3, count: 12 }, COILS],
  [
    '19 03 00 44 00 03 46 06',
    '19 03 06 02 2B 00 00 00 64 AF 7A',
    { kind: 'read', table: 'holding', address: 68, count: 3 },
    [555, 0, 100],
  ],
  ['2F 05 00 03 FF 00 7A 74', '2F 05 00 03 FF 00 7A 74', write('coil', 3, [1], true)],
  ['26 06 00 19 03 9E DF 82', '26 06 00 19 03 9E DF 82', write('holding', 25, [926], true)],
  ['0C 0F 00 00 00 04 01 09 3F 09', '0C 0F 00 00 00 04 55 15', write('coil', 0, [1, 0, 0, 1], false)],
  ['11 10 00 22 00 01 02 01 0C 6C 87', '11 10 00 22 00 01 A3 53', write('holding', 34, [268], false)],
];

test.each(EXAMPLES)('master and slave both speak %s', async (asked, answered, fields, values) => {
  const [request, reply] = [bytes(asked), bytes(answered)];
  const unit = request[0];
  expect(decodeRequest(rtu.messageIn(request))).toEqual({ unit, ...fields });
  expect(answerFrame(request, unit, { read: () => values, write() {} })).toEqual(reply);
  expect([rtu.matchRequest(request), rtu.matchReply(request, reply)]).toEqual([request.length, reply.length]);
  expect(modbusWire.isRead(request)).toBe(fields.kind === 'read');

  const channel = {
    unit,
    exchange: async (sent) => (expect(rtu.frameRequest(sent)).toEqual(request), rtu.messageIn(reply)),
  };
  const { table, address, count, single } = fields;
  expect(
    await (count
      ? readValues(channel, table, address, count)
      : writeValues(channel, table, address, fields.values, single)),
  ).toEqual(values);
});

test('a refusal is an exception frame, and is told in words', async () => {
  const [request, reply] = [bytes('0A 01 04 A1 00 01 AC 63'), bytes('0A 81 02 B0 53')];
  const read = () => {
    throw exception(2);
  };
  expect(answerFrame(request, 10, { read })).toEqual(reply);
  await expect(readValues({ unit: 10, exchange: async () => reply }, 'coil', 1185, 1)).rejects.toMatchObject({
    code: 2,
  });
  expect([modbusWire.describeRequest(rtu.messageIn(request)), modbusWire.describeReply(reply, request)]).toEqual([
    'Unit 10: read coil 1185',
    'Unit 10: Illegal address',
  ]);
});

test.each([
  ['126 registers', [3, 0, 0, 0, 126], 3],
  ['2001 coils', [1, 0, 0, 0x07, 0xd1], 3],
  ['no registers', [4, 0, 0, 0, 0], 3],
  ['a coil set to 0001h', [5, 0, 0, 0, 1], 3],
  ['a wrong byte count', [16, 0, 0, 0, 2, 2, 0, 0], 3],
  ['a read past 65535', [3, 0xff, 0xff, 0, 2], 2],
  ['function 07', [7], 1],
])('a slave refuses %s', (_, body, code) => {
  expect(answerFrame(frame(1, ...body), 1, {})).toEqual(frame(1, body[0] | 0x80, code));
});

test('a master never makes a frame that is too long', () => {
  expect(() => encodeRequest({ unit: 1, ...write('holding', 0, Array(124).fill(0), false) })).toThrow('do not fit');
  expect(encodeRequest({ unit: 1, ...write('coil', 0, Array(1968).fill(1), false) })).toHaveLength(253);
});

test('the gap is 3.5 characters, and 1.75 ms above 19200 baud', () => {
  expect(rtu.gap({ baud: 9600, framing: '8E1' })).toBeCloseTo(4.01);
  expect(rtu.gap({ baud: 38_400, framing: '8N1' })).toBe(1.75);
});

test('no reply with one byte changed is taken, and no piece of one is taken early', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...EXAMPLES),
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      ([asked, answered], place, flip) => {
        const [request, reply] = [bytes(asked), bytes(answered)];
        const at = place % reply.length;
        expect(rtu.matchReply(request, reply.with(at, reply[at] ^ flip))).toBeTypeOf('string');
        expect(rtu.matchReply(request, reply.slice(0, at))).toBe('incomplete');
      },
    ),
    { seed: 2, numRuns: 1000 },
  );
});

test('a slave answers any frame with a good CRC by a well-formed reply, and anything else by silence', () => {
  const bank = { read: (_, __, count) => Array(count).fill(1), write() {} };
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 20 }),
      fc.array(fc.oneof(fc.nat(3), fc.nat(255)), { maxLength: 9 }),
      (code, body) => {
        const request = frame(1, code, ...body);
        const reply = answerFrame(request, 1, bank);
        expect(rtu.matchReply(request, reply)).toBe(reply.length);
        expect(
          modbusWire.describeRequest(rtu.messageIn(request)) + modbusWire.describeReply(reply, request),
        ).not.toMatch(/NaN|undefined/);
        expect(answerFrame(request.with(-1, request.at(-1) ^ 1), 1, bank)).toBeUndefined();
      },
    ),
    { seed: 3, numRuns: 2000 },
  );
});
