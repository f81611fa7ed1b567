import { describe, expect, test } from 'vitest';
import { modbusWire } from '../../devices/modbus/protocol/wire';
import { awkwardBench, range, reading, setting } from '../testing/awkward-unit';

describe.each([{ via: 'modbus-tcp://gateway.test:502' }, { via: 'tcp://server.test:4001' }, { ascii: true }])(
  'an awkward unit, reached with %j,',
  (link) => {
    const benchOf = (registers, quirks, points) =>
      awkwardBench(registers, quirks, { points, link }, modbusWire.framer(link));

    test.each([{ needsGap: 300 }, { longRead: { most: 24, gives: 'zeros' }, busyEvery: 2 }])(
      'is backed up whole on the first visit: %j',
      async (quirks) => {
        const addresses = range(0, 130);
        const registers = Object.fromEntries(addresses.map((address) => [address, 1000 + address]));
        const bench = await benchOf(
          registers,
          quirks,
          addresses.map((address) => setting(address)),
        );
        const { settings } = await bench.backUp();
        expect(addresses.map((address) => settings[`r${address}`])).toEqual(Object.values(registers));
      },
    );

    test.each([{ needsGap: 40 }, { acknowledges: true, showsAfter: 8000 }])(
      'is given a setting of each type, and then its backup again: %j',
      async (quirks) => {
        const before = [0, 0, 0, 0, 0xffff, 0, 0, 0, 0x8000, 0, 0xfffe, 0, 0, 0, 0];
        const registers = { ...before };
        const bench = await benchOf(registers, quirks, [
          setting(0, { type: 'uint64', order: 'CDAB', value: '18446744073709551614' }),
          setting(4, { type: 'bcd32', value: 12_345_678 }),
          setting(6, { type: 'string', length: 2, value: 'A B' }),
          setting(8, { bit: 0, value: 1 }),
          setting(8, { name: 'field', bit: 4, bits: 4, value: 9 }),
          setting(9, { type: 'int16', scaleFrom: 'r10', value: '125e-1' }),
          reading(10, { type: 'int16' }),
          setting(11, { type: 'float64', order: 'DCBA', value: 1 }),
        ]);
        await bench.download();
        expect(Object.values(registers)).toEqual([
          0xfffe, 0xffff, 0xffff, 0xffff, 0x1234, 0x5678, 0x4120, 0x4200, 0x8091, 1250, 0xfffe, 0, 0, 0, 0xf03f,
        ]);
        await bench.download({ from: 'backup', text: bench.backups[0].text });
        expect(Object.values(registers)).toEqual(before);
      },
    );
  },
);
