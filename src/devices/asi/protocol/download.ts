import { SECOND } from '../../../core/time';
import type { Assignment, Download, Job } from '../../../core/protocol';
import type { Value } from '../../../core/value';
import type { Location } from '../model/address';
import { CODES, titleOf } from '../model/catalog';
import type { AsiController } from '../model/controller';
import { find, programOf, setting, settings as settingsOf } from '../model/settings';
import { attributesOf } from './attributes';
import { confirmRestore } from './outputs';
import type { Remote } from './remote';
import { isBlank } from './write';

const OUTPUT_DISABLE = 'SYS-00.outputDisable';
const PROTECT = 'SYS-00.protectSystemObject';

/** The settings by which the unit is reached, in the order in which they are written. */
const CONNECTION = [
  'lowTokenAddress',
  'highTokenAddress',
  'tokenHoldDefault',
  'localBaudRate',
  'local2BaudRate',
  'modemBaudRate',
  'accessBaudRate',
  'systemBaudRate',
  'localBusAddress',
  'accessAddress',
  'systemBusAddress',
  'tokenEnable',
  'protectSystemObject',
].map((key) => `SYS-00.${key}`);

/** Long enough for the program's first scans. */
const SETTLING = 3 * SECOND;

const isAllocation = ({ point }: Assignment): boolean => point.startsWith('ALO-');
const isConnection = ({ point }: Assignment): boolean => CONNECTION.includes(point);

export function review({ unit, target, changes }: Download<AsiController>): { refusals: string[]; steps: string[] } {
  const wipes = changes.some(isAllocation);
  const outputs = !programOf(target).platform.isSinc;
  const steps = [
    setting(unit, PROTECT) && 'Clear Protect System Object, for the time being',
    outputs && 'Disable all outputs, which stops whatever they run',
    wipes && 'Write the new allocation, which wipes the unit. You then cycle its power.',
    wipes ? 'Write every setting' : 'Write the settings that differ',
    outputs && !setting(target, OUTPUT_DISABLE) && 'Show what will start, and ask before the outputs are restored',
    changes.some(isConnection) && 'Ask, and then change the addresses, baud rates, token settings and protection',
  ];
  return { refusals: rawRefusals(unit, target, wipes), steps: steps.filter((step) => typeof step === 'string') };
}

/** A stand-in lists only the settings that are set, so those that the target has put back are found in the unit's list. */
export function resets(unit: AsiController, target: AsiController): Assignment[] {
  const listed = new Set(settingsOf(target));
  return settingsOf(unit).flatMap((point) => {
    const object = listed.has(point) ? undefined : find(target, point)?.instance.object;
    const guessed = object?.fidelity === 'stand-in' && !unit.layouts?.[object.code] && !target.layouts?.[object.code];
    const value = guessed ? setting(target, point) : undefined;
    return value === undefined ? [] : [{ point, value }];
  });
}

function rawRefusals(unit: AsiController, target: AsiController, wipes: boolean): string[] {
  const [held, wanted] = [programOf(unit), programOf(target)];
  return CODES.flatMap((code) => {
    const [its, ours] = [unit.layouts?.[code], target.layouts?.[code]];
    if (its && ours && (its.size !== ours.size || its.dynamic !== ours.dynamic || its.attributes !== ours.attributes))
      return [`${titleOf(code)} has another layout in the unit than in the project`];
    const lost =
      wipes && its && !ours && held.instances(code).some(({ used, index }) => used && index < wanted.count(code));
    return lost
      ? [
          `The new allocation would wipe the unit's ${titleOf(code)} settings, which the project does not hold: upload the unit first`,
        ]
      : [];
  });
}

/** Outputs are disabled first and restored only on the user's say. What the unit is reached by changes last. */
export async function download(
  job: Job<AsiController>,
  remote: Remote,
  { unit, target, changes, settings }: Download<AsiController>,
): Promise<void> {
  const hasOutputs = !programOf(target).platform.isSinc;
  const secure = async (): Promise<void> => {
    if (hasOutputs && setting(unit, PROTECT)) await job.write([{ point: PROTECT, value: 0 }]);
    if (hasOutputs) await job.write([{ point: OUTPUT_DISABLE, value: 1 }]);
  };
  await secure();
  const allocation = changes.filter(isAllocation);
  if (allocation.length > 0) {
    await reallocate(job, remote, allocation);
    await secure();
  }

  const wanted = await present(job, remote, allocation.length > 0 ? settings : changes);
  await writeProgram(
    job,
    wanted.filter((write) => !isAllocation(write) && !isConnection(write) && write.point !== OUTPUT_DISABLE),
  );

  if (hasOutputs && !setting(target, OUTPUT_DISABLE)) {
    job.progress('Letting the program settle');
    await job.sleep(SETTLING);
    if (await confirmRestore(job, remote)) await job.write([{ point: OUTPUT_DISABLE, value: 0 }]);
  }

  const protection = setting(unit, PROTECT) && setting(target, PROTECT) ? [{ point: PROTECT, value: 1 }] : [];
  const connection = await differing(job, wanted.filter(isConnection));
  const agreed = connection.length > 0 && (await confirmConnection(job, connection));
  const last = [...(agreed ? connection : []), ...protection];
  await job.write(CONNECTION.flatMap((point) => last.find((write) => write.point === point) ?? []));
}

async function reallocate(job: Job<AsiController>, remote: Remote, counts: readonly Assignment[]): Promise<void> {
  await job.write(counts, { readBack: false });
  await job.ask({
    title: "Cycle the unit's power",
    text: 'It takes a new allocation only at power-up, and the reset message is not known. Switch it off and on, wait for its lights to settle, and continue.',
  });
  await job.sleep(SETTLING);
  remote.forget();
  await remote.learnKind(job);
  const found = await job.read(counts.map(({ point }) => point));
  const missed = counts.find(({ value }, place) => found[place] !== value);
  if (!missed) return;
  const title = titleOf(CODES[find(job.controller, missed.point)!.instance.index]!);
  throw new Error(
    `The allocation did not take: ${title} has ${found[counts.indexOf(missed)]} instances, not ${missed.value}. Nothing more was written, and the outputs are still disabled.`,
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

async function differing(job: Job, writes: readonly Assignment[]): Promise<Assignment[]> {
  const held = await job.read(writes.map(({ point }) => point));
  const same = (a: Value | undefined, b: Value): boolean =>
    typeof a === 'number' && typeof b === 'number' ? (a & 0xffff) === (b & 0xffff) : a === b;
  return writes.filter(({ value }, place) => !same(held[place], value));
}

/**
 * Block by block. One whose handles change is disabled meanwhile, and any block is enabled only once it is whole.
 * System comes last, so that the disable flags that a wipe has set keep a partial program off the bus.
 */
async function writeProgram(job: Job<AsiController>, writes: readonly Assignment[]): Promise<void> {
  job.progress('Finding what differs');
  const blocks = new Map<string, (Assignment & Location)[]>();
  for (const write of await differing(job, writes)) {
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
      const { enabled } = instance.object.rows;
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

async function confirmConnection(job: Job<AsiController>, writes: readonly Assignment[]): Promise<boolean> {
  const change = 'Change them';
  const answer = await job.ask({
    title: 'Change how the unit is reached?',
    text: 'Front ends and other controllers must follow. An ASIC/2 takes a new system baud rate at its next power-up.',
    list: writes.map(({ point }) => {
      const { instance, row } = find(job.controller, point)!;
      return `${row.label}: ${instance.label(row)}`;
    }),
    choices: [change, 'Leave them as they are'],
  });
  return answer === change;
}
