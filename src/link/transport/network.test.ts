import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatBytes } from '../../core/bytes';
import { modbus } from '../../devices/modbus/family';
import { modbusWire } from '../../devices/modbus/protocol/wire';
import { ModbusDevice } from '../../devices/modbus/sim/device';
import { frame } from '../../devices/modbus/testing/frames';
import { startBench } from '../testing/bench';
import { bytes } from '../testing/memory-port';
import { holding, IN_PROJECT, IN_UNIT, meter, simulated } from '../testing/meter';
import { escaped, subnegotiation, TelnetReader } from './telnet';

const GATEWAY = 'modbus-tcp://127.0.0.1:502';
const DEVICE_SERVER = 'tcp://127.0.0.1:4001';
const tcp = modbusWire.framer({ via: GATEWAY });

function gatewayOf(units) {
  const devices = Object.entries(units).map(([unit, values]) => {
    const device = new ModbusDevice(meter(values, { link: { unit: Number(unit) } }));
    device.power(true);
    return device;
  });
  return (request) => {
    const reply = devices.map((device) => device.answer(tcp.messageIn(request))).find(Boolean);
    return reply && tcp.frameReply(reply, request);
  };
}

async function online(device, via = GATEWAY, links = { meter: {} }) {
  const controllers = Object.entries(links).map(([id, link]) => meter(IN_PROJECT, { id, link: { via, ...link } }));
  const bench = await startBench({ families: [modbus], controllers, device });
  for (const id of Object.keys(links)) await bench.online(id, via);
  return bench;
}

describe('Modbus TCP', () => {
  test('frames a message as the specification’s example does', () => {
    // Modbus Messaging on TCP/IP, figure 12: transaction 1501h reads register 5 of unit FFh.
    expect(formatBytes(tcp.frameRequest(bytes('FF 03 0004 0001'), 0x1501))).toBe('15 01 00 00 00 06 FF 03 00 04 00 01');
    expect(formatBytes(tcp.frameRequest(bytes('FF 03 0004 0001'), 0x10002).subarray(0, 2))).toBe('00 02');
  });

  test('several units share a gateway whatever their baud rates, with no listening first', async () => {
    const links = { east: { unit: 1, baud: 1200 }, west: { unit: 2, baud: 19_200 } };
    const bench = await online(gatewayOf({ 1: { low: 11 }, 2: { low: 22 } }), GATEWAY, links);
    expect((await bench.read('east/low', 'west/low')).map(({ value }) => value)).toEqual([11, 22]);
    expect(bench.port.sent[0].time).toBeLessThan(10);
  });

  test('a reply is taken only for its own transaction, however late, doubled or parted it comes', async () => {
    const fates = fc.array(fc.constantFrom('prompt', 'late', 'twice', 'parted', 'lost'), {
      minLength: 30,
      maxLength: 30,
    });
    await fc.assert(
      fc.asyncProperty(fates, async (fateOf) => {
        const points = [0, 200, 400].map((address) => holding(`r${address}`, address));
        const bench = await startBench({
          families: [modbus],
          controllers: [{ id: 'u', model: 'Modbus', link: { via: GATEWAY, timeout: '200ms' }, points }],
        });
        bench.port.device = (request) => {
          const reply = tcp.frameReply(Uint8Array.of(1, 3, 2, request[8], request[9]), request);
          const fate = fateOf.shift() ?? 'prompt';
          if (fate === 'late' || fate === 'twice') bench.port.deliver(reply, 310);
          if (fate === 'parted') [reply.subarray(0, 5), reply.subarray(5)].forEach((part) => bench.port.deliver(part));
          return fate === 'prompt' || fate === 'twice' ? reply : undefined;
        };
        const wrong = [];
        bench.link.onSamples((changed) => {
          Object.assign(bench.samples, changed);
          wrong.push(
            ...Object.entries(changed).filter(([at, { value }]) => value !== undefined && at !== `u/r${value}`),
          );
        });
        bench.link.watch(points.map(({ name }) => `u/${name}`));
        await bench.online('u', GATEWAY);
        await bench.until(
          () => !fateOf.length && Object.values(bench.samples).every(({ quality }) => quality === 'good'),
        );
        expect(wrong).toEqual([]);
      }),
      { seed: 16, numRuns: 15 },
    );
  });

  test('address 0 is the device itself, and a write’s reply is no echo', async () => {
    const inner = gatewayOf({ 1: IN_UNIT });
    const asUnitZero = (request) => inner(request.with(6, 1))?.with(6, 0);
    const bench = await online(asUnitZero, GATEWAY, { meter: { unit: 0, echo: true } });
    await bench.finish(bench.link.unlock('meter'));
    expect(await bench.finish(bench.link.send('meter/delay', 7))).toMatchObject({ outcome: 'confirmed' });
    expect(bench.link.traffic().counts.timeout).toBe(0);
  });

  test('a search tries each address once, and passes those that the gateway says are not there', async () => {
    const inner = gatewayOf({ 3: IN_UNIT });
    const device = (request) =>
      inner(request) ?? tcp.frameReply(Uint8Array.of(request[6], request[7] | 0x80, 11), request);
    const bench = await online(device);
    await bench.finish(bench.link.disconnect('meter'));
    const range = { from: 1, to: 4, bauds: [1200, 9600], ascii: [false, true], timeout: 100 };
    await bench.finish(bench.link.search('meter', GATEWAY, range));
    expect(bench.link.state().search).toMatchObject({ total: 4, found: [{ address: 3 }] });
  });

  test('has no bus to watch, and is no way to a controller that is set to a serial port', async () => {
    const bench = await startBench({ families: [modbus], controllers: [meter()] });
    await expect(bench.link.connect('meter', GATEWAY)).rejects.toThrow('meter is reached by a serial port');
    await expect(bench.link.watchBus('meter', GATEWAY)).rejects.toThrow('carries no other master');
  });
});

describe('a lost connection', () => {
  test('makes values stale at once, and is tried ever less often until it is back', async () => {
    const bench = await online(gatewayOf({ 1: IN_UNIT }));
    await bench.read('meter/kw');
    await bench.wait(6000);
    const tries = [];
    const open = bench.port.open.bind(bench.port);
    bench.port.open = (...given) => (tries.push(bench.clock.now()), open(...given));
    const cut = bench.clock.now();
    bench.port.unplug('127.0.0.1:502 closed the connection');
    await bench.wait(40);
    expect(bench.samples['meter/kw']).toEqual({
      value: 12.5,
      quality: 'stale',
      problem: '127.0.0.1:502 closed the connection',
    });

    await bench.wait(40_000);
    const waits = tries.map((time, index) => Math.round(time - (tries[index - 1] ?? cut)));
    expect(waits).toEqual([250, 500, 1000, 2000, 4000, 8000, 10_000, 10_000]);
    expect(bench.unit('meter').loss).toEqual({ reason: 'The port did not open', isRetried: true });
    bench.port.plug();
    await bench.until(() => bench.samples['meter/kw'].quality === 'good', 11_000);
  });

  test('to a server that accepts and hangs up is backed off too', async () => {
    const bench = await online(() => (bench.port.unplug('closed'), bench.port.plug()));
    bench.link.watch(['meter/kw']);
    await bench.wait(30_000);
    expect(bench.port.timesPulled).toBeLessThan(10);
  });

  test('that gave no sign is made afresh, once', async () => {
    const bench = await online(gatewayOf({ 1: IN_UNIT }));
    await bench.read('meter/kw');
    bench.port.device = undefined;
    await bench.wait(60_000);
    const renewals = bench.link.traffic().entries.filter(({ text }) => text.startsWith('Nothing comes from'));
    expect([renewals.length, bench.unit('meter').status]).toEqual([1, 'silent']);
  });
});

describe('a device server', () => {
  test('has a serial line behind it, so another master there keeps us silent', async () => {
    const bench = await startBench({ families: [modbus], controllers: [meter({}, { link: { via: DEVICE_SERVER } })] });
    bench.port.deliver(frame(9, 3, 0, 0, 0, 1), 500);
    bench.link.watch(['meter/kw']);
    await bench.online('meter', DEVICE_SERVER);
    await bench.wait(5000);
    expect([bench.unit('meter').status, bench.port.sent]).toEqual(['traffic', []]);
  });

  test('that is marked listen-only is not opened to send, by either way of speaking to it', async () => {
    const controllers = [meter({}, { link: { via: 'rfc2217://127.0.0.1:4001' } })];
    const bench = await startBench({ families: [modbus], controllers, device: simulated(meter()).answer });
    await bench.link.markListenOnly(DEVICE_SERVER, true);
    await expect(bench.link.connect('meter', 'rfc2217://127.0.0.1:4001')).rejects.toThrow('is marked listen-only');
  });

  test('is let go of when the project names another', async () => {
    const bench = await online(simulated(meter(IN_UNIT)).answer, DEVICE_SERVER);
    await bench.read('meter/kw');
    bench.load([meter(IN_PROJECT, { link: { via: 'tcp://127.0.0.1:4002' } })]);
    await bench.wait(100);
    expect([bench.unit('meter'), bench.samples['meter/kw'].value]).toEqual([undefined, undefined]);
  });
});

test('Telnet’s data, options and subnegotiations are read the same in any pieces', () => {
  const some = fc.array(fc.constantFrom(0, 13, 44, 240, 250, 253, 255), { maxLength: 8 });
  fc.assert(
    fc.property(some, some, some, fc.array(fc.nat(40)), (before, inside, after, cuts) => {
      const stream = [...escaped(before), 255, 253, 255, ...subnegotiation(44, ...inside), 255, 241, ...escaped(after)];
      const heard = [];
      const reader = new TelnetReader({
        data: (data) => heard.push(...data),
        option: (...option) => heard.push(option),
        subnegotiation: (whole) => heard.push(whole),
      });
      const ends = [0, ...cuts.sort((a, b) => a - b), Infinity];
      for (const [index, start] of ends.slice(0, -1).entries())
        reader.read(Uint8Array.from(stream.slice(start, ends[index + 1])));
      expect(heard).toEqual([...before, [253, 255], [44, ...inside], ...after]);
    }),
    { seed: 2217 },
  );
});
