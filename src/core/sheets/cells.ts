// What can be told from cells before it is known what they are.
import type { Rows } from './form';

/** Enough rows to judge a column by. */
const SAMPLE = 400;

export function isBlankRow(cells: readonly string[]): boolean {
  return cells.every((cell) => !cell.trim());
}

/** A dash or `n/a`, which people write for "none". */
export function saysNothing(text: string): boolean {
  return /^([-–—]*|n\/a)$/i.test(text);
}

export function isComment(cells: readonly string[]): boolean {
  return /^\s*(#.|\/\/)/.test(cells[0] ?? '');
}

/** The different texts in a row. A title has one, even where it is merged across the columns. */
export function textsOf(cells: readonly string[]): string[] {
  return [...new Set(cells.map((cell) => cell.trim()).filter((text) => !saysNothing(text)))];
}

/** At most a few hundred items, from the first to the last. */
export function spread<T>(items: readonly T[]): readonly T[] {
  if (items.length <= SAMPLE) return items;
  return Array.from({ length: SAMPLE }, (_, index) => items[Math.floor((index * items.length) / SAMPLE)]!);
}

export function cellsIn(rows: Rows, column: number): string[] {
  return rows.map((cells) => cells[column]?.trim() ?? '');
}

export function widthOf(rows: Rows): number {
  return rows.reduce((widest, cells) => Math.max(widest, cells.findLastIndex((cell) => cell.trim()) + 1), 0);
}

/** The part of the items that pass, from 0 to 1. */
export function shareOf<T>(items: readonly T[], test: (item: T) => unknown): number {
  return items.length === 0 ? 0 : items.filter((item) => test(item)).length / items.length;
}
