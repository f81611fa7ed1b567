import { InputError } from './errors';

export type Cell = string | number | null;

/** Rows for a spreadsheet or a report. */
export interface Table {
  title: string;
  columns: string[];
  rows: Cell[][];
  note?: string;
  /** Its rows are steps that the device goes through, so they belong in its sequence of operation. */
  steps?: boolean;
}

/** A spreadsheet as it was read, whatever its file type, separator and encoding. */
export interface Sheet {
  /** In a workbook. */
  name?: string;
  hidden?: boolean;
  /** Every row, empty ones too, so that an index is the row number less one. A numeric cell is written as JSON would. */
  rows: string[][];
  /** Numbers in text cells may have a decimal comma, since commas do not separate the cells. */
  decimalComma: boolean;
}

export type DecimalMark = 'point' | 'comma';

const LONGEST_NUMBER = 400;
const LONGEST_QUOTE = 60;

/** A cell's text for a message. */
export function quoted(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

/** Whether its one mark could be a decimal mark or a thousands separator, as in 1.234. */
export function mayBeGrouped(text: string): boolean {
  return /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text);
}

/** The decimal mark of a column, if its numbers show one and agree. */
export function decimalMarkOf(cells: readonly string[]): DecimalMark | undefined {
  const marks = new Set<string>();
  for (const cell of cells) {
    const text = cell.trim();
    const mark = /^[+-]?\d*([.,])\d+$/.exec(text)?.[1];
    if (mark && !mayBeGrouped(text)) marks.add(mark);
  }
  if (marks.size !== 1) return undefined;
  return marks.has(',') ? 'comma' : 'point';
}

/** A cell's number, as people and spreadsheets write them. With no `mark`, one that reads in two ways is refused. */
export function sheetNumber(cell: string, { decimalComma }: Pick<Sheet, 'decimalComma'>, mark?: DecimalMark): number {
  if (cell.trim().length > LONGEST_NUMBER) throw new InputError(`${quoted(cell)} is not a number`);
  const text = cell
    .trim()
    .replace(/[！-～]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace('−', '-')
    // Accounting formats write -15 as (15) or as 15-.
    .replace(/^\((\d[^()]*)\)$|^(\d[^-]*)-$/, '-$1$2')
    .replace(/(?<=\d)[\s'’](?=\d{3}(\D|$))/g, '');
  if (decimalComma && !mark && mayBeGrouped(text))
    throw new InputError(
      `${quoted(cell)} could hold a decimal mark or a thousands separator: add a 0 to it, or remove the separator`,
    );
  let digits = text;
  if (mark === 'comma' && mayBeGrouped(text)) digits = text.replace('.', '').replace(',', '.');
  else if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text)) digits = text.replaceAll(',', '');
  else if (/^[+-]?[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})$/.test(text))
    digits = text.replaceAll('.', '').replace(',', '.');
  else if (decimalComma || mark === 'comma') digits = text.replace(',', '.');
  const number = /^([+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|0x[\da-f]+)$/i.test(digits) ? Number(digits) : NaN;
  if (!Number.isFinite(number)) throw new InputError(`${quoted(cell)} is not a number`);
  return number;
}
