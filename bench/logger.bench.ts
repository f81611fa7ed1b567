// The logger, with 200 points at 1 s: the size of a week, and the memory of a long run through the whole link.
import 'fake-indexeddb/auto';
import { DAY, HOUR, SECOND } from '../src/core/time';
import { modbus } from '../src/devices/modbus/family';
import { frame } from '../src/devices/modbus/testing/frames';
import { startBench, TEST_PROJECT } from '../src/link/testing/bench';
import { BLOCK_ROWS } from '../src/logs/block-builder';
import { database } from '../src/logs/store/database';
import { createLog, listLogs } from '../src/logs/store/log-store';
import { blankProject } from '../src/project/project';
import { memoryInUse, type Figure } from './measure';

const POINTS = 200;
const WEEK_ROWS = (7 * DAY) / SECOND;
const HOURS = { settled: 1.5, last: 3.5 };

const points = Array.from({ length: POINTS }, (_, address) => ({
  name: `p${address}`,
  table: 'input',
  address,
  scale: 0.1,
}));
const plant = { id: 'plant', model: 'Modbus', link: { baud: 19_200 }, points };
const project = { ...blankProject(''), ...TEST_PROJECT, controllers: [plant] };
const addresses = points.map(({ name }) => `plant/${name}`);

let seed = 1;
const random = (): number => (seed = (Math.imul(seed, 1_103_515_245) + 12_345) >>> 0) / 2 ** 32;

/** Blocks are packed one by one, so a week is so many times a few of them. */
async function megabytesOfWeek(valueOf: (point: number, row: number) => number): Promise<number> {
  const rows = 8 * BLOCK_ROWS;
  const writer = await createLog(project, addresses, { name: 'Size', origin: 'simulation' });
  for (let row = 0; row < rows; row++) {
    const values = addresses.map((_, point) => valueOf(point, row));
    writer.addRow({ clock: row * SECOND + Math.floor(5 * random()), offset: 0 }, values);
  }
  await writer.finish();
  return ((writer.extent.bytes / rows) * WEEK_ROWS) / 1e6;
}

/** Every register is different at each reading. */
function answer(request: Uint8Array): Uint8Array {
  const count = request[5]!;
  const words = Array.from({ length: count }, () => [1, Math.floor(256 * random())]);
  return frame(request[0]!, request[1]!, 2 * count, ...words.flat());
}

async function memoryOfRun(): Promise<Figure[]> {
  const bench = await startBench({ families: [modbus as never], controllers: [plant], device: answer });
  await bench.online('plant');
  const { id, release } = await createLog(project, addresses, { name: 'Run', origin: 'unit', every: SECOND });
  await release();
  await bench.link.startLogging(id);
  const after = async (hours: number): Promise<number> => {
    await bench.until(() => bench.clock.now() > hours * HOUR, Infinity);
    // Here the storage and the far end of the line are in the same process, and are no part of the logger.
    const stored = await database();
    await Promise.all([stored.clear('cells'), stored.clear('spans')]);
    await bench.wait(SECOND);
    const fake = stored['_rawDatabase'];
    fake.transactions = fake.transactions.filter(({ _state }) => _state !== 'finished');
    bench.port.sent.length = 0;
    return memoryInUse();
  };
  const [settled, last] = [await after(HOURS.settled), await after(HOURS.last)];
  await bench.finish(bench.link.stopLogging());
  const { rows, bytes } = (await listLogs()).find((log) => log.id === id)!;
  if (bytes < rows * POINTS) throw new Error('The rows have no values');
  return [
    { name: 'Rows stored', value: (100 * rows * SECOND) / (HOURS.last * HOUR), unit: '% of those due', atLeast: 99.9 },
    { name: `Memory after ${HOURS.settled} hours`, value: settled / 1e6, unit: 'MB' },
    { name: `Memory after ${HOURS.last} hours, against that`, value: last / settled, unit: 'times', atMost: 1.05 },
  ];
}

export default async function (): Promise<Figure[]> {
  const usual = (point: number, row: number): number =>
    point < 120 ? Math.round(200 + point + row / 400 + 4 * random()) / 10 : Math.floor(row / (3 * point)) % 2;
  const run = await memoryOfRun();
  return [
    {
      name: 'A week of 120 noisy readings and 80 states',
      value: await megabytesOfWeek(usual),
      unit: 'MB',
      atMost: 150,
    },
    {
      name: 'A week of 200 random numbers',
      value: await megabytesOfWeek(() => random() / 3),
      unit: 'MB',
      atMost: 1300,
    },
    ...run,
  ];
}
