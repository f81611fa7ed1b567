import { describe, expect, test } from 'vitest';
import { modbus } from '../../devices/modbus/family';
import { sm805 } from '../../devices/sm805/family';
import { startBench } from '../testing/bench';
import { FakeModem } from '../testing/fake-modem';
import { MemoryPort } from '../testing/memory-port';
import { IN_UNIT, meter, simulated } from '../testing/meter';
import { PORT_SUITE } from '../testing/port-suite';
import { VirtualClock } from '../testing/virtual-clock';
import { ModemPort } from './modem';

const NUMBER = '9,(555) 0100';

async function modemBench(controllers = [meter({}, { link: { dial: NUMBER } })]) {
  const bench = await startBench({ families: [modbus, sm805], controllers });
  const modem = new FakeModem(bench.clock, (bytes) => bench.port.deliver(bytes));
  modem.far = simulated(meter(IN_UNIT)).answer;
  bench.port.device = modem.hear;
  const connect = (id = 'meter') => bench.finish(bench.link.connect(id, 'a'));
  return Object.assign(bench, { modem, connect, calls: () => modem.commands.filter((each) => each.startsWith('ATD')) });
}

describe('a call', () => {
  test.each(Object.entries(PORT_SUITE))('%s', async (_, check) => {
    const clock = new VirtualClock();
    const serial = new MemoryPort(clock);
    const modem = new FakeModem(clock, (bytes) => serial.deliver(bytes));
    const received = [];
    modem.far = (bytes) => void received.push(...bytes);
    serial.device = modem.hear;
    const tick = () => clock.after(10, tick);
    tick();
    const port = new ModemPort(serial, { dial: NUMBER }, clock);
    const send = (bytes) => serial.deliver(Uint8Array.from(bytes));
    await clock.finish(check({ port, send, received: () => received, unplug: () => modem.dropCarrier() }), Infinity);
    expect([modem.isOffHook, serial.isOpen]).toEqual([false, false]);
  });
});

test('it dials, reads the unit, and hangs up', async () => {
  const bench = await modemBench([meter({}, { link: { dial: NUMBER, modemInit: 'Z' } })]);
  await bench.connect();
  expect(await bench.read('meter/kw')).toEqual([{ value: 12.5, quality: 'good' }]);
  await bench.finish(bench.link.disconnect('meter'));
  expect(bench.modem.commands).toEqual(['ATE0V1Q0', 'ATZ', 'ATE0V1Q0', 'ATDT9,5550100', 'ATH0']);
  expect([bench.modem.isOffHook, bench.port.isOpen]).toEqual([false, false]);
});

test('while it hangs up, the unit is not said to be unplugged, and is asked nothing', async () => {
  const bench = await modemBench();
  await bench.connect();
  await bench.read('meter/kw');
  const leaving = bench.link.disconnect('meter');
  await bench.wait(100);
  const sent = bench.port.sent.length;
  await bench.wait(900);
  expect([bench.unit('meter').status, bench.port.sent.length]).toEqual(['closing', sent]);
  await bench.finish(leaving);
});

test.each([
  ['BUSY', 'the line is busy (BUSY)'],
  ['NO DIALTONE', 'there is no dial tone'],
  ['NO CARRIER', 'no modem answered'],
  [undefined, 'no modem answered in time'],
])('a call that ends in %s fails with its reason, and is not made again', async (result, reason) => {
  const bench = await modemBench();
  bench.modem.result = result;
  await expect(bench.connect()).rejects.toThrow(`The call to ${NUMBER} failed: ${reason}`);
  await bench.wait(300_000);
  expect([bench.calls().length, bench.modem.isOffHook, bench.port.isOpen]).toEqual([1, false, false]);
});

test('no modem, a refused init string and a number that holds a command are each named', async () => {
  const silent = await modemBench();
  silent.port.device = undefined;
  await expect(silent.connect()).rejects.toThrow('No modem answers on this port');
  const refusing = await modemBench([meter({}, { link: { dial: NUMBER, modemInit: 'AT?' } })]);
  await expect(refusing.connect()).rejects.toThrow('did not take the init string AT?');
  const wrong = await modemBench([meter({}, { link: { dial: '555\rAT&W' } })]);
  await expect(wrong.connect()).rejects.toThrow('is not a number to dial');
  expect(wrong.port.sent).toEqual([]);
});

test('dialling shows, holds up no other port, and can be cancelled', async () => {
  const bench = await modemBench([meter({}, { link: { dial: NUMBER } }), meter({}, { id: 'near' })]);
  const dialling = bench.link.connect('meter', 'a').catch((error) => error.name);
  await bench.wait(2000);
  await bench.online('near', 'b');
  expect(bench.link.state().opening).toMatchObject([{ port: 'a', dial: NUMBER }]);
  bench.link.cancelOpening('a');
  expect(await bench.finish(dialling)).toBe('Cancelled');
  await bench.wait(100);
  expect([bench.modem.isOffHook, bench.link.state().opening]).toEqual([false, []]);
});

test('a dropped call makes values stale, and is dialled again three times, and then only when asked', async () => {
  const bench = await modemBench();
  await bench.connect();
  await bench.read('meter/kw');
  bench.modem.result = 'BUSY';
  bench.modem.dropCarrier();
  await bench.wait(400);
  expect(bench.samples['meter/kw']).toMatchObject({ quality: 'stale', problem: `The call to ${NUMBER} was dropped` });
  await bench.wait(900_000);
  expect([bench.calls().length, bench.unit('meter').loss.isRetried]).toEqual([4, false]);
  bench.modem.result = 'CONNECT';
  await bench.finish(bench.link.replacePort('meter', 'a'));
  await bench.until(() => bench.samples['meter/kw'].quality === 'good', 5000);
});

test('a terminal gets the greeting that comes with CONNECT, and the modem’s words within a file end no call', async () => {
  const bench = await modemBench([{ id: 'rtu', model: 'SM805', link: { dial: NUMBER } }]);
  bench.modem.greeting = 'PASSWORD: ';
  await bench.connect('rtu');
  await bench.wait(100);
  bench.port.deliver(Buffer.from('\r\nNO CARRIER\r\n'));
  bench.port.deliver(Buffer.from('and more'), 20);
  await bench.wait(5000);
  const shown = bench.events.flatMap(({ bytes }) => (bytes ? Buffer.from(bytes).toString() : []));
  expect([shown[0], bench.unit('rtu').status]).toEqual(['PASSWORD: ', 'online']);
});

test('units at one number share a call in a round, and each other number has its own', async () => {
  const at = (id, dial, unit) => meter({}, { id, link: { dial, unit } });
  const bench = await modemBench([at('a', '1', 1), at('b', '2', 1), at('c', '1', 2)]);
  const units = [1, 2].map((unit) => simulated(meter(IN_UNIT, { link: { unit } })));
  bench.modem.far = (request) => units.map((unit) => unit.answer(request)).find(Boolean);
  const visits = await bench.finish(
    bench.link.backUpAll(['a', 'b', 'c'].map((controller) => ({ controller, port: 'a' }))),
  );
  expect(visits.map(({ result }) => result.file.owner.controller)).toEqual(['a', 'b', 'c']);
  expect([bench.calls(), bench.modem.isOffHook]).toEqual([['ATDT1', 'ATDT2'], false]);
});
