import { expect, test } from 'vitest';
import { formatWithUnits } from '../../core/format';
import { startBench } from '../../link/testing/bench';
import { bytes } from '../../link/testing/memory-port';
import { holding, simulated } from '../../link/testing/meter';
import { failureOf, siteOf } from '../../sim/testing/sites';
import { modbus } from './family';

const unitWith = (...points) => ({ id: 'm', model: 'Modbus', points });

test('it simulates as plain memory, which its points share', () => {
  const points = [
    holding('kw', 0, { type: 'float32' }),
    holding('high', 0),
    holding('signed', 1, { type: 'int16' }),
    holding('top', 1, { bit: 15 }),
  ];
  const steps = [
    { expect: { 'm/kw': 123.456, 'm/high': '0x42F6', 'm/signed': '0xE979', 'm/top': true } },
    { set: { 'm/top': false, 'm/power': false } },
    { set: { 'm/power': true } },
    { expect: { 'm/signed': '0x6979' }, for: '1h' },
  ];
  expect(failureOf({ controllers: [unitWith(...points)] }, { setup: { 'm/kw': 123.456 }, steps })).toBeUndefined();
});

test('a coil can be wired to a discrete input, and drops with the power', () => {
  const controllers = [
    unitWith({ name: 'run', table: 'coil', address: 0 }),
    { ...unitWith({ name: 'proof', table: 'discrete', address: 0 }), id: 'n' },
  ];
  const { read, set } = siteOf({ controllers, wires: [{ from: 'm/run', to: 'n/proof' }] });
  set('m/run', true);
  expect(read('n/proof')).toBe(1);
  set('m/power', false);
  expect(read('n/proof')).toBe(0);
});

test('a force holds against a master, a snapshot brings it back, and a unit with no power is silent', () => {
  const device = simulated(unitWith(holding('a', 0)));
  device.force('a', 42);
  const snapshot = device.snapshot();
  device.release('a');
  device.write('a', 1);
  device.restore(snapshot);
  device.answer(bytes('01 06 00 00 00 01 48 0A'));
  expect(device.answer(bytes('01 03 00 00 00 01 84 0A'))).toEqual(bytes('01 03 02 00 2A 39 9B'));
  device.power(false);
  expect(device.answer(bytes('01 03 00 00 00 01 84 0A'))).toBeUndefined();
});

test('scale, offset and limits are in engineering units', () => {
  const { format } = modbus.point(
    unitWith(holding('t', 0, { type: 'int16', scale: 0.25, offset: -40, units: '°C', min: 0, max: 50 })),
    't',
  );
  expect(formatWithUnits(245, format)).toBe('21.25 °C');
  expect(format).toMatchObject({ min: 160, max: 360 });
});

test('problems name the point and the field', () => {
  const controller = unitWith(
    holding('a', 0, { type: 'float32', writable: true }),
    holding('b', 1, { writable: true }),
    holding('a', 65_535, { type: 'int32' }),
    { name: 'c', table: 'input', address: 0, writable: true, value: 0.5 },
  );
  expect(
    modbus.check(controller, [{ id: 'twin' }]).map(({ severity, path }) => `${severity} ${path.join('.')}`),
  ).toEqual([
    'warning points.1.address',
    'error points.2.address',
    'error points.2.name',
    'error points.3.writable',
    'error points.3.value',
    'warning link.unit',
  ]);
});

async function online(controller) {
  const device = simulated(controller);
  const bench = await startBench({
    families: [modbus],
    controllers: [controller],
    device: (request) => device.answer(request),
  });
  await bench.online('m');
  return { device, bench };
}

test.each([
  [false, [6, 5]],
  [true, [16, 15]],
])('online, writing one bit keeps the others (multipleWrites: %s)', async (multipleWrites, functions) => {
  const points = [
    holding('word', 0, { value: 0x8001 }),
    holding('flag', 0, { bit: 4, writable: true }),
    { name: 'run', table: 'coil', address: 0, writable: true },
  ];
  const controller = { ...unitWith(...points), multipleWrites };
  const { device, bench } = await online(controller);
  await bench.finish(bench.link.unlock('m'));
  for (const point of ['m/flag', 'm/run']) await bench.finish(bench.link.send(point, 1));
  expect(device.probe('word')()).toBe(0x8011);
  expect(bench.port.sent.map((sent) => sent.bytes[1]).filter((code) => code > 4)).toEqual(functions);
});

test('online, registers that are not a number give no value', async () => {
  const controller = unitWith(holding('kw', 0, { type: 'float32' }), holding('high', 0, { value: 0x7fc0 }));
  const { bench } = await online(controller);
  expect(await bench.read('m/kw')).toEqual([
    { quality: 'bad', problem: '7FC0 0000 is not a number in this byte order', raw: '7FC0 0000h' },
  ]);
});
