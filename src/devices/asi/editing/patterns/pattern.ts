// A few blocks that do one job, and how they join the rest of a program.
import { InputError } from '../../../../core/errors';
import { fromEngineering, unitsOf } from '../../../../core/format';
import type { Point } from '../../../../core/point';
import type { Degrees } from '../../../../core/units';
import { blockAddress, type Code } from '../../model/catalog';
import type { AsiController, StoredInstance } from '../../model/controller';
import { point, points } from '../../model/points';
import { handleTo } from '../../model/references';
import { configure, find, programOf } from '../../model/settings';
import { isBinary } from '../../objects/binary-output/rows';
import { constantFormat } from '../../objects/constants';
import { paste, type ClipBlock } from '../clip';

/** Where a pattern joins the program. */
export interface Port {
  label: string;
  /** What it reads, or the sort of output that it drives. */
  takes: 'temperature' | 'state' | 'relay' | 'analog output';
  /** The names that it is likely to be joined to, the likeliest first. */
  names: readonly RegExp[];
  /** What it does with nothing joined, if it can do without. */
  without?: string;
  /** For an output: the block that drives it, by its address within the pattern. */
  from?: string;
}

export interface Pattern {
  name: string;
  description: string;
  /** A setting may also be one of the `ports`, or a `Temperature`. */
  blocks: ClipBlock[];
  ports?: readonly Port[];
}

/** A round figure in each of the two units. */
export type Temperature = Record<Degrees, number>;

/** By port: the point that it reads, or the handle that it is written to. */
export type Joins = ReadonlyMap<Port, string | undefined>;

export function block(code: Code, index: number, name: string, note: string, settings: StoredInstance): ClipBlock {
  return { code, index, note, settings: { name, ...(code !== 'SCH' && { enabled: true }), ...settings } };
}

/** What a port can be joined to. */
export function candidatesFor(controller: AsiController, { takes }: Port): Pick<Point, 'name' | 'address'>[] {
  if (takes === 'relay' || takes === 'analog output')
    return programOf(controller)
      .instances(takes === 'relay' ? 'OUT' : 'ANO')
      .filter((output) => output.used && output.object.rows.input && (takes !== 'relay' || isBinary(output)))
      .map((output) => ({ name: output.title, address: `${output.address}.input` }));
  return points(controller).filter(({ address, format }) => {
    const suits = takes === 'state' ? format.kind === 'flag' : /^°[FC]$/.test(unitsOf(format));
    const { instance } = find(controller, address) ?? {};
    return suits && instance?.used && instance.object.code !== 'SYS' && handleTo(controller, address);
  });
}

/** By name. An output that something drives already is never proposed. */
export function proposeJoins(controller: AsiController, { ports = [] }: Pattern): Joins {
  const isFree = (address: string): boolean => {
    const { instance, row } = find(controller, address)!;
    return row.kind !== 'handle' || !instance.handle(row);
  };
  return new Map(
    ports.map((port) => {
      const free = candidatesFor(controller, port).filter(({ address }) => isFree(address));
      const [likeliest] = port.names.flatMap((pattern) => free.filter(({ name }) => pattern.test(name)));
      return [port, likeliest?.address];
    }),
  );
}

/** Returns the new blocks' addresses. Temperatures are in the units of the sensors that are joined, else `preferred`. */
export function insertPattern(
  draft: AsiController,
  pattern: Pattern,
  joins: Joins,
  preferred: Degrees,
  held?: readonly string[],
): string[] {
  const degrees = degreesOf(draft, joins) ?? preferred;
  const plain = ({ settings }: ClipBlock): StoredInstance =>
    Object.fromEntries(Object.entries(settings).filter(([, value]) => typeof value !== 'object'));
  const { indexes } = paste(draft, { blocks: pattern.blocks.map((one) => ({ ...one, settings: plain(one) })) }, held);
  const added = pattern.blocks.map(({ code }, at) => blockAddress(code, indexes[at]!));
  const open = pattern.blocks.flatMap(({ settings }, at) =>
    Object.entries(settings).flatMap(([key, value]) =>
      typeof value === 'object' ? { address: `${added[at]}.${key}`, value: value as Port | Temperature } : [],
    ),
  );
  for (const { address, value } of open) {
    const source = 'takes' in value && joins.get(value);
    if (source) configure(draft, address, handleTo(draft, source)!);
  }
  // Only now do the blocks have the units of what they read.
  for (const { address, value } of open) if (!('takes' in value)) setTemperature(draft, address, value[degrees]);
  for (const [{ from }, target] of joins) {
    const at = pattern.blocks.findIndex(({ code, index }) => blockAddress(code, index) === from);
    if (at >= 0 && target) configure(draft, target, handleTo(draft, added[at]!)!);
  }
  return added;
}

function degreesOf(controller: AsiController, joins: Joins): Degrees | undefined {
  const formats = [...joins].flatMap(([{ takes }, address]) =>
    takes === 'temperature' && address ? point(controller, address)!.format : [],
  );
  const counts = new Set(formats.map((format) => `${fromEngineering(1, format)} counts to 1 ${unitsOf(format)}`));
  if (counts.size > 1)
    throw new InputError(`These temperatures cannot be compared, as they have ${[...counts].join(' and ')}`);
  return formats[0] && (unitsOf(formats[0]) as Degrees);
}

function setTemperature(draft: AsiController, address: string, value: number): void {
  const { instance, row } = find(draft, address)!;
  if (row.kind === 'handle') configure(draft, address, `#${fromEngineering(value, constantFormat(instance, row))}`);
  else configure(draft, address, fromEngineering(value, instance.format(row)));
}
