import type { Finding } from '../../../core/finding';
import { memoize } from '../../../core/memoize';
import { CODES, titleOf, type Code } from '../model/catalog';
import { checkSetting } from '../model/check';
import type { AsiController } from '../model/controller';
import type { Handle } from '../model/handle';
import type { Instance } from '../model/instance';
import { isGuessed, isGuessedPlace, type AsiObject } from '../model/object';
import type { Row } from '../model/row';
import { programOf, settingRows } from '../model/settings';
import { isToMany } from '../network/message';

/** Why a setting cannot go to a real unit. */
export interface WriteRefusal {
  cause: 'definition' | 'counterpart' | 'select' | 'code' | 'address' | 'value';
  /** The object that lacks a definition or a counterpart. */
  object?: Code;
  /** As the end of a sentence that starts with the setting's name. */
  reason: string;
}

export interface Obstacle extends WriteRefusal {
  instance: Instance;
  row: Row;
}

export const ADDRESSES = ['systemBusAddress', 'localBusAddress', 'accessAddress'];

/** All that would make a download refuse, as far as the project tells. The errors of its checks do so too. */
export const obstaclesOf = memoize((controller: AsiController): Obstacle[] => {
  const instances = programOf(controller)
    .all()
    .filter(({ used, object }) => object.code === 'SYS' || (used && object.code !== 'ALO'));
  return instances.flatMap((instance) =>
    settingRows(instance).flatMap((row) => refusalsOf(instance, row).map((refusal) => ({ ...refusal, instance, row }))),
  );
});

export function obstacleFindings(controller: AsiController): Finding[] {
  return obstaclesOf(controller).map(({ instance, row, reason }) =>
    instance.finding('error', row, `${row.label} cannot be downloaded: ${reason}`),
  );
}

function refusalsOf(instance: Instance, row: Row): WriteRefusal[] {
  const { controller } = instance.memory;
  const found = [
    isGuessed(instance.object, row) ? unknownPlace(instance.object) : undefined,
    ...(row.kind === 'handle' ? handleRefusals(controller, instance.handle(row)) : []),
    addressRefusal(instance, row, Number(instance.read(row))),
    valueRefusal(instance, row),
  ];
  return found.filter((refusal) => refusal !== undefined);
}

export function noDefinitionOf(code: Code): string {
  return `Fieldbench has no definition of ${titleOf(code)} yet. The vendor's chapter ${CODES.indexOf(code)} has it.`;
}

/** For a property that only a stand-in has. */
export function unknownPlace({ code, title, definition }: AsiObject, subject = 'it'): WriteRefusal {
  return definition
    ? { cause: 'counterpart', object: code, reason: `${subject} has no counterpart in the definition of ${title}` }
    : { cause: 'definition', object: code, reason: noDefinitionOf(code) };
}

export function handleRefusals(controller: AsiController, handle: Handle | undefined): WriteRefusal[] {
  if (!handle || 'constant' in handle) return [];
  const code = CODES[handle.object];
  const target = code && programOf(controller).object(code);
  const { select, attribute } = handle;
  const found: WriteRefusal[] =
    target && isGuessedPlace(target, attribute) ? [unknownPlace(target, 'what it reads')] : [];
  const codes = controller.selectCodes ?? {};
  if (typeof select === 'string' && !(select in codes))
    found.push({ cause: 'select', reason: `the code of ${select} has not been learned from a unit` });
  if (typeof select === 'number' && !controller.layouts && !Object.values(codes).includes(select))
    found.push({ cause: 'code', reason: 'its select code did not come from a unit' });
  return found;
}

export function addressRefusal({ object }: Instance, { key }: Row, value: number): WriteRefusal | undefined {
  const isWrong = isToMany(value) || (value === 0 && key === 'systemBusAddress');
  if (object.code !== 'SYS' || !ADDRESSES.includes(key) || !isWrong) return undefined;
  return { cause: 'address', reason: `${value} is not an address that a unit can have` };
}

/** A value that came from a unit may go back to it, whatever the manual says. */
function valueRefusal(instance: Instance, row: Row): WriteRefusal | undefined {
  const { object, platform, memory } = instance;
  const isLacking = object.fidelity === 'documented' && row.attribute >= (object.attributesIn?.(platform) ?? Infinity);
  if (isLacking && instance.read(row))
    return { cause: 'value', reason: `firmware ${platform.firmware} has no place for it` };
  const isOdd = !memory.controller.layouts && instance.has(row) && checkSetting(instance, row).length > 0;
  return isOdd ? { cause: 'value', reason: `it does not take the value ${instance.label(row)}` } : undefined;
}
