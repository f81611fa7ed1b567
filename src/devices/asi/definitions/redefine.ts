import { current, isDraft } from 'immer';
import { messageOf } from '../../../core/errors';
import { formatWithUnits } from '../../../core/format';
import type { Value } from '../../../core/value';
import type { Code } from '../model/catalog';
import type { AsiController } from '../model/controller';
import { formatHandle, sameBits, selectedField, selectFor, type Pointer } from '../model/handle';
import type { Instance } from '../model/instance';
import { isGuessed, isGuessedPlace, type AsiObject } from '../model/object';
import { bitsAt, type Layout, type Row } from '../model/row';
import { keepAllocation, keepInstance } from '../model/settings';
import { shortName, storedRows } from '../model/stored';
import { standInFor } from '../objects/list';
import { Memory } from '../sim/memory';
import { codeOf, MOST_ATTRIBUTES, type Definition } from './definition';

/** Gives an object another definition, or none. Returns, in words, whatever could not be carried over. */
export function redefine(draft: AsiController, code: Code, definition: Definition | undefined): string[] {
  return relayOut(draft, code, () => {
    const others = (draft.definitions ?? []).filter((other) => codeOf(other) !== code);
    draft.definitions = [...others, ...(definition ? [definition] : [])].sort((a, b) => a.number - b.number);
    if (draft.definitions.length === 0) delete draft.definitions;
  });
}

/**
 * Carries an object's settings, and the handles that read it, over a change of its layout. What came from a unit keeps
 * its attributes, since that is where the unit has it. What was entered here keeps its name.
 */
export function relayOut(draft: AsiController, code: Code, change: () => void): string[] {
  const before = new Memory(isDraft(draft) ? current(draft) : structuredClone(draft));
  change();
  const from = before.object(code);
  if (from === new Memory(draft).object(code)) return [];

  const stored = draft.objects?.[code] ?? {};
  if (Object.keys(stored).length > 0) keepAllocation(draft, before);
  for (const instance of Object.values(stored))
    for (const key of ['attributes', ...Object.keys(from.rows)]) delete instance[key];
  const after = new Memory(draft);
  const losses = before.instances(code).flatMap((old) => carrySettings(old, after.instance(code, old.index)!));
  const readers = after.all().filter((reader) => reader.used || reader.object.code === code);
  for (const reader of readers) {
    const moved = storedRows(reader).filter(
      (row) => reader.handle(row) && row.kind === 'handle' && reads(reader, row, from),
    );
    losses.push(...moved.flatMap((row) => followTarget(reader, row, before)));
    if (moved.length > 0 || reader.object.code === code) keepInstance(draft, reader);
  }
  return losses;
}

/** The row that takes over from this one, unless its bits are to stay where they are. */
export function successor(row: Row, { object: from, memory }: Instance, to: AsiObject): Row | undefined {
  const staysPut = from.code === 'UTL' || (memory.controller.layouts?.[from.code] && !isGuessed(from, row));
  if (staysPut) return undefined;
  const isStandIns = from.fidelity === 'stand-in' && row.key in standInFor(from.code)!.rows;
  const isSame = (other: Row): boolean =>
    isStandIns && to.fidelity === 'stand-in' ? other.key === row.key : other.label === row.label;
  return to.properties.find((other) => isSame(other) && other.kind === row.kind && other.role === row.role);
}

function carrySettings(old: Instance, next: Instance): string[] {
  const losses: string[] = [];
  const moving = storedRows(old).flatMap((row) => {
    const to = successor(row, old, next.object);
    const becomesReal = to && isGuessed(old.object, row) && !isGuessed(next.object, to);
    const value = old.read(row) || (becomesReal && old.used && old.object.implied?.(old, row.key)) || 0;
    return value && (to || isGuessed(old.object, row)) ? [{ row, to, value }] : [];
  });
  const left = new Memory(old.memory.controller).instance(old.object.code, old.index)!;
  for (const { row } of moving) left.write(row, row.kind === 'number' ? 0 : '');
  losses.push(...copyAttributes(left, next));

  for (const { row, to, value } of moving) {
    const fault = to ? faultOfWriting(next, to, value) : 'it has no place any more';
    if (fault)
      losses.push(`${old.title} · ${row.label} is ${formatWithUnits(value, old.format(row))}, which is lost: ${fault}`);
  }
  const { storedName } = next.object.rows;
  if (storedName && !next.name) next.name = String(next.read(storedName)).trim();
  if (storedName && !next.memory.controller.layouts?.[next.object.code] && next.read(storedName) === '')
    next.write(storedName, shortName(next.name));
  return losses;
}

function faultOfWriting(instance: Instance, row: Row, value: Value): string | undefined {
  try {
    instance.write(row, value);
    return instance.read(row) === value ? undefined : `it does not fit ${row.label}`;
  } catch (error) {
    return messageOf(error);
  }
}

function copyAttributes(from: Instance, to: Instance): string[] {
  const [source, target] = [from, to].map(({ object }) => object.definition ?? object.layout) as [Layout, Layout];
  const hasPlaces = to.object.fidelity !== 'stand-in' || to.object.definition || to.object.code === 'UTL';
  const wholeOf = (size: number, attribute: number): Row => bitsAt(attribute * size, size === 1 ? 0xff : 0xffff);
  const losses: string[] = [];
  for (let attribute = source.dynamic; attribute < source.attributes; attribute++) {
    const value = from.get(wholeOf(source.size, attribute));
    const fits =
      hasPlaces && attribute >= target.dynamic && attribute < target.attributes && value < 256 ** target.size;
    if (fits) to.set(wholeOf(target.size, attribute), value);
    else if (value !== 0) losses.push(`${from.title} · attribute ${attribute} is ${value}, which is lost`);
  }
  for (const [at, select] of from.selects) {
    const isHandle =
      source.size === target.size && to.object.properties.some((row) => row.kind === 'handle' && row.at + 3 === at);
    if (isHandle) to.selects.set(at, select);
    else if (from.memory.controller.selectCodes?.[select] === undefined)
      losses.push(`${from.title} has a handle with the select ${select}, which is lost`);
  }
  return losses;
}

function reads(reader: Instance, row: Row, { number }: AsiObject): boolean {
  const handle = reader.handle(row)!;
  return 'object' in handle && handle.object === number;
}

/** Points a handle at where its property now lies. */
function followTarget(reader: Instance, row: Row, before: Memory): string[] {
  const handle = reader.handle(row)!;
  if ('constant' in handle) return [];
  const code = codeOf({ number: handle.object });
  const old = before.instance(code, handle.index);
  const place = old ? placeAfter(old, reader.memory.object(code), handle) : handle;
  if (place === 'unknown')
    return [`${reader.title} · ${row.label}, ${formatHandle(handle)}, may now read something else`];
  reader.setHandle(row, { ...handle, ...place });
  return [];
}

type Place = Pick<Pointer, 'attribute' | 'select'>;

/** Where the property at this place lies in the new layout, with the select that it had if that will still do. */
export function placeAfter(old: Instance, object: AsiObject, { attribute, select }: Place): Place | 'unknown' {
  const taken = typeof select === 'string' ? old.rowAt(selectedField(old.object.layout, attribute, select)) : undefined;
  const to = taken && successor(taken, old, object);
  if (!to) return isGuessedPlace(old.object, attribute) ? 'unknown' : { attribute, select };
  const keeps = sameBits(selectedField(object.layout, to.attribute, String(select)), to);
  const fitting = keeps ? select : selectFor(object.layout, to);
  return fitting && to.attribute < MOST_ATTRIBUTES ? { attribute: to.attribute, select: fitting } : 'unknown';
}
