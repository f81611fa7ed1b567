import type { Assignment, Download, Job } from '../../../core/protocol';
import { sameValue } from '../../../core/point';
import { SECOND } from '../../../core/time';
import type { Value } from '../../../core/value';
import type { Location } from '../model/address';
import { CODES, titleOf } from '../model/catalog';
import type { AsiController } from '../model/controller';
import { point as pointOf } from '../model/points';
import { find, programOf, setting } from '../model/settings';
import { attributesOf, enableRowOf } from './attributes';
import { changeConnection } from './connection';
import type { Remote } from './remote';
import { restoreOutputs } from './restore';
import { isAllocation, isConnection, OUTPUT_DISABLE, PROTECT } from './stages';
import { isBlank } from './write';

/** Long enough for the program's first scans. */
const SETTLING = 3 * SECOND;

/** The counts that may have been written, and that the unit takes only at its next power-up. */
interface Checkpoint {
  pending: string[];
}

/**
 * Outputs are disabled first and restored only on the user's say. What the unit is reached by changes last.
 * Gives what the user must still see to.
 */
export async function download(
  job: Job<AsiController>,
  remote: Remote,
  { unit, target, changes, settings, checkpoint }: Download<AsiController>,
): Promise<string[]> {
  const hasOutputs = !programOf(target).platform.isSinc;
  const secure = async (): Promise<void> => {
    if (hasOutputs && setting(unit, PROTECT)) await job.write([{ point: PROTECT, value: 0 }]);
    if (hasOutputs) await job.write([{ point: OUTPUT_DISABLE, value: 1 }]);
  };
  await secure();
  // A count that a broken-off download left behind would wipe the unit at the next power cut.
  const { pending = [] } = (checkpoint ?? {}) as Partial<Checkpoint>;
  const allocation = changes.filter(isAllocation);
  await job.write(
    settings.filter(({ point }) => pending.includes(point) && !allocation.some((count) => count.point === point)),
    { readBack: false },
  );
  if (allocation.length > 0) {
    await job.checkpoint({ pending: [...pending, ...allocation.map(({ point }) => point)] } satisfies Checkpoint);
    await reallocate(job, remote, allocation);
    await secure();
  }

  const wanted = await present(job, remote, allocation.length > 0 ? settings : changes);
  job.progress('Finding what differs');
  const unwritten = await differing(
    job,
    wanted.filter((write) => !isAllocation(write) && write.point !== OUTPUT_DISABLE),
  );
  await writeProgram(
    job,
    unwritten.filter((write) => !isConnection(write)),
  );

  const restores = hasOutputs && !setting(target, OUTPUT_DISABLE);
  if (restores) {
    job.progress('Letting the program settle');
    await job.sleep(SETTLING);
  }
  const failures = restores ? await restoreOutputs(job, remote) : [];
  const protects = !!setting(unit, PROTECT) && !!setting(target, PROTECT);
  const last = unwritten.filter((write) => isConnection(write) && !(protects && write.point === PROTECT));
  const unreached = await changeConnection(job, last, { protects, isHeldBack: !failures });
  return [...(failures ?? ['The outputs are still disabled.']), ...unreached];
}

async function reallocate(job: Job<AsiController>, remote: Remote, counts: readonly Assignment[]): Promise<void> {
  await job.write(counts, { readBack: false });
  await job.ask({
    title: "Cycle the unit's power",
    text: 'A unit takes a new allocation only at power-up, and Fieldbench cannot reset it. Switch it off and on, wait for its lights to settle, and continue.',
  });
  await job.sleep(SETTLING);
  remote.forget();
  await remote.learnKind(job);
  job.progress('Reading the allocation back');
  const found = await job.read(counts.map(({ point }) => point));
  const missed = counts.find(({ value }, place) => found[place] !== value);
  if (!missed) return;
  const title = titleOf(CODES[find(job.controller, missed.point)!.instance.index]!);
  throw new Error(
    `The allocation did not take: ${title} has ${found[counts.indexOf(missed)]} instances, not ${missed.value}. The outputs are still disabled, and the next power-up may wipe the unit. Resume and cycle its power, or restore the backup`,
  );
}

/** Leaves out the blank settings that this unit has no place for. */
async function present(job: Job<AsiController>, remote: Remote, writes: readonly Assignment[]): Promise<Assignment[]> {
  const kept: Assignment[] = [];
  for (const write of writes) {
    const { instance, row } = find(job.controller, write.point)!;
    const { dynamic, attributes } = await remote.allocated(job, instance.object.code);
    if (!isBlank(write.value) || (row.attribute >= dynamic && attributesOf(instance, row).at(-1)! < attributes))
      kept.push(write);
  }
  return kept;
}

async function differing(job: Job<AsiController>, writes: readonly Assignment[]): Promise<Assignment[]> {
  const held = await job.read(writes.map(({ point }) => point));
  return writes.filter(({ point, value }, place) => !sameValue(pointOf(job.controller, point)!, held[place], value));
}

/**
 * Block by block. One whose handles change is disabled meanwhile, and any block is enabled only once it is whole.
 * System comes last, so that the disable flags that a wipe has set keep a partial program off the bus.
 */
async function writeProgram(job: Job<AsiController>, writes: readonly Assignment[]): Promise<void> {
  const blocks = new Map<string, (Assignment & Location)[]>();
  for (const write of writes) {
    const location = find(job.controller, write.point)!;
    blocks.set(location.instance.address, [
      ...(blocks.get(location.instance.address) ?? []),
      { ...location, ...write },
    ]);
  }
  const isSystem = (block: readonly Location[]): number => Number(block[0]!.instance.object.code === 'SYS');
  const ordered = [...blocks.values()]
    .sort((a, b) => isSystem(a) - isSystem(b))
    .flatMap((block): Assignment[] => {
      const { instance } = block[0]!;
      const enabled = enableRowOf(instance.object);
      const [handles, others] = [
        block.filter(({ row }) => row.kind === 'handle'),
        block.filter(({ row }) => row.kind !== 'handle' && row !== enabled),
      ];
      const enable = (value: Value): Assignment[] => (enabled ? [{ point: instance.addressOf(enabled), value }] : []);
      const switched = block.some(({ row }) => row === enabled);
      const running = instance.enabled !== switched;
      const stops = running && (handles.length > 0 || switched);
      return [
        ...(stops ? enable(0) : []),
        ...others,
        ...handles,
        ...(instance.enabled && (stops || switched) ? enable(1) : []),
      ];
    });
  await job.write(ordered.map(({ point, value }) => ({ point, value })));
}
