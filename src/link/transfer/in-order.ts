// The download of a family that has no stages of its own: the changes in order, and last those that can cut the connection.
import { formatWithUnits } from '../../core/format';
import { sameValue } from '../../core/point';
import type { Assignment } from '../../core/protocol';
import type { RunningJob } from '../unit/job';
import type { UnitConnection } from '../unit/unit-connection';

interface Stages {
  ordinary: Assignment[];
  /** Those that may be the unit's address, by their value alone. */
  doubtful: Assignment[];
  /** Those that the unit can be followed through come first. */
  connection: Assignment[];
}

function stagesOf({ writer }: RunningJob, changes: readonly Assignment[]): Stages {
  const judged = changes.map((write) => ({ write, change: writer.connectionChange(write) }));
  const likely = judged.filter(({ change }) => change?.isLikely);
  const rank = ({ change }: (typeof judged)[number]): number => (change?.unit ? 0 : change?.baud ? 1 : 2);
  return {
    ordinary: judged.filter(({ change }) => !change).map(({ write }) => write),
    doubtful: judged.filter(({ change }) => change && !change.isLikely).map(({ write }) => write),
    connection: likely.sort((a, b) => rank(a) - rank(b)).map(({ write }) => write),
  };
}

/** For the preview. There are none where there is only the one. */
export function stepsInOrder(job: RunningJob, changes: readonly Assignment[]): string[] {
  const { connection } = stagesOf(job, changes);
  if (connection.length === 0) return [];
  return [
    ...(connection.length < changes.length ? ['Write the other settings, and read each back'] : []),
    `Ask, and then change what the unit is reached by: ${namesOf(job, connection)}`,
  ];
}

/** A unit must not be given the address of another. */
export async function addressRefusals(
  { requester }: UnitConnection,
  job: RunningJob,
  writes: readonly Assignment[],
): Promise<string[]> {
  const refusals: string[] = [];
  for (const write of writes) {
    const address = job.writer.connectionChange(write)?.unit;
    if (address !== undefined && address !== job.unit && (await requester.isTaken(job, address)))
      refusals.push(`${job.writer.nameOf(write.point)}: another unit already answers at address ${address}`);
  }
  return refusals;
}

/** Gives warnings for the report. */
export async function writeInOrder(
  unit: UnitConnection,
  job: RunningJob,
  changes: readonly Assignment[],
): Promise<string[]> {
  const { ordinary, doubtful, connection } = stagesOf(job, changes);
  await job.write(ordinary);
  await requireUnchanged(unit, job, ordinary);
  const isLost = await writeWhileInReach(job, doubtful, connection.length);
  if (connection.length > 0 && !(await agreesTo(unit, job, connection)))
    return [`Left as they were: ${namesOf(job, connection)}.`];
  if (isLost || (await writeWhileInReach(job, connection, 0))) return [`${lastProblem(job)}.`];
  return [];
}

/** A later write may have moved an earlier one, as a new limit moves a setpoint. */
async function requireUnchanged(
  { family }: UnitConnection,
  job: RunningJob,
  written: readonly Assignment[],
): Promise<void> {
  job.progress('Reading everything back');
  const found = await job.read(written.map(({ point }) => point));
  for (const [index, { point: address, value }] of written.entries()) {
    const point = family.point(job.controller, address)!;
    if (!sameValue(point, found[index], value))
      throw new Error(`${point.name} has changed again, to ${formatWithUnits(found[index]!, point.format)}`);
  }
}

/** Tells whether the last of all put the unit out of reach. Throws if an earlier one did. */
async function writeWhileInReach(job: RunningJob, writes: readonly Assignment[], afterThese: number): Promise<boolean> {
  for (const [index, write] of writes.entries()) {
    await job.write([write]);
    if (job.writer.entries.at(-1)!.outcome === 'confirmed') continue;
    if (index < writes.length - 1 || afterThese > 0) throw new Error(lastProblem(job));
    return true;
  }
  return false;
}

async function agreesTo({ family }: UnitConnection, job: RunningJob, writes: readonly Assignment[]): Promise<boolean> {
  const change = 'Change them';
  const answer = await job.ask({
    title: 'Change how the unit is reached?',
    text: 'All else has been written. These can cut the connection, and every other master must follow them.',
    list: writes.map(({ point, value }) => {
      const { name, format } = family.point(job.controller, point)!;
      return `${name}: from ${formatWithUnits(job.writer.known.get(point)!, format)} to ${formatWithUnits(value, format)}`;
    }),
    choices: [change, 'Leave them as they are'],
  });
  return answer === change;
}

function lastProblem({ writer }: RunningJob): string {
  const { name, problem } = writer.entries.at(-1)!;
  return problem?.startsWith(name) ? problem : `${name}: ${problem}`;
}

function namesOf({ writer }: RunningJob, writes: readonly Assignment[]): string {
  return writes.map(({ point }) => writer.nameOf(point)).join(', ');
}
