import type { PointAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import type { Quantity } from '../../../core/meaning';
import { allocate, TERMINAL_OBJECTS } from '../model/address';
import { blockAddress, factoryCount, isCode, maxCount, titleOf, type Code } from '../model/catalog';
import type { AsiController, StoredInstance } from '../model/controller';
import type { Instance } from '../model/instance';
import { Memory } from '../sim/memory';
import type { AsiObject } from '../model/object';
import { totalUsage } from '../objects/allocation';
import { referencesOf, remapInstance } from '../model/references';
import type { Row } from '../model/row';
import { keepAllocation, keepInstance, programOf } from '../model/settings';
import { load, storedRows } from '../model/stored';
import { quantities } from './meaning/quantities';

export interface ClipBlock {
  code: Code;
  /** What the clip's own handles know it by. */
  index: number;
  settings: StoredInstance;
  note?: string;
  /** For a copy, the object whose layout its settings follow. */
  object?: AsiObject;
  /** For a copy, what its numbers stood for where it came from. */
  quantities?: Quantity[];
}

/** Instances apart from any controller: a copy, a pattern, or a new block. */
export interface Clip {
  blocks: ClipBlock[];
  /** The controller that it was copied from, and the names there of the other blocks that it points at. */
  origin?: { id: string; names: Record<string, string> };
}

interface Pasted {
  /** Each new block's index, in the clip's order. */
  indexes: number[];
  /** The handles that were cleared, because their source is not in this controller. */
  cleared: string[];
}

/** There is one of each, and it is the same in every controller. */
export const SINGLE_OBJECTS: readonly Code[] = ['ALO', 'SYS', 'CLK'];

/** Their indexes are terminals. */
export const HARDWARE_OBJECTS: readonly Code[] = ['INP', 'OUT', 'ANO'];

export function copy(controller: AsiController, addresses: readonly string[]): Clip {
  const chosen = programOf(controller)
    .all()
    .filter(({ address, object }) => addresses.includes(address) && !SINGLE_OBJECTS.includes(object.code));
  const sources = chosen.flatMap(sourcesOf);
  return {
    blocks: chosen.map(({ object, index, address }) => ({
      code: object.code,
      index,
      settings: controller.objects?.[object.code]?.[index] ?? {},
      note: controller.notes?.[address],
      object,
      quantities: quantities(controller).filter(({ key }) => key.startsWith(`${address}.`)),
    })),
    origin: { id: controller.id, names: Object.fromEntries(sources.map(({ address, name }) => [address, name])) },
  };
}

/**
 * Handles within the clip follow the copies. In another controller, the rest go to the block of the same name, and
 * are cleared if there is none, since that address holds something else here. The blocks keep clear of the points in
 * `held`, which something outside the controller names, while there is room elsewhere.
 */
export function paste(draft: AsiController, { blocks, origin }: Clip, held: readonly PointAddress[] = []): Pasted {
  const memory = new Memory(draft);
  requireSameLayouts(memory, blocks);
  const existing = memory.all();
  const indexes = placesFor(memory, blocks, new Set(held.map(blockNamedBy)));
  const moves = new Map(
    blocks.map(({ code, index }, at) => [blockAddress(code, index), blockAddress(code, indexes[at]!)]),
  );
  const foreign = origin && origin.id !== draft.id ? origin.names : {};
  const destination = (address: string): string | undefined => {
    const name = foreign[address];
    if (moves.has(address) || name === undefined) return moves.get(address) ?? address;
    if (SINGLE_OBJECTS.some((code) => address.startsWith(code))) return address;
    return existing.find((other) => name && other.name === name && address.startsWith(other.object.code))?.address;
  };

  const names = new Set(existing.map(({ name }) => name));
  const cleared: string[] = [];
  blocks.forEach(({ code, settings, note }, at) => {
    allocate(memory, code, indexes[at]!);
    const instance = memory.instance(code, indexes[at]!)!;
    load(instance, { ...settings, name: settings.name && freeName(settings.name, names) });
    for (const row of storedHandles(instance)) {
      const [source] = /^\w+-\d+/.exec(String(instance.read(row))) ?? [];
      if (!source || destination(source)) continue;
      instance.setHandle(row, undefined);
      cleared.push(`${instance.title} · ${instance.labelOf(row)}`);
    }
    remapInstance(instance, (address) => destination(address) ?? address);
    keepInstance(draft, instance, settings);
    if (note) (draft.notes ??= {})[instance.address] = note;
  });
  requireRoom(memory);
  keepAllocation(draft, memory);
  return { indexes, cleared };
}

/** An object may be a stand-in in one controller, and raw or defined in another. Until it is defined, Utility goes by attribute. */
function requireSameLayouts(memory: Memory, blocks: readonly ClipBlock[]): void {
  const byAttribute = (object: AsiObject): boolean => object.code === 'UTL' && !object.definition;
  const odd = blocks.find(
    ({ code, object }) => object && object !== memory.object(code) && ![object, memory.object(code)].every(byAttribute),
  );
  if (odd)
    throw new InputError(
      `${titleOf(odd.code)} is laid out differently in ${memory.controller.id}, so its settings cannot be pasted there`,
    );
}

export function requireRoom(memory: Memory): void {
  const used = totalUsage(memory);
  for (const kind of ['static', 'dynamic'] as const) {
    const [needed, available] = [used[`${kind}Bytes`], memory.platform.model[`${kind}Bytes`]];
    if (needed > available)
      throw new InputError(`That would need ${needed} bytes of ${kind} memory, and this model has ${available}`);
  }
}

/** What it points at, by a handle or by an index. */
function sourcesOf(instance: Instance): Instance[] {
  const indexed = instance.object.properties.map(
    (row) => row.indexOf && instance.applies(row) && instance.memory.instance(row.indexOf, instance.get(row)),
  );
  const handled = storedHandles(instance).map((row) => instance.target(row)?.instance);
  return [...indexed, ...handled].flatMap((source) => source || []);
}

function storedHandles(instance: Instance): Row[] {
  return storedRows(instance).filter(({ kind }) => kind === 'handle');
}

function blocksPointedAt(memory: Memory): Set<string | undefined> {
  const references = memory.all().flatMap(referencesOf);
  return new Set(references.map(({ source }) => blockNamedBy(source)));
}

/** The next indexes past the allocation, but for those of deleted blocks that a handle or `held` still names. */
export function newIndexes(memory: Memory, code: Code, count: number, held: readonly PointAddress[] = []): number[] {
  const named = new Set([...blocksPointedAt(memory), ...held.map(blockNamedBy)]);
  const indexes: number[] = [];
  for (let index = memory.count(code); indexes.length < count; index++)
    if (!named.has(blockAddress(code, index))) indexes.push(index);
  return indexes;
}

/** It need not be allocated. A terminal stands for the block that serves it. */
function blockNamedBy(address: PointAddress): string | undefined {
  const [, name = '', number] = /^(\w+)-(\d+)/.exec(address.toUpperCase()) ?? [];
  if (isCode(name)) return blockAddress(name, Number(number));
  const code = TERMINAL_OBJECTS[name as keyof typeof TERMINAL_OBJECTS] as Code | undefined;
  return code && blockAddress(code, Number(number) - 1);
}

/** Blocks keep their order, which a latch depends on. Terminals keep their spacing too, for outputs that are pairs. */
function placesFor(memory: Memory, blocks: readonly ClipBlock[], held: ReadonlySet<string | undefined>): number[] {
  const pointedAt = blocksPointedAt(memory);
  const places = new Map<ClipBlock, number>();
  for (const code of new Set(blocks.map((block) => block.code))) {
    const alike = blocks.filter((block) => block.code === code).sort((a, b) => a.index - b.index);
    const hardware = HARDWARE_OBJECTS.includes(code);
    const free = Array.from({ length: maxCount(memory.platform, code) }, (_, index) => index).filter((index) => {
      const reserved = !hardware && index < factoryCount(memory.platform, code);
      return !reserved && !memory.instance(code, index)?.used && !pointedAt.has(blockAddress(code, index));
    });
    const first = alike[0]!.index;
    const spaced = (start: number): number[] => alike.map(({ index }) => start + index - first);
    const among = (indexes: number[]): number[] | undefined =>
      hardware
        ? [first, ...indexes].map(spaced).find((run) => run.every((index) => indexes.includes(index)))
        : indexes.slice(0, alike.length);
    const unnamed = free.filter((index) => !held.has(blockAddress(code, index)));
    const found = [unnamed, free].map(among).find((run) => run?.length === alike.length);
    if (!found) throw new InputError(`There is no room for ${alike.length} more of ${titleOf(code)}`);
    alike.forEach((block, at) => places.set(block, found[at]!));
  }
  return blocks.map((block) => places.get(block)!);
}

/** Takes the name, with the next number if it is in use. */
function freeName(wanted: string, taken: Set<string>): string {
  const [, stem = wanted, digits = '1'] = /^(.*) (\d{1,6})$/.exec(wanted) ?? [];
  let name = wanted;
  for (let number = Number(digits) + 1; taken.has(name); number++) name = `${stem} ${number}`;
  taken.add(name);
  return name;
}
