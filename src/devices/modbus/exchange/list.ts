import type { Part } from '../../../core/sheets/form';
import type { Option } from '../../../core/sheets/question';
import type { Reading } from '../../../core/sheets/reading';
import type { Row } from '../../../core/sheets/row';
import type { ModbusPoint } from '../model/controller';
import type { Table } from '../protocol/frames';
import type { WrittenAddress } from './cells/address';
import type { Range } from './cells/range';
import type { SpelledType } from './cells/type';
import { isExport } from './write';

/** A row on its way to being a point. Each step adds to it. */
export interface Entry {
  row: Row;
  point: ModbusPoint;
  section?: string;
  /** The table that the row names, and the one that a title above it does. */
  table?: Table;
  titled?: Table;
  written?: WrittenAddress;
  spelled?: SpelledType;
  /** How many registers its address and last address cover. */
  span?: number;
  range?: Range;
  /** From Min and Max, or else from the range, as the file has them. */
  limits?: { low?: number; high?: number; at: string };
}

/** One table of a register list, while it is read. */
export class List {
  /** We wrote it, so nothing in it is to be interpreted. */
  readonly exported: boolean;
  private readonly all: Entry[] = [];

  constructor(
    readonly reading: Reading,
    readonly part: Part,
  ) {
    this.exported = isExport(part.headings);
  }

  /** Those that are not yet skipped or refused. */
  get entries(): Entry[] {
    return this.all.filter(({ row }) => !row.outcome);
  }

  add(entry: Entry): void {
    this.all.push(entry);
  }

  each(work: (entry: Entry) => void): void {
    for (const entry of this.all) this.reading.attempt(entry.row, () => work(entry));
  }

  heading(field: string): string {
    return this.part.headings[this.part.columns.indexOf(field)] ?? '';
  }

  has(field: string): boolean {
    return this.part.columns.includes(field);
  }
}

/** A row to show in a question: if there is one, a measurement, whose live value the user can judge. */
export function exampleOf(entries: readonly Entry[]): Entry | undefined {
  return entries.find(({ row }) => /^([\d.,]+ ?)?(°.?|V|Hz|%)/.test(row.cell('units'))) ?? entries[0];
}

/** For an option of a question: the entry's point, with what that reading would change. */
export function tried(
  { point }: Entry,
  changes: Partial<ModbusPoint>,
  describe: (point: ModbusPoint) => string,
): Pick<Option, 'shows' | 'trial'> {
  const trial = { ...point, ...changes };
  return { shows: describe(trial), trial };
}

/** How far it is from each entry to the next address of its table. The last of a table has none. */
export function gapsAfter(entries: readonly Entry[]): Map<Entry, number> {
  const gaps = new Map<Entry, number>();
  const sorted = entries.toSorted((a, b) => b.point.address - a.point.address);
  const last = new Map<Table, { address: number; gap?: number }>();
  for (const entry of sorted) {
    const { table, address } = entry.point;
    const above = last.get(table);
    const gap = above && (above.address === address ? above.gap : above.address - address);
    if (gap) gaps.set(entry, gap);
    last.set(table, { address, gap });
  }
  return gaps;
}

/** The side that nearly all votes are for, if they are more than a slip of the pen among `voters`. */
export function verdict<V extends string>(votes: readonly (V | undefined)[], voters = votes.length): V | undefined {
  const cast = votes.filter((vote) => vote !== undefined);
  if (cast.length < Math.min(3, voters / 2)) return undefined;
  return [...new Set(cast)].find((side) => cast.filter((vote) => vote === side).length >= 0.9 * cast.length);
}
