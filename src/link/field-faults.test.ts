import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatBytes, joinBytes } from '../core/bytes';
import { modbus } from '../devices/modbus/family';
import { wordAt, wordBytes } from '../devices/modbus/protocol/frames';
import { frame } from '../devices/modbus/testing/frames';
import { FIRST_WAIT } from './bus/doubling';
import { startBench } from './testing/bench';
import { bytes } from './testing/memory-port';
import { holding, meterBench, simulated, writesOn } from './testing/meter';

const Q = '01 03 00 00 00 01 84 0A';
const R = '01 03 02 00 2A 39 9B';
const Q100 = '01 03 00 64 00 01 C5 D5';
const R100 = '01 03 02 00 07 F9 86';

async function lineWith(device, link = {}, points = [holding('a', 0, { writable: true }), holding('b', 100)]) {
  const bench = await startBench({ families: [modbus], controllers: [{ id: 'u', model: 'Modbus', link, points }] });
  bench.port.device = (request) => device(formatBytes(request), bench.port, request);
  const seen = {};
  bench.link.onSamples((changed) => {
    Object.assign(bench.samples, changed);
    for (const [address, { value }] of Object.entries(changed))
      if (value !== undefined) (seen[address] ??= new Set()).add(value);
  });
  await bench.online('u');
  return Object.assign(bench, { seen });
}
const good = (value) => ({ value, quality: 'good' });
const faultsOf = (bench) => bench.link.traffic().counts;

describe('the line', () => {
  test('an echo before the reply gives 42, and the setting is suggested', async () => {
    const bench = await lineWith((request) => (request === Q ? bytes(Q + R) : undefined));
    expect(await bench.read('u/a')).toEqual([good(42)]);
    expect(bench.unit('u').echoHeard).toBe(true);
  });

  test('with the echo setting on, nothing is suggested and nothing counts as a fault', async () => {
    const bench = await lineWith(() => bytes(Q + R), { echo: true });
    expect(await bench.read('u/a')).toEqual([good(42)]);
    expect(bench.unit('u').echoHeard).toBeFalsy();
    expect(faultsOf(bench).stray).toBe(0);
  });

  test.each([true, false])('the echo of a write is not taken for success (setting %s)', async (echo) => {
    const bench = await lineWith((request) => bytes(request + (request === Q ? R : '01 86 02 C3 A1')), { echo });
    await bench.finish(bench.link.unlock('u'));
    await expect(bench.finish(bench.link.send('u/a', 42))).rejects.toThrow('a: Illegal address');
    expect((await bench.link.writes())[0].outcome).toBe('failed');
  });

  test('an echo that reads as a reply is not taken for one', async () => {
    // Reading 24 coils from 0300h makes a request that is also a well-formed reply.
    const points = Array.from({ length: 24 }, (_, index) => ({
      name: `c${index}`,
      table: 'coil',
      address: 0x300 + index,
    }));
    const bench = await lineWith((request) => joinBytes(bytes(request), frame(1, 1, 3, 1, 0, 0)), {}, points);
    const samples = await bench.read(...points.map(({ name }) => `u/${name}`));
    expect(samples.map(({ value }) => value)).toEqual([1, ...Array(23).fill(0)]);
  });

  test('a reply in pieces 50 ms apart gives 42, even past the time-out', async () => {
    const bench = await lineWith(
      (_, port) => bytes(R).forEach((byte, at) => port.deliver(Uint8Array.of(byte), 50 * at)),
      { timeout: '100ms' },
    );
    expect(await bench.read('u/a')).toEqual([good(42)]);
  });

  test('a reply whose first six bytes pass the CRC gives 240, and does not spoil the next', async () => {
    const bench = await lineWith((request, port) =>
      bytes(request === Q ? '01 03 02 00 F0 B8 00' : R100).forEach((byte, at) =>
        port.deliver(Uint8Array.of(byte), 10 * at),
      ),
    );
    expect(await bench.read('u/a', 'u/b')).toEqual([good(240), good(7)]);
    expect(faultsOf(bench)).toMatchObject({ stray: 0, corrupt: 0, timeout: 0 });
  });

  test.each([`00 ${R}`, `FF ${R}`, `${R} 00`, `${R} FF`, `01 ${R}`, `00 FF ${R} FF 00`])(
    '%s gives 42',
    async (reply) => {
      const bench = await lineWith((request) => bytes(request === Q ? reply : R100));
      expect(await bench.read('u/a', 'u/b')).toEqual([good(42), good(7)]);
      expect(faultsOf(bench).stray).toBeGreaterThan(0);
    },
  );

  test.each([1020, 1090, 1150, 1500, 2100, 2400, 3500])(
    'a reply %i ms late is never shown as the next register',
    async (late) => {
      for (const retries of [0, 1]) {
        // Like a real unit, it answers in order.
        let busyUntil = 0;
        const bench = await lineWith(
          (request, port) => {
            const now = bench.clock.now();
            busyUntil = Math.max(busyUntil, now) + (request === Q ? late : 20);
            port.deliver(bytes(request === Q100 ? R100 : R), busyUntil - now);
          },
          { retries },
        );
        await bench.read('u/a', 'u/b');
        await bench.wait(40_000);
        expect(bench.seen['u/b']?.has(42)).toBeFalsy();
        if (late < 2000) expect(bench.seen['u/b']).toEqual(new Set([7]));
        expect(bench.seen['u/a']?.has(7)).toBeFalsy();
      }
    },
  );

  test('a reply held back until the next request is sent is not taken for its reply', async () => {
    const bench = await lineWith(
      (request, port) => {
        if (request === Q) return;
        port.deliver(bytes(R100), 30);
        if (bench.port.sent.length === 2) port.deliver(bytes(R), 5);
      },
      { retries: 0 },
    );
    expect((await bench.read('u/a', 'u/b'))[1]).toEqual(good(7));
    await bench.until(() => faultsOf(bench).late > 0, 1000);
    expect(bench.seen['u/b']).toEqual(new Set([7]));
  });

  test('a unit that falls one reply behind while its registers are equal is found out when they differ', async () => {
    const registers = { 100: 0, 200: 0 };
    let held = frame(1, 3, 2, 0, 0);
    const device = (asked, port, request) => {
      if (asked === Q) return;
      const [due, own] = [held, frame(1, 3, 2, 0, registers[wordAt(request, 2)])];
      held = due && own;
      // The next request pushes it out. Failing that, it comes by itself, and the unit has caught up.
      bench.clock.after(600, () => {
        if (held !== own) return;
        held = undefined;
        port.deliver(own);
      });
      return due ?? own;
    };
    const bench = await lineWith(device, {}, [holding('a', 0), holding('b', 100), holding('c', 200)]);
    await bench.read('u/a', 'u/b', 'u/c');
    bench.link.watch(['u/b', 'u/c']);
    await bench.wait(35_000);
    registers[100] = 7;
    await bench.wait(10_000);
    expect([bench.seen['u/b'], bench.seen['u/c']]).toEqual([new Set([0, 7]), new Set([0])]);
  });

  test('no mix of lost, late, corrupt and noisy replies ever shows one register as another', async () => {
    const mishap = fc.oneof(
      fc.constantFrom('fine', 'fine', 'lost', 'corrupt', 'noise', 'short'),
      fc.integer({ min: 150, max: 590 }),
    );
    const points = [0, 100, 200].map((address) => holding(`r${address}`, address));
    await fc.assert(
      fc.asyncProperty(fc.array(mishap, { minLength: 8, maxLength: 25 }), fc.nat(2), async (mishaps, retries) => {
        let busyUntil = 0;
        const left = [...mishaps];
        const bench = await lineWith(
          (_, port, request) => {
            const what = left.shift();
            let reply = frame(1, 3, 2, ...wordBytes(wordAt(request, 2)));
            if (what === 'lost') return;
            if (what === 'corrupt') reply[4] ^= 0x10;
            if (what === 'short') reply = reply.slice(0, 5);
            if (what === 'noise') reply = joinBytes(bytes('01 03'), reply);
            const now = bench.clock.now();
            busyUntil = Math.max(busyUntil, now) + (typeof what === 'number' ? what : 10);
            port.deliver(reply, busyUntil - now);
          },
          { timeout: '200ms', retries },
          points,
        );
        await bench.read(...points.map(({ name }) => `u/${name}`));
        await bench.until(
          () => left.length === 0 && points.every(({ name }) => bench.samples[`u/${name}`].quality === 'good'),
        );
        for (const { name, address } of points) expect([...bench.seen[`u/${name}`]]).toEqual([address]);
      }),
      { seed: 5, numRuns: 150 },
    );
  });

  test('nor does a unit that answers out of order, with replies of two sizes and refusals', async () => {
    const mishap = fc.oneof(fc.constantFrom(10, 10, Infinity), fc.integer({ min: 150, max: 590 }));
    const points = [
      holding('r0', 0),
      holding('r100', 100),
      holding('r200', 200, { type: 'uint32' }),
      holding('r300', 300, { type: 'uint32' }),
      holding('r400', 400),
    ];
    await fc.assert(
      fc.asyncProperty(fc.array(mishap, { minLength: 8, maxLength: 30 }), async (delays) => {
        const left = [...delays];
        const device = (_, port, request) => {
          const [delay, address] = [left.shift() ?? 10, wordAt(request, 2)];
          const data = wordAt(request, 4) === 1 ? wordBytes(address) : [0, 0, ...wordBytes(address)];
          const reply = address === 400 ? frame(1, 0x83, 2) : frame(1, 3, data.length, ...data);
          if (delay < Infinity) port.deliver(reply, delay);
        };
        const bench = await lineWith(device, { timeout: '200ms' }, points);
        const present = points.slice(0, 4);
        const isShown = ({ name }) => {
          expect(bench.samples[`u/${name}`].problem).not.toBe('Illegal address');
          return bench.samples[`u/${name}`].quality === 'good';
        };
        await bench.read(...points.map(({ name }) => `u/${name}`));
        await bench.until(() => present.map(isShown).every(Boolean) && left.length === 0);
        expect(bench.seen).toEqual(
          Object.fromEntries(present.map(({ name, address }) => [`u/${name}`, new Set([address])])),
        );
      }),
      { seed: 8, numRuns: 60 },
    );
  });

  test('an exception shows at once, with no wait for the time-out', async () => {
    const bench = await lineWith(() => bytes('01 83 02 C0 F1'));
    expect(await bench.read('u/a')).toEqual([{ quality: 'bad', problem: 'Illegal address' }]);
    expect(bench.clock.now() - bench.port.sent[0].time).toBeLessThan(FIRST_WAIT + 100);
  });

  test.each(['refuses', 'ignores'])(
    'two points either side of an address that the unit %s are read apart from then on',
    async (how) => {
      const device = (_, __, request) =>
        wordAt(request, 4) === 1
          ? frame(1, 3, 2, 0, wordAt(request, 2))
          : how === 'refuses'
            ? bytes('01 83 02 C0 F1')
            : undefined;
      const bench = await lineWith(device, {}, [holding('a', 4), holding('b', 6)]);
      await bench.read('u/a', 'u/b');
      await bench.until(() => bench.samples['u/b'].quality === 'good');
      expect([bench.samples['u/a'], bench.samples['u/b']]).toEqual([good(4), good(6)]);
      const before = bench.port.sent.length;
      await bench.wait(20_000);
      expect(new Set(bench.port.sent.slice(before).map((sent) => wordAt(sent.bytes, 4)))).toEqual(new Set([1]));
    },
  );

  test('a write to unit 0 waits for no reply, and keeps the turnaround delay', async () => {
    const start = holding('start', 5, { writable: true, command: true });
    const controllers = [0, 1].map((unit) => ({ id: `u${unit}`, model: 'Modbus', link: { unit }, points: [start] }));
    const device = simulated(controllers[1]);
    const bench = await startBench({ families: [modbus], controllers, device: (request) => device.answer(request) });
    await bench.online('u0');
    await bench.online('u1');
    await bench.read('u1/start');
    await bench.finish(bench.link.unlock('u0'));
    expect(await bench.finish(bench.link.send('u0/start', 9))).toMatchObject({ outcome: 'sent' });
    await bench.until(() => bench.samples['u1/start'].value === 9);
    const at = bench.port.sent.findIndex((sent) => sent.bytes[0] === 0);
    const silence = bench.port.sent[at + 1].time - bench.port.sent[at].time;
    expect(silence).toBeGreaterThan(200);
    expect(silence).toBeLessThan(500);
    expect(faultsOf(bench).timeout).toBe(0);
    expect(bench.questions[0].list[0]).toMatch('every unit on the line');
  });

  test('a line that never goes quiet fails the request instead of hanging', async () => {
    const bench = await lineWith(() => undefined);
    for (let time = 0; time < 5000; time += 2) bench.port.deliver(Uint8Array.of(0x55), time);
    await bench.wait(10);
    expect((await bench.read('u/a'))[0].problem).toMatch('never quiet');
  });
});

describe('the port', () => {
  test('disconnecting while a read is pending, then connecting again, works', async () => {
    let answering = false;
    const bench = await lineWith(() => (answering ? bytes(R) : undefined));
    bench.link.watch(['u/a']);
    await bench.until(() => bench.port.sent.length > 0);
    await bench.finish(bench.link.disconnect('u'));
    expect(bench.port.isOpen).toBe(false);
    answering = true;
    await bench.online('u');
    await bench.until(() => bench.samples['u/a']?.quality === 'good');
    expect(bench.samples['u/a'].value).toBe(42);
  });

  test('the reply to a read from before disconnecting is not taken for the first read after', async () => {
    const bench = await lineWith((request, port) => port.deliver(bytes(request === Q ? R : R100), 300));
    bench.link.watch(['u/a']);
    await bench.until(() => bench.port.sent.length > 0);
    await bench.finish(bench.link.disconnect('u'));
    bench.link.watch(['u/b']);
    await bench.online('u');
    await bench.wait(5000);
    expect(bench.seen['u/b']).toEqual(new Set([7]));
  });

  test('an overrun or a parity error is counted, and polling goes on', async () => {
    const bench = await meterBench();
    await bench.read('meter/kw');
    bench.port.fault('BufferOverrunError');
    bench.port.fault('ParityError');
    bench.device.write('kw', 3);
    await bench.until(() => bench.samples['meter/kw'].value === 3);
    expect(faultsOf(bench).port).toBe(2);
  });

  test('a pulled adapter marks values stale at once, comes back by itself, and repeats no write', async () => {
    const bench = await meterBench();
    await bench.read('meter/kw');
    await bench.unlock();
    const sending = bench.link.send('meter/delay', 7);
    sending.catch(() => undefined);
    await bench.until(() => writesOn(bench).length === 1);
    bench.port.unplug();
    await bench.wait(40);
    expect(bench.samples['meter/kw']).toEqual({ value: 12.5, quality: 'stale', problem: 'The adapter was unplugged' });
    await expect(sending).rejects.toThrow('unplugged');
    await bench.wait(3000);
    bench.port.plug();
    await bench.until(() => bench.samples['meter/kw'].quality === 'good', 2000);
    await bench.wait(5000);
    expect(writesOn(bench)).toHaveLength(1);
    expect((await bench.link.writes())[0].outcome).toBe('unknown');
  });

  test('a read that timed out swallows nothing of what comes later', async () => {
    const bench = await lineWith(() => (bench.port.sent.length > 1 ? bytes(R) : undefined), { retries: 0 });
    await bench.read('u/a');
    await bench.until(() => bench.samples['u/a'].quality === 'good');
    expect(faultsOf(bench).timeout).toBe(1);
    expect(bench.link.traffic().entries.find(({ fault }) => fault).text).toBe(
      'No reply in 1000 ms · Unit 1: read holding register 0',
    );
  });
});
