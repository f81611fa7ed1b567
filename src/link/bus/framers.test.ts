// The same driver, unit and line under other framings than RTU.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Framer } from '../../core/wire';
import { modbus } from '../../devices/modbus/family';
import { answers, standardShapes } from '../../devices/modbus/protocol/shapes';
import { modbusWire } from '../../devices/modbus/protocol/wire';
import { AwkwardUnit, awkwardBench, reading, setting } from '../testing/awkward-unit';
import { startBench } from '../testing/bench';
import { bytes } from '../testing/memory-port';

describe('Modbus ASCII', () => {
  const ascii = modbusWire.framer({ ascii: true });
  const text = (frame: string) => Uint8Array.from(Buffer.from(frame));
  // As pymodbus frames them.
  const [REQUEST, REPLY] = [':1103006B00037E\r\n', ':110306AE4156524340CC\r\n'].map(text);

  test('frames a message in hex, with its LRC, and takes either case', () => {
    expect(ascii.frameRequest(bytes('11 03 006B 0003'), 0)).toEqual(REQUEST);
    expect([ascii.matchRequest(REQUEST), ascii.matchReply(REQUEST, REPLY), ascii.matchRequest(REPLY)]).toEqual([
      17,
      23,
      'other',
    ]);
    expect(ascii.messageIn(text(':110306ae4156524340cc\r\n'))).toEqual(bytes('11 03 06 AE41 5652 4340'));
  });

  test('takes no reply with a character changed, and no piece of one early', () => {
    const property = fc.property(fc.nat(REPLY.length - 1), fc.nat(255), (at, byte) => {
      const changed = REPLY.with(at, byte);
      fc.pre(String.fromCharCode(byte).toUpperCase() !== String.fromCharCode(REPLY[at]));
      expect(ascii.matchReply(REQUEST, changed)).toBeTypeOf('string');
      expect(ascii.matchReply(REQUEST, REPLY.slice(0, at))).toBe('incomplete');
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test('reads the longest block and writes, and shares no port with RTU', async () => {
    const points = [reading(0, { type: 'string', length: 125 }), setting(200, { value: 9 })];
    const bench = await awkwardBench({ 0: 0x4142, 200: 5 }, {}, { points, link: { ascii: true } }, ascii);
    expect(await bench.showAll()).toEqual(['AB', 5]);
    await bench.download();
    expect(bench.device.written).toEqual([[200, 9]]);
    bench.load([bench.controller, { id: 'other', model: 'Modbus', link: { unit: 2 } }]);
    await expect(bench.online('other')).rejects.toThrow('open for Modbus ASCII, and this unit needs Modbus RTU');
  });

  test('is spoken by the slave simulator', async () => {
    const bench = await startBench({
      families: [modbus],
      controllers: [{ id: 'u', model: 'Modbus', link: { ascii: true } }],
    });
    const device = new AwkwardUnit({ 107: 0xae41, 108: 0x5652, 109: 0x4340 }, {}, bench.clock);
    await bench.link.serve('u', 'a', Object.assign(device, { address: 17 }).answer);
    [text('\r\n:02'), REQUEST.slice(0, 9), REQUEST.slice(9)].forEach((piece, index) =>
      bench.port.deliver(piece, 20 * index),
    );
    await bench.wait(50);
    expect(bench.port.sent.map((sent) => sent.bytes)).toEqual([REPLY]);
  });
});

test('a framing that numbers its requests drops a late reply with no repeat, no listening and no gap', async () => {
  const numbered = (message, number) => Uint8Array.of(number, message.length, ...message);
  const framer: Framer = {
    name: 'Numbered',
    frameRequest: numbered,
    frameReply: (reply, [number]) => numbered(reply, number),
    messageIn: (frame) => frame.subarray(2),
    matchRequest: () => 'other',
    matchReply: (request, heard) =>
      heard[0] === request[0] && answers(standardShapes, request.subarray(2), heard.subarray(2, 2 + heard[1]))
        ? 2 + heard[1]
        : 'other',
    repliesNameTheirRequest: true,
    gap: () => 0,
  };
  const families = [{ ...modbus, protocol: { ...modbus.protocol, wire: { ...modbusWire, framer: () => framer } } }];
  const points = [reading(0), reading(100)];
  const bench = await startBench({ families, controllers: [{ id: 'u', model: 'Modbus', points }] });
  const device = new AwkwardUnit({ 0: 10, 100: 20 }, {}, bench.clock);
  // The first reply comes just before the second.
  bench.port.device = (request) =>
    bench.port.deliver(
      framer.frameReply(device.answer(framer.messageIn(request)), request),
      request[0] === 1 ? 1110 : 20,
    );
  bench.link.watch(['u/r0', 'u/r100']);
  await bench.online('u');
  await bench.until(() => bench.samples['u/r100']?.quality === 'good');
  expect([bench.samples['u/r100'].value, bench.port.sent[0].time, bench.link.traffic().counts.late]).toEqual([
    20, 0, 1,
  ]);
  expect(device.requests.filter(({ address }) => address === 100)).toHaveLength(1);
});
