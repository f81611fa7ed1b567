import { messageOf } from '../../../core/errors';
import { Forbidden, Refused } from '../../../core/link-errors';
import type { Assignment, Job } from '../../../core/protocol';
import type { Value } from '../../../core/value';
import { rowWritten, type Location } from '../model/address';
import type { AsiController } from '../model/controller';
import { parseHandle } from '../model/handle';
import type { Instance } from '../model/instance';
import { isLaidOut } from '../model/object';
import type { Row } from '../model/row';
import { settingRows } from '../model/settings';
import { asicRows } from '../objects/system/rows';
import { attributeIn, attributesOf, blockOf, enableRowOf, locateInUnit, twinOf } from './attributes';
import { ADDRESSES, addressRefusal, handleRefusals } from './obstacles';
import { must, type Remote } from './remote';
import { confirmRestore } from './restore';

/** For each baud rate that takes effect at once, the address of its port. */
const BAUD_RATES: Readonly<Record<string, string>> = {
  localBaudRate: 'localBusAddress',
  accessBaudRate: 'accessAddress',
  systemBaudRate: 'systemBusAddress',
};

const RESTORING_ACTIONS = [12, 21];

/** Why a value can never be sent to this unit, if so. */
export function refusalOf(controller: AsiController, remote: Remote, { point, value }: Assignment): string | undefined {
  try {
    const location = locateInUnit(controller, point, remote);
    const row = rowWritten(location, value);
    if (row.kind === 'handle') return handleRefusal(controller, remote, value);
    return numberRefusal(location, remote, value);
  } catch (error) {
    return messageOf(error);
  }
}

function handleRefusal(controller: AsiController, remote: Remote, value: Value): string | undefined {
  const refusals = handleRefusals(controller, parseHandle(String(value)));
  // A simulated unit has our own stand-ins, and a code for every select.
  return refusals.find(({ cause }) => !remote.isSimulator || cause === 'code' || cause === 'counterpart')?.reason;
}

function numberRefusal({ instance, row }: Location, remote: Remote, value: Value): string | undefined {
  const { object } = instance;
  const { code, properties } = object;
  const listed = properties.includes(row) || settingRows(instance).some(({ key }) => key === row.key);
  if (!listed && isLaidOut(object)) return 'send its properties one by one, and not the raw attribute';
  const wrongAddress = addressRefusal(instance, row, Number(value));
  if (wrongAddress) return wrongAddress.reason;
  const actual = remote.allocation.get(code);
  if (!actual || actual.count === 0 || isBlank(value)) return undefined;
  if (attributesOf(instance, row).at(-1)! >= actual.attributes) return "the unit's firmware lacks it";
  return row.role === 'setting' && row.attribute < actual.dynamic ? 'in the unit it is not a setting' : undefined;
}

export function isBlank(value: Value): boolean {
  return value === 0 || value === '';
}

/** Changes one property's bits, and leaves the rest of their attributes as the unit has them. */
export async function writeValue(
  job: Job<AsiController>,
  remote: Remote,
  { point, value }: Assignment,
  downloading: boolean,
): Promise<void> {
  await remote.learnKind(job);
  const location = locateInUnit(job.controller, point, remote);
  const { instance } = location;
  const row = rowWritten(location, value);
  if (instance.object.code === 'ALO' && !downloading)
    throw new Forbidden('Changing the allocation wipes the unit, so only a download does it');
  const block = await blockOf(job, remote, instance);
  const attributes = attributesOf(instance, row);
  const enabled = enableRowOf(instance.object);
  const guards =
    instance.object.code === 'SYS'
      ? systemGuards(instance)
      : row.kind === 'handle' && enabled
        ? [enabled.attribute]
        : [];
  const found = await remote.fetch(job, block, [...attributes, ...guards], block.dynamic);
  for (const attribute of guards) must(found.get(attribute));
  if (attributes.some((attribute) => must(found.get(attribute)) === null))
    throw new Refused('The unit has no such attribute');

  const [before, after] = [twinOf(instance, remote, found), twinOf(instance, remote, found)];
  after.write(row, location.test ? Number(value !== 0) : value);
  const changed = attributes.filter(
    (attribute) => row.role === 'command' || attributeIn(after, attribute) !== found.get(attribute),
  );
  if (row.kind === 'handle' && changed.length > 1 && enabled && before.is(enabled))
    throw new Forbidden('A running block must never have half a handle: disable it first, or use a download');
  if (instance.object.code === 'SYS') {
    requireUnprotected(before, row);
    if (!downloading && restoresOutputs(before, after, row) && (await confirmRestore(job, remote)) === undefined)
      throw new Forbidden('The outputs stay disabled');
  }

  // A block with no Index Enable cannot be stopped, so its handle goes in one frame.
  const frames = row.kind === 'handle' && !enabled && changed.length > 1 ? [attributes] : changed.map((one) => [one]);
  for (const frame of frames)
    await remote.write(
      job,
      block,
      frame[0]!,
      frame.map((attribute) => attributeIn(after, attribute)),
    );
  if (instance.object.code === 'SYS') await follow(job, before, row, Number(value));
}

function systemGuards({ object: { rows } }: Instance): number[] {
  return [...ADDRESSES, 'protectSystemObject', 'outputDisable'].flatMap((key) => rows[key]?.attribute ?? []);
}

function requireUnprotected(system: Instance, row: Row): void {
  const { protectSystemObject } = asicRows;
  if (!system.platform.isSinc && system.read(protectSystemObject) && row.attribute < protectSystemObject.attribute)
    throw new Forbidden('Protect System Object is set in the unit: clear that first');
}

function restoresOutputs(before: Instance, after: Instance, row: Row): boolean {
  const { outputDisable } = asicRows;
  if (before.platform.isSinc || !before.is(outputDisable)) return false;
  return row.role === 'command' ? RESTORING_ACTIONS.includes(after.get(row)) : !after.is(outputDisable);
}

/** Goes with the unit, if it has just left the address or the baud rate that it is reached by. */
async function follow(job: Job, before: Instance, row: Row, value: number): Promise<void> {
  if (value === 0) return;
  if (ADDRESSES.includes(row.key) && before.get(row) === job.unit) await job.follow({ unit: value });
  const port = BAUD_RATES[row.key];
  const atOnce = port && (row.key !== 'systemBaudRate' || before.platform.isSinc);
  if (atOnce && before.get(port) === job.unit) await job.follow({ baud: value });
}
