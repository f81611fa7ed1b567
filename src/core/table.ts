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
