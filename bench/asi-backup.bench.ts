import { asi } from '../src/devices/asi/family';
import { PlainUnit } from '../src/devices/asi/testing/plain-unit';
import { startBench } from '../src/link/testing/bench';
import type { Figure } from './measure';

/** 9600 baud, 8N2. */
const MILLISECONDS_A_BYTE = 11 / 9.6;
const REQUEST_AND_REPLY_FRAME = 15 + 16;
const BETWEEN_MESSAGES = 25;

/** One read of the static attributes of every instance. An entry of the allocation is read for its four sizes. */
function wireTime({ memory, sizes }: PlainUnit): number {
  const bytesOf = (object: number): number => {
    const [size, dynamic, all] = sizes[object as keyof typeof sizes];
    return object === 0 ? 8 : size! * (all! - dynamic!);
  };
  const reads = memory.flatMap((instances: unknown[], object) => instances.map(() => bytesOf(object)));
  return reads.reduce(
    (sum, bytes) => sum + (REQUEST_AND_REPLY_FRAME + bytes) * MILLISECONDS_A_BYTE + BETWEEN_MESSAGES,
    0,
  );
}

/** The whole link, online and watching for overrides, on a port that takes each byte's time on a virtual clock. */
export default async function backup(): Promise<Figure[]> {
  const unit = new PlainUnit();
  const controllers = [{ id: 'ahu', model: 'ASIC/2-7540', link: { unit: 32_101 } }];
  const bench = await startBench({ families: [asi], controllers, device: unit.answer });
  await bench.online('ahu');
  await bench.until(() => bench.unit('ahu').identity);
  unit.requests = [];
  const began = bench.clock.now();
  await bench.finish(bench.link.backUp('ahu'));
  const took = bench.clock.now() - began;

  if (JSON.parse(bench.backups[0]!.text).settings['PID-00.occupiedSetpoint'] !== 5500)
    throw new Error('The backup is wrong');
  return [
    { name: `Backup of ${unit.memory.slice(1).flat().length} instances at 9600 baud`, value: took / 1000, unit: 's' },
    { name: 'Its requests', value: unit.requests.length, unit: 'requests' },
    { name: 'Backup to one read of each instance', value: took / wireTime(unit), unit: 'times', atMost: 1.3 },
  ];
}
