import type { Cell, Sheet } from '../table';
import type { Reading } from './reading';

/** What a column can be. */
export interface Field {
  /** As `--column` names it. */
  id: string;
  alias?: string;
  label: string;
  /** Whether a heading stands for it. */
  headed(heading: string): boolean;
  /** No row can be read without it. */
  needed?: boolean;
  /** Several columns may hold it. */
  repeats?: boolean;
  /** Choosing it for a column adds that to those which were proposed. */
  adds?: boolean;
}

/** The id of each column's field. A column that is not used has none. */
export type Columns = (string | undefined)[];

export type Rows = readonly (readonly string[])[];

/** A table within a sheet: a heading row, and the rows down to the next one that differs. */
export interface Part {
  sheet: Sheet;
  /** Counted from 1, and 0 where there is none. */
  headingRow: number;
  /** One for each column, blank or not. */
  headings: string[];
  columns: Columns;
  /** The number of its last row. */
  lastRow: number;
}

/** A kind of sheet. The import dialog and the command find its headings and columns, and hand it the rows. */
export interface SheetForm<C> {
  /** What a row becomes: "point". */
  noun: string;
  fields: readonly Field[];
  /** The field that tells rows apart. With one, a file may hold several tables, on one sheet or on many. */
  key?: string;
  /** The titles of what `Row.take` shows. */
  preview: readonly string[];
  /** How often `read` goes through the rows, for its progress. */
  passes?: number;

  /** The number of the heading row, where it is not simply the first that heads the needed fields. 0 for none. */
  findHeadings?(rows: Rows): number;
  /** Puts right headings that do not stand above their columns. */
  alignHeadings?(headings: string[], rows: Rows): string[];
  /** What each column is, where the cells say more than the headings. */
  propose?(headings: readonly string[], rows: Rows): Columns;
  /** Whether a column is known to be of no use, so that leaving it out needs no warning. */
  ignores?(heading: string): boolean;

  /** Lays the rows over `base`, which it leaves unchanged. */
  read(reading: Reading, base: C): C;
  /** With a row of headings. No rows at all for a model that has no sheet. */
  write(controller: C): Cell[][];
}
