import { endOf, type Range } from '../model/ranges';
import { holdsBits, mostAtOnce, TABLES, type Table } from './frames';

/** Bits or registers that are read together, and never apart: a float's two. */
export interface Span extends Range {
  /** It is no one value, so its parts need not be of one moment. */
  isLoose?: boolean;
  /** The unit gives it only in a read that starts with it. */
  startsRead?: boolean;
}

/** What a unit allows one read to cover. */
export interface Bounds {
  /** The most bits or registers, where that is less than fit a frame. */
  most?(table: Table): number | undefined;
  /** Whether a read may cross these addresses, which nobody asked for. */
  mayCross?(hole: Span): boolean;
  /** A read must not run on into these addresses from below. */
  cuts?(table: Table): Iterable<number>;
}

/** A request of its own costs 20 characters on the wire, so a hole up to that size is cheaper read than skipped. */
const LARGEST_HOLE = { bits: 160, registers: 10 };

export function kindOfTable(table: Table): 'bits' | 'registers' {
  return holdsBits(table) ? 'bits' : 'registers';
}

export function keyOf({ table, address, count }: Span): string {
  return `${table} ${address} ${count}`;
}

function isSameSpan(a: Span, b: Span): boolean {
  return a.table === b.table && a.address === b.address && a.count === b.count;
}

/** The one span that covers a block, whose spans are in order. */
export function extentOf(block: readonly Span[]): Span {
  const { table, address } = block[0]!;
  return { table, address, count: block.reduce((end, span) => Math.max(end, endOf(span)), 0) - address };
}

/** A span's share of the values that were read for `extent`. */
export function valuesOf(span: Span, extent: Span, values: readonly number[]): number[] {
  return values.slice(span.address - extent.address, endOf(span) - extent.address);
}

export function hasHoles(block: readonly Span[]): boolean {
  return block.some((span, index) => index > 0 && span.address > endOf(extentOf(block.slice(0, index))));
}

/** Groups neighbours into blocks, each of which is one read. */
export function blocksOf<S extends Span>(spans: readonly S[], bounds: Bounds): S[][] {
  const sorted = spans.toSorted(
    (a, b) => TABLES.indexOf(a.table) - TABLES.indexOf(b.table) || a.address - b.address || a.count - b.count,
  );
  const blocks: S[][] = [];
  let last: Growing | undefined;
  for (const span of sorted) {
    if (last && joins(last, span, bounds)) {
      last.count = Math.max(last.count, endOf(span) - last.address);
      blocks.at(-1)!.push(span);
    } else {
      last = startedBy(span, bounds);
      blocks.push([span]);
    }
  }
  return blocks;
}

/** A block's extent so far, the most that it may cover, and the first address that it must not run on into. */
type Growing = Range & { most: number; cut: number };

function startedBy({ table, address, count }: Span, { most, cuts }: Bounds): Growing {
  let cut = Infinity;
  for (const each of cuts?.(table) ?? []) if (each > address) cut = Math.min(cut, each);
  return { table, address, count, most: most?.(table) ?? mostAtOnce('read', table), cut };
}

function joins(block: Growing, span: Span, { mayCross }: Bounds): boolean {
  const { table, address } = block;
  if (span.table !== table) return false;
  if (isSameSpan(span, block)) return true;
  const hole = { table, address: endOf(block), count: span.address - endOf(block) };
  return (
    hole.count <= LARGEST_HOLE[kindOfTable(table)] &&
    endOf(span) - address <= block.most &&
    (!span.startsRead || span.address === address) &&
    span.address < block.cut &&
    (hole.count <= 0 || (mayCross?.(hole) ?? true))
  );
}

export function canBeParted(block: readonly Span[]): boolean {
  return block.some((span) => !isSameSpan(span, block[0]!));
}

/** Where to part a block that can be: at its largest hole, or else nearest its middle. */
export function weakestJoint(block: readonly Span[]): number {
  const joints = block.flatMap((span, index) => {
    const before = block[index - 1];
    if (!before || isSameSpan(before, span)) return [];
    return [{ index, hole: span.address - endOf(before), offCentre: Math.abs(index - block.length / 2) }];
  });
  return joints.sort((a, b) => b.hole - a.hole || a.offCentre - b.offCentre)[0]!.index;
}
