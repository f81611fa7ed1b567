// A block of cells as the clipboard carries it, and where its cells go.
import { InputError } from '../../../core/errors';
import { findNamed } from '../../../core/format';
import { cellOf, LETTERS } from '../../../devices/sm805/model/columns';
import { isLineNumber, lineFrom, STORED_LETTERS } from '../../../devices/sm805/model/line';
import type { Entry } from '../../../devices/sm805/model/typing';
import { parseCells } from '../../../project/csv';
import type { Shown } from './state';

export type Block = string[][];

/** The cells that a paste fills, and what goes in each. */
export interface Placed extends Shown {
  entries: Entry[];
  /** By line number: the annotations of exported rows. */
  notes?: [number, string][];
  /** The block was repeated over the selected range. */
  repeats?: boolean;
}

/** Tab-separated, as spreadsheets exchange it; or rows of an exported CSV file, from a text editor. */
export function parseBlock(text: string): Block {
  const parse = (delimiter: string): Block => parseCells(text, delimiter);
  const block = [',', ';'].map(parse).find((rows) => exportedRows(rows)) ?? parse('\t');
  return block.length > 0 ? block : [['']];
}

/** A range across all the columns in sight is whole lines, with the columns that the mask hides. */
export function widened(range: Shown, shown: Shown): Shown {
  return range.letters.length === shown.letters.length ? { ...range, letters: LETTERS } : range;
}

/** A block that divides the range is repeated over it. Any other starts at its first cell. */
export function place(block: Block, selected: Shown, inSight: Shown): Placed {
  const exported = exportedRows(block);
  if (exported) return placeExported(exported, selected, inSight);
  const width = widthOf(block);
  const wholeLines = width === LETTERS.length && selected.letters[0] === 'A';
  const range = wholeLines ? { ...selected, letters: LETTERS } : selected;
  const shown = wholeLines ? { ...inSight, letters: LETTERS } : inSight;
  const repeats = range.numbers.length % block.length === 0 && range.letters.length % width === 0;
  const numbers = repeats ? range.numbers : from(shown.numbers, range.numbers[0]!, block.length);
  const letters = repeats ? range.letters : from(shown.letters, range.letters[0]!, width);
  if (numbers.length < block.length || letters.length < width)
    throw new InputError(`Nothing was changed: a block of ${block.length} by ${width} cells does not fit here`);
  return {
    numbers,
    letters,
    entries: entriesOf(block, { numbers, letters }),
    repeats: repeats && numbers.length === selected.numbers.length && letters.length === selected.letters.length,
  };
}

function entriesOf(block: Block, { numbers, letters }: Shown): Entry[] {
  const width = widthOf(block);
  return numbers.flatMap((number, row) =>
    letters.flatMap((letter, column): Entry[] => {
      const text = block[row % block.length]![column % width];
      return text === undefined ? [] : [{ number, letter, text }];
    }),
  );
}

function widthOf(block: Block): number {
  return block.reduce((widest, row) => Math.max(widest, row.length), 0);
}

function from<T>(all: readonly T[], first: T, count: number): T[] {
  return all.slice(all.indexOf(first)).slice(0, count);
}

interface ExportedRow {
  number?: number;
  cells: string[];
  note?: string;
}

const BANK_COLUMN = STORED_LETTERS.indexOf('P');

/**
 * An export has only the stored columns, after the line's number and before its annotation. It is known by where its
 * I/O type stands, which no block that is copied from the sheet has in that place.
 */
function exportedRows(block: Block): ExportedRow[] | undefined {
  const rows = block[0]?.[0] === 'Line' ? block.slice(1) : block;
  const { format } = cellOf(lineFrom(undefined, 1), 'P');
  const startsAt = (start: number): boolean =>
    rows.every((row) => {
      const bank = row[start + BANK_COLUMN] ?? '';
      const spare = row.length - start - STORED_LETTERS.length;
      return (spare === 0 || spare === 1) && /^\D/.test(bank) && findNamed(bank, format) !== undefined;
    });
  const start = rows.length > 0 ? [1, 0].find(startsAt) : undefined;
  if (start === undefined) return undefined;
  return rows.map((row) => ({
    number: start === 1 ? Number(row[0]) : undefined,
    cells: row.slice(start, start + STORED_LETTERS.length),
    note: row[start + STORED_LETTERS.length],
  }));
}

/** Pasted at the line that the first came from, each goes back to its own. Elsewhere they follow each other. */
function placeExported(rows: ExportedRow[], { numbers: [first] }: Shown, shown: Shown): Placed {
  const back = rows[0]!.number === first && rows.every(({ number }) => isLineNumber(number!));
  const numbers = back ? rows.map(({ number }) => number!) : from(shown.numbers, first!, rows.length);
  if (numbers.length < rows.length) throw new InputError(`Nothing was changed: ${rows.length} lines do not fit here`);
  const cells = rows.map((row) => row.cells);
  const notes = rows.flatMap(({ note }, row): [number, string][] =>
    note === undefined ? [] : [[numbers[row]!, note]],
  );
  return { numbers, letters: LETTERS, entries: entriesOf(cells, { numbers, letters: STORED_LETTERS }), notes };
}
