import { expect, test } from 'vitest';
import { modbus } from '../../devices/modbus/family';
import { wordAt } from '../../devices/modbus/protocol/frames';
import { modbusWire } from '../../devices/modbus/protocol/wire';
import { rtu } from '../../devices/modbus/testing/frames';
import { FIRST_WAIT } from '../bus/doubling';
import { startBench } from '../testing/bench';
import { bytes } from '../testing/memory-port';
import { holding, IN_UNIT, meter, meterBench, simulated } from '../testing/meter';

const spread = (count: number) =>
  Array.from({ length: count }, (_, index) => holding(`r${index}`, index * 100, { value: index }));
const unitWith = (id: string, unit: number, points, link = {}) => ({
  id,
  model: 'Modbus',
  link: { unit, ...link },
  points,
});
const addressesOf = ({ id, points }) => points.map(({ name }) => `${id}/${name}`);

async function busOf(controllers, alive = controllers) {
  const devices = alive.map(simulated);
  const bench = await startBench({
    families: [modbus],
    controllers,
    device: (request) => devices.map((device) => device.answer(request)).find(Boolean),
  });
  for (const { id } of controllers) await bench.online(id);
  return Object.assign(bench, { devices });
}

test('only what is watched is polled, and neighbours go in one request', async () => {
  const bench = await meterBench({ project: meter({}, { points: meter().points.slice(1) }) });
  await bench.read('meter/kw', 'meter/low', 'meter/high');
  await bench.wait(2000);
  expect(new Set(bench.port.sent.map((sent) => modbusWire.describeRequest(rtu.messageIn(sent.bytes))))).toEqual(
    new Set(['Unit 1: read holding registers 2-11']),
  );
});

test('a point that comes on screen goes before the rest of a long cycle', async () => {
  const unit = unitWith('u', 1, spread(60));
  const bench = await busOf([unit]);
  await bench.read(...addressesOf(unit).slice(0, 59));
  await bench.wait(100);
  const before = bench.port.sent.length;
  await bench.read('u/r59');
  expect(bench.port.sent.slice(before).findIndex((sent) => wordAt(sent.bytes, 2) === 5900)).toBeLessThan(2);
});

test('a write goes before the polls that are waiting', async () => {
  const units = [1, 2, 3, 4, 5, 6].map((unit) =>
    unitWith(`u${unit}`, unit, [...spread(20), holding('set', 9000, { writable: true })]),
  );
  const bench = await busOf(units);
  await bench.read(...units.flatMap(addressesOf));
  await bench.finish(bench.link.unlock('u1'));
  let asked;
  bench.user = () => (asked = bench.port.sent.length) && 'Send';
  await bench.finish(bench.link.send('u1/set', 1));
  expect(bench.port.sent.slice(asked).findIndex((sent) => !modbusWire.isRead(sent.bytes))).toBeLessThan(2);
});

test('dead units take a small part of the line, and are found when they come back', async () => {
  const [live, ...dead] = [1, 2, 3, 4, 5].map((unit) => unitWith(`u${unit}`, unit, spread(4)));
  const bench = await busOf([live, ...dead], [live]);
  await bench.read(...[live, ...dead].flatMap(addressesOf));
  await bench.wait(20_000);
  const before = bench.port.sent.length;
  await bench.wait(60_000);
  expect(bench.port.sent.slice(before).filter((sent) => sent.bytes[0] !== 1).length).toBeLessThan(60 / 4);
  expect([bench.unit('u1').status, bench.unit('u2').status]).toEqual(['online', 'silent']);
  bench.devices.push(simulated(dead[0]));
  await bench.until(() => addressesOf(dead[0]).every((address) => bench.samples[address].quality === 'good'), 60_000);
});

test('a unit that ignores all but one of its points still shows that one', async () => {
  const unit = unitWith('u', 1, spread(40), { timeout: '750ms' });
  const bench = await busOf([unit]);
  bench.port.device = (request) => (wordAt(request, 2) === 900 ? bench.devices[0].answer(request) : undefined);
  bench.link.watch(addressesOf(unit));
  await bench.until(() => bench.samples['u/r9']?.quality === 'good', 15_000);
  const qualities = new Set();
  bench.link.onSamples((changed) => changed['u/r9'] && qualities.add(changed['u/r9'].quality));
  await bench.wait(60_000);
  expect([...qualities]).toEqual([]);
});

test.each([
  ['the first of two', [0, 100], [0], 1],
  ['two of five', [0, 100, 200, 300, 400], [100, 300], 2],
  ['a hole between neighbours', [0, 104, 106], [105], 1],
  ['the first of eight neighbours', [0, 1, 2, 3, 4, 5, 6, 7], [0], 5],
  ['one amid eight neighbours', [0, 1, 2, 3, 4, 5, 6, 7], [5], 5],
])('a unit that ignores %s shows the rest at the cost of the time-outs alone', async (_, at, ignored, timeouts) => {
  const points = at.map((address) => holding(`r${address}`, address, { value: address + 1 }));
  const bench = await busOf([unitWith('u', 1, points)]);
  const touches = (request, address) =>
    address >= wordAt(request, 2) && address < wordAt(request, 2) + wordAt(request, 4);
  bench.port.device = (request) =>
    ignored.some((address) => touches(request, address)) ? undefined : bench.devices[0].answer(request);
  bench.link.watch(addressesOf({ id: 'u', points }));
  const rest = points.filter(({ address }) => !ignored.includes(address));
  await bench.until(
    () => rest.every(({ name, value }) => bench.samples[`u/${name}`]?.value === value),
    timeouts * 1300 + FIRST_WAIT,
  );
});

test('neighbours stay in one request after the unit was silent, at first or later', async () => {
  const unit = unitWith('u', 1, [holding('a', 0), holding('b', 1)]);
  const bench = await busOf([unit], []);
  bench.link.watch(addressesOf(unit));
  for (let outage = 0; outage < 2; outage++) {
    await bench.wait(20_000);
    bench.devices.push(simulated(unit));
    await bench.wait(20_000);
    expect(wordAt(bench.port.sent.at(-1).bytes, 4)).toBe(2);
    bench.devices.pop();
  }
});

test('a point that is always ignored is tried ever less often, and is found when it answers', async () => {
  const unit = unitWith('u', 1, spread(2));
  const bench = await busOf([unit]);
  const isIgnored = (request) => wordAt(request, 2) === 100;
  bench.port.device = (request) => (isIgnored(request) ? undefined : bench.devices[0].answer(request));
  bench.link.watch(addressesOf(unit));
  await bench.wait(180_000);
  expect(bench.port.sent.filter(({ bytes }) => isIgnored(bytes)).length).toBeLessThan(10);
  bench.port.device = (request) => bench.devices[0].answer(request);
  await bench.until(() => bench.samples['u/r1'].quality === 'good', 50_000);
});

test('two ports run at once', async () => {
  const controllers = [meter(), meter({}, { id: 'far', link: { baud: 19_200 } })];
  const [near, far] = [12.5, 3].map((kw) => simulated(meter({ kw })));
  const bench = await startBench({ families: [modbus], controllers, device: (request) => near.answer(request) });
  bench.ports.b.device = (request) => far.answer(request);
  await bench.online('meter');
  await expect(bench.online('far')).rejects.toThrow('open at 9600 8N1, and this unit needs 19200 8N1');
  await bench.online('far', 'b');
  expect((await bench.read('meter/kw', 'far/kw')).map(({ value }) => value)).toEqual([12.5, 3]);
});

test('the gap and the retries are settings, and the legal gap is kept without one', async () => {
  const exchange = (15 * 10) / 9.6;
  for (const [gap, least] of [
    [undefined, 4.01],
    ['50ms', 50],
  ]) {
    const bench = await busOf([unitWith('u', 1, spread(3), { gap })]);
    await bench.read('u/r0', 'u/r1', 'u/r2');
    expect(bench.port.sent[2].time - bench.port.sent[1].time - exchange).toBeCloseTo(least, 1);
  }
  const bench = await busOf([unitWith('u', 1, spread(1), { retries: 3 })]);
  await bench.read('u/r0');
  bench.port.device = undefined;
  await bench.until(() => bench.samples['u/r0'].quality === 'stale');
  // The read, three retries, and one more to tell whether the unit has fallen silent.
  expect(bench.link.traffic().counts.timeout).toBe(5);
});

test('a value is dropped when its row is edited to another register, and the link closes when the address is', async () => {
  const bench = await meterBench();
  await bench.read('meter/kw');
  bench.port.device = undefined;
  bench.load([meter({}, { points: [holding('kw', 50)] })]);
  await bench.wait(50);
  expect(bench.samples['meter/kw'].value).toBeUndefined();
  bench.load([meter({}, { link: { unit: 2 } })]);
  await bench.wait(50);
  expect([bench.unit('meter'), bench.port.isOpen]).toEqual([undefined, false]);
});

test('a charted point is recorded off screen, with a gap where it was stale', async () => {
  const bench = await meterBench();
  bench.link.history(['meter/kw']);
  await bench.wait(6000);
  bench.port.unplug();
  bench.device.write('kw', 3);
  await bench.wait(1000);
  bench.port.plug();
  await bench.wait(6000);
  const [{ times, values }] = bench.link.history(['meter/kw']);
  expect([...values]).toEqual([IN_UNIT.kw, NaN, 3, 3]);
  expect(times.at(-1)).toBeCloseTo(bench.clock.localTime());
});

test('a protocol that listens first stays silent on a line in use, until the user says otherwise', async () => {
  const framer = () => ({ ...rtu, listenFirst: { milliseconds: 2000, warning: 'A token', anyBytes: true } });
  const families = [{ ...modbus, protocol: { ...modbus.protocol, wire: { ...modbusWire, framer } } }];
  const device = simulated(meter(IN_UNIT));
  const bench = await startBench({ families, controllers: [meter()], device: (request) => device.answer(request) });
  bench.port.deliver(bytes('02 7D 65'), 1500);
  bench.link.watch(['meter/kw']);
  await bench.online('meter');
  await bench.wait(10_000);
  await expect(bench.link.upload('meter')).rejects.toThrow('other traffic');
  expect([bench.unit('meter').status, bench.port.sent]).toEqual(['traffic', []]);
  bench.link.proceed('meter');
  expect((await bench.read('meter/kw'))[0].value).toBe(12.5);
});
