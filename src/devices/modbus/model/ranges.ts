// Registers can be read with no point defined: `holding:100` is one, and `holding:100-109` a range as it is.
import type { PointAddress } from '../../../core/address';
import { hex, type Value } from '../../../core/value';
import { holdsBits, mostAtOnce, TABLES, type Table } from '../protocol/frames';
import { countOf, RANGE, type ModbusPoint } from './controller';
import type { Location } from './reference';

export interface Range extends Location {
  count: number;
}

export const ADDRESSES = 0x10000;

export function rangeOf(row: ModbusPoint): Range {
  return { table: row.table, address: row.address, count: countOf(row) };
}

export function rangeAddress({ table, address, count }: Range): PointAddress {
  return `${table}:${address}-${address + count - 1}`;
}

/** The row for an address of either form, if it fits one read. */
export function rowOfAddress(name: PointAddress): ModbusPoint | undefined {
  const [, given, first, last] = /^([a-z]+):(\d{1,5})(?:-(\d{1,5}))?$/.exec(name) ?? [];
  const table = TABLES.find((each) => each === given);
  const address = Number(first);
  const count = Number(last ?? first) - address + 1;
  if (!table || count < 1 || count > mostAtOnce('read', table) || address + count > ADDRESSES) return undefined;
  return last === undefined ? { name, table, address } : { name, table, address, [RANGE]: count };
}

/** A range's value: `42F6 E979`, or `0110` for bits. */
export function rangeText(table: Table, words: readonly number[]): string {
  return holdsBits(table) ? words.join('') : words.map((word) => hex(word, 4)).join(' ');
}

export function wordsOfRange(table: Table, text: Value): number[] {
  return String(text)
    .split(holdsBits(table) ? '' : ' ')
    .map((word) => parseInt(word, 16));
}

export function endOf({ address, count }: Pick<Range, 'address' | 'count'>): number {
  return address + count;
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.table === inner.table && inner.address >= outer.address && endOf(inner) <= endOf(outer);
}

/** In parts of at most `most` each. */
export function partsOf(range: Range, most: number): Range[] {
  return Array.from({ length: Math.ceil(range.count / most) }, (_, index) => ({
    table: range.table,
    address: range.address + index * most,
    count: Math.min(most, range.count - index * most),
  }));
}
