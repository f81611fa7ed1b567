// A day of each example's inputs and outputs at 1 s, from the bytes of its CSV file, against simulating that day:
// as Simulate does, and bare, with nothing kept for rewinding.
import { simulatedLog, type Change } from '../scripts/examples/simulated-log';
import { DAY, DEFAULT_START, HOUR, parseLocalTime, SECOND } from '../src/core/time';
import { familyOf } from '../src/devices/families';
import { readLog } from '../src/logs/csv/read';
import { writeLog } from '../src/logs/csv/write';
import type { Project } from '../src/project/project';
import { Run } from '../src/sim/run';
import { Site } from '../src/sim/site';
import { replay } from '../src/studies/replay/replay';
import { example } from './large-site';
import { memoryInUse, type Figure } from './measure';

const START = parseLocalTime(DEFAULT_START);
const PIECE = 2 ** 18;
const FIRE: Change[] = [
  [3 * HOUR, 'fire/Z1:2', 'A'],
  [3.5 * HOUR, 'fire/Z1:2', 'N'],
  [4 * HOUR, 'fire/I3', 'S'],
  [4 * HOUR + 5 * SECOND, 'fire/I3', 'N'],
];

async function csvOf(project: Project, length: number, changes: Change[] = []): Promise<Uint8Array> {
  const addresses = project.controllers.flatMap((controller) =>
    familyOf(controller)
      .points(controller)
      .flatMap(({ address, terminal }) => (terminal?.used ? `${controller.id}/${address}` : [])),
  );
  const log = simulatedLog(project, addresses, { start: START, length, every: SECOND, changes });
  const pieces: string[] = [];
  for await (const piece of writeLog(log)) pieces.push(piece);
  return new TextEncoder().encode(pieces.join(''));
}

async function replayBytes(project: Project, bytes: Uint8Array, afterPiece = (): void => {}): Promise<void> {
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += PIECE) {
      yield bytes.subarray(at, at + PIECE);
      afterPiece();
    }
  }
  const { count } = await replay(project, await readLog(pieces(), project));
  if (count > 0) throw new Error(`${project.name} disagrees with its own log`);
}

async function cpuTime(work: () => unknown): Promise<number> {
  const began = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(began);
  return (user + system) / 1000;
}

async function againstSimulating(name: string, changes: Change[] = []): Promise<Figure[]> {
  const project = example(name);
  const bytes = await csvOf(project, DAY, changes);
  let [simulating, bare, replaying] = [Infinity, Infinity, Infinity];
  for (let round = 0; round < 3; round++) {
    simulating = Math.min(simulating, await cpuTime(() => new Run(Site.start(project, START)).advance(DAY)));
    bare = Math.min(bare, await cpuTime(() => Site.start(project, START).advance(DAY)));
    replaying = Math.min(replaying, await cpuTime(() => replayBytes(project, bytes)));
  }
  return [
    { name: `${project.name}: replaying a day`, value: replaying, unit: 'ms' },
    { name: `${project.name}: against simulating it`, value: replaying / simulating, unit: 'times', atMost: 2 },
    { name: `${project.name}: against simulating it bare`, value: replaying / bare, unit: 'times' },
  ];
}

async function growth(): Promise<Figure> {
  const project = example('air-handler');
  const bytes = await csvOf(project, 4 * DAY);
  const used: number[] = [];
  let pieces = 0;
  await replayBytes(project, bytes, () => ++pieces % 10 === 0 && used.push(memoryInUse()));
  const value = (used.at(-1)! - used[0]!) / 2 ** 20;
  return { name: 'Memory gained during four days of the air handler', value, unit: 'MB', atMost: 2 };
}

export default async (): Promise<Figure[]> => [
  ...(await againstSimulating('air-handler')),
  ...(await againstSimulating('lift-station')),
  ...(await againstSimulating('oven')),
  ...(await againstSimulating('smoke-control', FIRE)),
  await growth(),
];
