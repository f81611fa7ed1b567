import { InputError } from './errors';

export type Cell = string | number | null;

/** Rows for a spreadsheet or a report. */
export interface Table {
  title: string;
  columns: string[];
  rows: Cell[][];
  note?: string;
}

/** A spreadsheet as it was read, whatever its file type, separator and encoding. */
export interface Sheet {
  /** Every row, empty ones too, so that an index is the row number less one. A numeric cell is written as JSON would. */
  rows: string[][];
  /** Numbers in text cells may have a decimal comma, since commas do not separate the cells. */
  decimalComma: boolean;
}

/** A cell's number, as people and spreadsheets write them. One that could be read in two ways is refused. */
export function sheetNumber(cell: string, { decimalComma }: Pick<Sheet, 'decimalComma'>): number {
  const text = cell
    .trim()
    .replace(/[！-～]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace('−', '-')
    // Accounting formats write -15 as (15) or as 15-.
    .replace(/^\((\d[^()]*)\)$|^(\d[^-]*)-$/, '-$1$2')
    .replace(/(?<=\d)[\s'’](?=\d{3}(\D|$))/g, '');
  if (decimalComma && /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text))
    throw new InputError(
      `"${cell}" could hold a decimal mark or a thousands separator: add a 0 to it, or remove the separator`,
    );
  let digits = text;
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text)) digits = text.replaceAll(',', '');
  else if (/^[+-]?[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})$/.test(text))
    digits = text.replaceAll('.', '').replace(',', '.');
  else if (decimalComma) digits = text.replace(',', '.');
  const number = /^([+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|0x[\da-f]+)$/i.test(digits) ? Number(digits) : NaN;
  if (!Number.isFinite(number)) throw new InputError(`"${cell}" is not a number`);
  return number;
}
