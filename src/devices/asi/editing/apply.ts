// Copies settings from one controller to another, from each block to the one of the same name.
import { produce } from 'immer';
import type { PointAddress } from '../../../core/address';
import { formatWithUnits, fromEngineering, toEngineering } from '../../../core/format';
import { keepMeaning, type Outcome, type Quantity } from '../../../core/meaning';
import { convertUnits } from '../../../core/units';
import type { Value } from '../../../core/value';
import { allocate } from '../model/address';
import { CODES } from '../model/catalog';
import type { AsiController } from '../model/controller';
import { formatHandle } from '../model/handle';
import type { Instance } from '../model/instance';
import { point } from '../model/points';
import type { Row } from '../model/row';
import { configure, find, keepAllocation, programOf, settingRows } from '../model/settings';
import { initialOf } from '../model/stored';
import { constantText } from '../objects/constants';
import { Memory } from '../sim/memory';
import { keepCopiedValues } from './meaning/copies';
import { meaning } from './meaning/meaning';
import { quantities } from './meaning/quantities';

const OWN_ADDRESSES = [
  'systemBusAddress',
  'localBusAddress',
  'accessAddress',
  'serviceAddress',
  'groupAddress1',
  'groupAddress2',
  'ipAddress',
];

/**
 * Whether a setting may go from one controller to others. Each keeps its addresses, the offsets that trim its sensors,
 * and Utility 0, which holds its description. The allocation follows from what is copied.
 */
function isShared({ object: { code }, address }: Instance, { key }: Row): boolean {
  if (code === 'SYS') return !OWN_ADDRESSES.includes(key);
  return code !== 'ALO' && address !== 'UTL-00' && !(code === 'INP' && key === 'offset');
}

/** One setting that differs. */
export interface Transfer {
  from: PointAddress;
  to: PointAddress;
  /** With its handle led to the same block in the target. */
  value: Value;
  name: string;
  /** The block that takes it, where that has another name. */
  into?: string;
  has: string;
  gets: string;
}

export interface Plan {
  transfers: Transfer[];
  /** The blocks that differ and are left out, as the target has another block in their place: "Cooling (Static)". */
  unmatched: string[];
}

/** A block with no namesake goes to the same address if that is free or has no name; with `byAddress`, in any case. */
export function planTransfers(source: AsiController, target: AsiController, byAddress = false): Plan {
  const memory = programOf(target);
  const twinOf = ({ object: { code }, name, index }: Instance): number | undefined => {
    const namesakes = memory.instances(code).filter((other) => name !== '' && other.name === name);
    if (namesakes.length > 0) return (namesakes.find((other) => other.index === index) ?? namesakes[0]!).index;
    const taken = memory.instance(code, index)?.name;
    const claimed = programOf(source)
      .instances(code)
      .some((other) => other.name === taken);
    return !taken || (byAddress && !claimed) ? index : undefined;
  };
  const held = new Map(quantities(target).map((quantity) => [quantity.key, quantity]));
  const given = new Map(quantities(source).map((quantity) => [quantity.key, quantity]));
  const transfers: Transfer[] = [];
  const unmatched = new Set<string>();
  const leaveOut = ({ object, index, title }: Instance): unknown =>
    unmatched.add(`${title} (${memory.instance(object.code, index)!.title})`);

  for (const instance of programOf(source).all()) {
    const index = twinOf(instance);
    if (index === undefined && instance.used) leaveOut(instance);
    if (index === undefined) continue;
    const twin = memory.instance(instance.object.code, index);
    for (const row of settingRows(instance).filter((one) => isShared(instance, one))) {
      const value = ledTo(instance, row, twinOf);
      if (value === undefined) continue;
      const from = instance.addressOf(row);
      const to = `${twin?.address ?? instance.address}.${row.key}`;
      const own = twin?.object === instance.object ? twin.read(row) : initialOf(instance, row);
      const converted = inUnitsOf(given.get(from), held.get(to));
      if (converted === undefined ? own === value : converted === held.get(to)!.raw) continue;
      // The name in the controller follows the block's own.
      if (row.key === 'storedName' && value === initialOf(instance, row)) continue;
      transfers.push({
        ...{ from, to, value, name: point(source, from)!.name },
        into: twin?.name && twin.name !== instance.name ? twin.name : undefined,
        has: twin?.object === instance.object ? show(twin, row) : '',
        gets: show(instance, row),
      });
    }
  }
  return { transfers, unmatched: [...unmatched] };
}

/** Nothing for a handle to a block that the target lacks, where it has another in that place. */
function ledTo(instance: Instance, row: Row, twinOf: (instance: Instance) => number | undefined): Value | undefined {
  const [handle, source] = row.kind === 'handle' ? [instance.handle(row), instance.target(row)?.instance] : [];
  if (handle && 'object' in handle && source) {
    const index = twinOf(source);
    return index === undefined ? undefined : formatHandle({ ...handle, index });
  }
  const indexed = row.indexOf && instance.applies(row) && instance.memory.instance(row.indexOf, instance.get(row));
  return indexed ? twinOf(indexed) : instance.read(row);
}

function inUnitsOf(given: Quantity | undefined, held: Quantity | undefined): number | undefined {
  if (!given?.format.units || !held?.format.units) return undefined;
  const { raw, format } = given;
  const value = convertUnits(toEngineering(raw, format), format.units!, held.format.units, format.difference);
  return value === undefined ? undefined : fromEngineering(value, held.format);
}

function show(instance: Instance, row: Row): string {
  if (row.kind !== 'handle') return formatWithUnits(instance.read(row), instance.format(row));
  const source = instance.target(row)?.address;
  const name = source && point(instance.memory.controller, source)?.name;
  return constantText(instance, row) ?? name ?? String(instance.read(row));
}

/** The blocks that they bring into use get their names. Throws an `InputError` for a setting that cannot go. */
export function applyTransfers(
  source: AsiController,
  target: AsiController,
  transfers: readonly Transfer[],
): Outcome<AsiController> {
  const edited = produce(target, (draft) => {
    for (const { from, to, value } of transfers) {
      const { name } = find(source, from)!.instance;
      if (name && !find(draft, to)?.instance.used) configure(draft, to.replace(/\.\w+$/, '.name'), name);
      configure(draft, to, value);
      makeRoomFor(draft, to);
    }
  });
  const destinations = new Map(transfers.map(({ from, to }) => [from, to]));
  // The source's blocks are whole as they are, so they want none of a new type's defaults.
  const own = keepMeaning({ ...meaning, follow: undefined }, target, edited, { given: [...destinations.values()] });
  const originals = quantities(source).flatMap((quantity) =>
    destinations.has(quantity.key) ? { ...quantity, key: destinations.get(quantity.key)! } : [],
  );
  const copied = keepCopiedValues(originals, own.result);
  return { result: copied.result, consequences: [...own.consequences, ...copied.consequences] };
}

function makeRoomFor(draft: AsiController, address: PointAddress): void {
  const { instance, row } = find(draft, address)!;
  const handle = row.kind === 'handle' ? instance.handle(row) : undefined;
  const code = handle && 'object' in handle && CODES[handle.object];
  if (!code) return;
  const memory = new Memory(draft);
  allocate(memory, code, handle.index);
  keepAllocation(draft, memory);
}
