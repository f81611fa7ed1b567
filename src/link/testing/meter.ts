import { formatBytes } from '../../core/bytes';
import { ModbusDevice } from '../../devices/modbus/sim/device';
import { modbus } from '../../devices/modbus/family';
import { modbusWire } from '../../devices/modbus/protocol/wire';
import { framed } from '../../devices/modbus/testing/frames';
import { startBench, type Bench } from './bench';

export const holding = (name: string, address: number, more = {}) => ({ name, table: 'holding', address, ...more });

/** A Modbus unit with a serial number, a reading, three settings and a command. */
export function meter(values: Record<string, number> = {}, more = {}) {
  const points = [
    holding('serial', 0, { identity: true }),
    holding('kw', 2, { type: 'float32', units: 'kW' }),
    holding('low', 10, { writable: true, scale: 0.1, units: 'V', min: 0, max: 300 }),
    holding('high', 11, { writable: true, scale: 0.1, units: 'V', min: 0, max: 300 }),
    holding('delay', 100, { writable: true, units: 's' }),
    { name: 'reset', table: 'coil', address: 0, writable: true, command: true },
  ];
  return {
    id: 'meter',
    model: 'Modbus',
    points: points.map((point) => ({ ...point, value: values[point.name] })),
    ...more,
  };
}

export const IN_UNIT = { serial: 4711, kw: 12.5, low: 2070, high: 2530, delay: 5 };
export const IN_PROJECT = { low: 2000, high: 2600, delay: 9 };

/** Its `answer` takes and gives RTU frames. */
export function simulated(controller: object) {
  const device = new ModbusDevice(controller as never);
  device.power(true);
  return Object.assign(device, { answer: framed(device.answer.bind(device)) });
}

/** The meter, online. `protocol` is laid over Modbus's own. */
export async function meterBench({
  project = meter(IN_PROJECT),
  protocol = {},
  store = undefined as never,
  device = simulated(meter(IN_UNIT)),
} = {}) {
  const family = { ...modbus, protocol: { ...modbus.protocol, ...protocol } };
  const bench = await startBench({
    families: [family as never],
    controllers: [project],
    device: (request) => device.answer(request),
    store,
  });
  await bench.online('meter');
  const held = () => Object.fromEntries(['low', 'high', 'delay'].map((name) => [name, device.probe(name)()]));
  const unlock = () => bench.finish(bench.link.unlock('meter'));
  return Object.assign(bench, { device, held, unlock });
}

/** Every frame sent that is not a read. */
export function writesOn({ port }: Bench) {
  return port.sent.filter(({ bytes }) => !modbusWire.isRead(bytes)).map(({ bytes }) => formatBytes(bytes));
}

export const BEFORE = { low: 2070, high: 2530, delay: 5 };
export const prepare = (bench: Bench, source = { from: 'project' }) =>
  bench.finish(bench.link.prepareDownload('meter', source));
export const download = (bench: Bench) => bench.finish(bench.link.download('meter'));
export const send = (bench: Bench, point, value) => bench.finish(bench.link.send(`meter/${point}`, value));

export async function replug(bench: Bench) {
  bench.port.unplug();
  await bench.wait(100);
  bench.port.plug();
  await bench.wait(3000);
}
