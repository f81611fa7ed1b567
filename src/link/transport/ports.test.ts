import { describe, expect, test } from 'vitest';
import { formatBytes } from '../../core/bytes';
import { MINUTE } from '../../core/time';
import { modbus } from '../../devices/modbus/family';
import { ModbusDevice } from '../../devices/modbus/sim/device';
import { startBench } from '../testing/bench';
import { bytes } from '../testing/memory-port';
import { holding, meter, simulated, writesOn } from '../testing/meter';

const Q = '01 03 00 00 00 01 84 0A';
const R = '01 03 02 00 2A 39 9B';
const RANGE = { from: 1, to: 8, bauds: [9600, 19_200], timeout: 100 };

/** A family whose session emits what it hears, and does what its commands say. */
function sessionFamily(listenOnly = false) {
  const session = (stream) => ({
    receive: (heard) => stream.emit(formatBytes(heard)),
    command: (work) => work(stream),
    close() {},
  });
  return { ...modbus, models: [{ id: 'Terminal' }], protocol: { defaults: () => ({}), session, listenOnly } };
}
const controllers = [{ id: 't', model: 'Terminal' }, meter()];
const type = (bench) => bench.finish(bench.link.command('t', (stream) => stream.write(bytes('41'))));

describe('a session', () => {
  test('hears the line, sends only while unlocked, and leaves nothing in the log by itself', async () => {
    const bench = await startBench({ families: [sessionFamily(), modbus], controllers, device: () => bytes('42') });
    await bench.online('t');
    await expect(type(bench)).rejects.toThrow('locked');
    await bench.link.unlock('t');
    await type(bench);
    await bench.wait(10.1 * MINUTE);
    await expect(type(bench)).rejects.toThrow('locked');
    await expect(bench.online('meter')).rejects.toThrow('in use by t');
    expect(bench.events).toEqual(['42']);
    expect(bench.link.traffic().entries.filter((entry) => entry.bytes)).toEqual([]);
  });

  test('from before a replug can neither send nor wake, and its reminder outlasts a reload', async () => {
    const families = [sessionFamily(), modbus];
    const bench = await startBench({ families, controllers });
    await bench.online('t');
    const old = await bench.link.command('t', (stream) => stream);
    await old.remind('scan', { text: 'The scan is off', confirm: 'It is on' });
    old.after(5000, () => old.emit('woke'));
    bench.port.unplug();
    bench.port.plug();
    await bench.wait(10_000);
    await bench.link.unlock('t');
    await expect(old.write(bytes('41'))).rejects.toThrow('ended');
    expect(bench.events).toEqual([]);

    const next = await startBench({ families, controllers, store: bench.store });
    expect(next.notices()).toMatchObject([{ kind: 'reminder', text: 'The scan is off' }]);
    await next.link.dismiss(next.notices()[0].id);
    expect(await next.store.all('notices')).toEqual([]);
  });
});

describe('a listen-only port', () => {
  test('drops its signals, and sends nothing for any family, across reloads, until the mark is cleared', async () => {
    const families = [sessionFamily(true), modbus];
    const bench = await startBench({ families, controllers });
    await bench.online('t');
    expect(bench.port.signalsDropped).toBe(true);
    await expect(bench.link.unlock('t')).rejects.toThrow('only ever listened to');
    await expect(type(bench)).rejects.toThrow();

    const next = await startBench({ families, controllers, store: bench.store });
    await expect(next.online('meter')).rejects.toThrow('listen-only');
    await expect(next.finish(next.link.search('meter', 'a', RANGE))).rejects.toThrow('listen-only');
    await expect(next.link.serve('meter', 'a', () => undefined)).rejects.toThrow('listen-only');
    expect([bench.port.sent, next.port.sent, next.port.isOpen]).toEqual([[], [], false]);
    await next.link.markListenOnly('a', false);
    await next.online('meter');
  });

  test('stops a unit that is already online', async () => {
    const bench = await startBench({ families: [modbus], controllers: [meter()] });
    await bench.online('meter');
    await bench.read('meter/kw');
    await bench.link.markListenOnly('a', true);
    const sent = bench.port.sent.length;
    await bench.wait(MINUTE);
    expect(bench.port.sent).toHaveLength(sent);
  });
});

test('two adapters of one make that are both pulled stay closed, as they may have changed places', async () => {
  const bench = await startBench({ families: [modbus], controllers: [meter(), meter({}, { id: 'far' })], twins: true });
  await bench.online('meter');
  await bench.online('far', 'b');
  const { a, b } = bench.ports;
  for (const [pulled, open] of [
    [[a], true],
    [[a, b], false],
  ]) {
    pulled.forEach((port) => port.unplug());
    pulled.forEach((port) => port.plug());
    await bench.wait(5000);
    expect([a.isOpen, b.isOpen, bench.unit('far').ambiguous]).toEqual([open, open, !open]);
  }
});

describe('finding devices', () => {
  test('tries each address at each baud rate by reads only, and counts a refusal as an answer', async () => {
    const third = simulated(meter({ serial: 33 }, { link: { unit: 3 } }));
    const bench = await startBench({ families: [modbus], controllers: [meter()] });
    bench.port.device = (request) =>
      bench.port.settings.baud === 9600
        ? third.answer(request)
        : request[0] === 1
          ? bytes('01 83 02 C0 F1')
          : undefined;
    await bench.finish(bench.link.search('meter', 'a', RANGE));
    const { found, done } = bench.link.state().search;
    expect(found).toMatchObject([
      { address: 3, baud: 9600, identity: { description: 'serial 33' } },
      { address: 1, baud: 19_200 },
    ]);
    expect([done, writesOn(bench), bench.port.isOpen]).toEqual([16, [], false]);
  });

  test("can try another framing than the controller's", async () => {
    const bench = await startBench({ families: [modbus], controllers: [meter()] });
    await bench.finish(bench.link.search('meter', 'a', { ...RANGE, framings: ['8E1'] }));
    expect(bench.port.settings).toEqual({ baud: 19_200, framing: '8E1' });
  });

  test('can be cancelled, and refuses the broadcast address', async () => {
    const bench = await startBench({ families: [modbus], controllers: [meter()] });
    await expect(bench.link.search('meter', 'a', { ...RANGE, from: 0 })).rejects.toThrow('from 1 to 255');
    const searching = bench.link.search('meter', 'a', RANGE);
    await bench.until(() => bench.port.sent.length === 2);
    bench.link.cancelSearch();
    await bench.finish(searching);
    expect(bench.port.sent).toHaveLength(2);
  });
});

describe('being the device', () => {
  async function serving(link = {}) {
    const units = [1, 2].map((unit) => ({
      id: `u${unit}`,
      model: 'Modbus',
      link: { unit, ...link },
      points: [holding('a', 0, { value: 41 + unit })],
    }));
    const bench = await startBench({ families: [modbus], controllers: units });
    for (const unit of units) {
      const device = new ModbusDevice(unit);
      device.power(true);
      await bench.link.serve(unit.id, 'a', (request) => device.answer(request));
    }
    const replies = async (...pieces: string[]) => {
      const before = bench.port.sent.length;
      pieces.forEach((piece, index) => bench.port.deliver(bytes(piece), 30 * index));
      await bench.wait(1000);
      return bench.port.sent.slice(before).map((sent) => formatBytes(sent.bytes));
    };
    return { bench, replies };
  }

  test("answers through pieces, noise and other units' frames, and is silent to a bad CRC", async () => {
    const { replies } = await serving();
    expect(await replies(Q.slice(0, 8), Q.slice(8))).toEqual([R]);
    expect(await replies(`FF 00 ${Q}`)).toEqual([R]);
    expect(await replies('19 03 06 02 2B 00 00 00 64 AF 7A', Q)).toEqual([R]);
    expect(await replies('01 03 00 00 00 01 84 0B')).toEqual([]);
    expect(await replies('02 03 00 00 00 01 84 39')).toEqual([expect.stringMatching(/^02 03 02 00 2B/)]);
    expect(await replies('01 11 C0 2C')).toEqual(['01 91 01 8C 50']);
  });

  test('does not answer the echo of its own reply to a write', async () => {
    const { bench, replies } = await serving({ echo: true });
    bench.port.echoes = true;
    expect(await replies('01 06 00 00 00 01 48 0A')).toHaveLength(1);
  });
});
