import { InputError } from '../errors';
import { quoted } from '../table';
import { saysNothing } from './cells';
import type { Part } from './form';
import type { Place } from './question';

/** Stands in a cell whose formula was saved with no result. */
export const NO_RESULT = '#NO RESULT';
const FORMULA_ERROR = /^#(REF!|DIV\/0!|NAME\?|NULL!|NUM!|VALUE!|SPILL!|CALC!|N\/A)$/;

export type Outcome =
  { kind: 'taken'; shown(): string[] } | { kind: 'skipped'; why: string } | { kind: 'refused'; why: string };

/** A field's id, or a column's index. */
export type At = string | number;

export class CellError extends InputError {
  constructor(
    readonly at: At,
    message: string,
  ) {
    super(message);
  }
}

/** A row under the headings. It ends up taken, skipped or refused, and only one of them. */
export class Row {
  outcome?: Outcome;

  constructor(
    readonly part: Part,
    /** Its number in the sheet, from 1. */
    readonly line: number,
    readonly cells: readonly string[],
    private readonly readNumber: (row: Row, at: At, text: string) => number,
  ) {}

  /** As it stands, and empty where there is no such column. For weighing a column; it never fails. */
  cell(at: At): string {
    return this.cells[this.indexOf(at)]?.trim() ?? '';
  }

  /** `undefined` for an empty cell. A broken formula fails the row. */
  text(at: At): string | undefined {
    const text = this.cell(at);
    if (text === NO_RESULT)
      this.fail(at, 'The formula in this cell has no stored result. Open the workbook in a spreadsheet, and save it.');
    if (FORMULA_ERROR.test(text)) this.fail(at, `The formula in this cell gives the error ${text}`);
    return text || undefined;
  }

  /** As `text`, where a dash also means none. */
  given(at: At): string | undefined {
    const text = this.text(at);
    return text === undefined || saysNothing(text) ? undefined : text;
  }

  /** `text` may be a part of the cell. */
  number(at: At, text = this.given(at)): number | undefined {
    return text === undefined ? undefined : this.blaming(at, () => this.readNumber(this, at, text));
  }

  /** What `work` throws is placed at this cell, after `prefix`. */
  blaming<T>(at: At, work: () => T, prefix = ''): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof InputError ? new CellError(at, prefix + error.message) : error;
    }
  }

  fail(at: At, message: string): never {
    throw new CellError(at, message);
  }

  /** `shown` gives its cells in the preview, and is called only for rows that are looked at. */
  take(shown: () => string[]): void {
    this.outcome ??= { kind: 'taken', shown };
  }

  skip(why: string): void {
    this.outcome ??= { kind: 'skipped', why };
  }

  indexOf(at: At): number {
    return typeof at === 'number' ? at : this.part.columns.indexOf(at);
  }

  heading(at: At): string {
    return this.part.headings[this.indexOf(at)] ?? '';
  }

  placeOf(at: At): Place {
    return { sheet: this.part.sheet.name, span: { line: this.line, column: Math.max(0, this.indexOf(at)) + 1 } };
  }

  /** `Row 3: "Supply air", "40001"` */
  quote(...fields: At[]): string {
    const texts = new Set(fields.map((at) => this.cell(at)).filter(Boolean));
    return `Row ${this.line}: ${[...texts].map(quoted).join(', ')}`;
  }
}
