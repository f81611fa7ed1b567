import type { PointAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import { memoize } from '../../../core/memoize';
import { wholeNumber, type Value } from '../../../core/value';
import {
  allocate,
  leftOverKey,
  locate,
  NAME,
  parseTerminal,
  readLocation,
  writeLocation,
  type Location,
} from './address';
import { CODES, factoryCount, hasObject, MAX_INSTANCES, type Code } from './catalog';
import type { AsiController, StoredInstance } from './controller';
import type { Instance } from './instance';
import { Memory } from '../sim/memory';
import { bitsBeside, isGuessed, spareRow } from './object';
import { asicRows } from '../objects/system/rows';
import { overlap, type Row } from './row';
import { initialOf, shortName, store, storedRows } from './stored';

/** A controller's settings as memory, to read and never to write. */
export const programOf = memoize((controller: AsiController): Memory => new Memory(controller));

/** The location, or nothing for a terminal and for an address that the controller lacks. */
export function find(controller: AsiController, address: PointAddress): Location | undefined {
  return locateIfThere(programOf(controller), address);
}

function locateIfThere(memory: Memory, address: PointAddress): Location | undefined {
  try {
    return locate(memory, address);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** It tells what a unit is, so it is never compared or downloaded. */
const NOT_TRANSFERRED = asicRows.modelNumber;

/**
 * Each of an instance's static bits once: under the property that applies, else as the file has it. Where a place
 * is a guess, a default says nothing about a real unit, so only what is set is listed.
 */
export function settingRows(instance: Instance): Row[] {
  const { object, memory } = instance;
  const layout = object.definition ?? object.layout;
  const chosen = storedRows(instance, memory.controller.objects?.[object.code]?.[instance.index]);
  const rows = [...object.properties.filter((row) => chosen.includes(row)), ...object.unnamed];
  const readOnly = object.properties.filter(({ role }) => role !== 'setting');
  for (const [attribute, mask] of bitsBeside(layout, [...rows, ...readOnly]))
    rows.push(spareRow(layout, leftOverKey(attribute, mask), attribute, mask));
  if (object.definition) return rows.filter((row) => !isGuessed(object, row) || makesDifference(instance, row));
  if (object.fidelity === 'documented')
    return rows.filter(({ key }) => object.code !== 'SYS' || key !== NOT_TRANSFERRED.key);
  if (memory.controller.layouts?.[object.code]) return rows;
  if (object.code === 'UTL') return instance.used ? rows : [];
  return rows.filter((row) => instance.read(row) !== initialOf(instance, row));
}

/** Whether a stand-in would do anything else if this setting were cleared. */
function makesDifference(instance: Instance, row: Row): boolean {
  const idle = [initialOf(instance, row), instance.object.implied?.(instance, row.key)];
  return instance.applies(row) && !idle.includes(instance.read(row));
}

export const settings = memoize((controller: AsiController): PointAddress[] => {
  const memory = programOf(controller);
  const adjustable = (code: Code): boolean => code !== 'ALO' && hasObject(memory.platform, code);
  return memory
    .all()
    .filter(({ object, index }) => object.code !== 'ALO' || adjustable(CODES[index]!))
    .flatMap((instance) => settingRows(instance).map((row) => instance.addressOf(row)));
});

export function setting(controller: AsiController, address: PointAddress): Value | undefined {
  const location = find(controller, address);
  return location?.row.role === 'setting' ? readLocation(location) : undefined;
}

export function configure(draft: AsiController, address: PointAddress, value: Value): boolean {
  const memory = new Memory(draft);
  if (parseTerminal(memory.platform, address)) return false;
  // Most of what an upload stores is there already.
  const present = locateIfThere(memory, address);
  if (present?.row.role === 'setting' && readLocation(present) === value) return true;
  const location = locate(memory, address, true);
  const { instance, row } = location;
  if (instance.object.code === 'ALO' && row.role === 'setting') {
    writeLocation(location, value);
    resize(memory, CODES[instance.index]!, instance.get('instances'));
  } else if (row.role === 'setting') {
    writeSetting(location, value);
    keepInstance(draft, instance);
  }
  keepAllocation(draft, memory);
  return row.role === 'setting';
}

/** Blanks an instance. It is freed too if it is the last and beyond the factory's, since indexes have no gaps. */
export function removeInstance(draft: AsiController, code: Code, index: number): void {
  const memory = new Memory(draft);
  const count = memory.count(code);
  const instance = memory.instance(code, index);
  if (!instance) return;
  for (const address of Object.keys(draft.notes ?? {}))
    if (address.replace(/^(\w+-\d+).*/, '$1') === instance.address) delete draft.notes?.[address];
  delete draft.objects?.[code]?.[index];
  if (index === count - 1 && count > factoryCount(memory.platform, code)) memory.setCount(code, index);
  keepAllocation(draft, memory);
}

/** Stores an instance of a `new Memory(draft)` in that draft. A copy keeps what its `original` has beside its settings. */
export function keepInstance(draft: AsiController, instance: Instance, original?: StoredInstance): void {
  const { code } = instance.object;
  const stored = store(instance, original ?? draft.objects?.[code]?.[instance.index]);
  const instances = ((draft.objects ??= {})[code] ??= {});
  if (Object.keys(stored).length === 0) delete instances[instance.index];
  else if (JSON.stringify(stored) !== JSON.stringify(instances[instance.index])) instances[instance.index] = stored;
  prune(draft);
}

/** Stores the counts of a `new Memory(draft)` in that draft. */
export function keepAllocation(draft: AsiController, memory: Memory): void {
  for (const code of CODES) {
    const count = memory.count(code);
    if (count === factoryCount(memory.platform, code)) delete draft.allocation?.[code];
    else (draft.allocation ??= {})[code] = count;
  }
  prune(draft);
}

function writeSetting(location: Location, value: Value): void {
  const { instance, row } = location;
  const { storedName } = instance.object.rows;
  const follows = row === NAME && storedName && instance.read(storedName) === shortName(instance.name);
  // A handle left over from another type would otherwise keep the bits that this property now needs.
  if (instance.object.properties.includes(row) && row.kind === 'number' && typeof value === 'number')
    for (const other of instance.object.properties)
      if (other.kind === 'handle' && overlap(row, other) && instance.selects.has(other.at + 3))
        instance.setHandle(other, undefined);
  writeLocation(location, value);
  if (row === storedName && instance.name === '') instance.name = String(value).trim();
  if (follows && instance.has(storedName)) instance.write(storedName, shortName(instance.name));
}

function resize(memory: Memory, code: Code, count: number): void {
  const fixed = code === 'ALO' || code === 'SYS';
  if (fixed && count !== memory.count(code)) throw new InputError(`${code} always has ${memory.count(code)}`);
  if (count > 0) allocate(memory, code, wholeNumber(count, 1, MAX_INSTANCES) - 1);
  const lost = memory.instances(code).find((instance) => instance.index >= count && instance.used);
  if (lost) throw new InputError(`${lost.title} is configured: remove it first`);
  memory.setCount(code, count);
}

function prune(draft: AsiController): void {
  const empty = (record: object | undefined): boolean => record !== undefined && Object.keys(record).length === 0;
  for (const code of CODES) if (empty(draft.objects?.[code])) delete draft.objects?.[code];
  for (const field of ['objects', 'allocation', 'notes'] as const) if (empty(draft[field])) delete draft[field];
}
