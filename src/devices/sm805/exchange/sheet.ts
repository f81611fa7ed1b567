// Table 1 as a spreadsheet: a row for each line, under `Line` and the manual's column names or letters.
import { InputError } from '../../../core/errors';
import type { Imported } from '../../../core/family';
import type { Finding } from '../../../core/finding';
import { formatValue } from '../../../core/format';
import { sheetNumber, type Cell, type Sheet } from '../../../core/table';
import type { Value } from '../../../core/value';
import { acceptCell } from '../model/accept';
import { blockOf, columnFor, settingOf, storeCell } from '../model/cells';
import { LINES, plainWord } from '../model/codes';
import { cellOf, LETTERS, type Letter } from '../model/columns';
import type { Sm805 } from '../model/controller';
import { HEADINGS, letterOfHeading } from './headings';
import {
  BLANK_LINE,
  isBlank,
  isLineNumber,
  isStored,
  lineOf,
  STORED_LETTERS,
  storedForm,
  tableOf,
  type Line,
  type StoredLetter,
} from '../model/line';

const LINE_HEADINGS = ['LINE', 'LINE#', 'LINENO', 'LINENUMBER'];
const ANNOTATION = 'Annotation';

interface Column {
  index: number;
  heading: string;
  letter: Letter | typeof ANNOTATION;
}

/** A column with several meanings goes by its letter: any one of its names would mislead on some lines. */
function exportedHeading(letter: StoredLetter): string {
  return 'STUVWZ'.includes(letter) ? letter : HEADINGS[letter][0]!;
}

/** As it is typed into the cell. Blank where that says as much. */
export function typedForm(line: Line, letter: StoredLetter): Value {
  if ((letter === 'C' || !cellOf(line, letter).applies) && line[letter] === BLANK_LINE[letter]) return '';
  return storedForm(letter, letter === 'Z' && line.Z === 0 ? settingOf(line, letter)! : line[letter]);
}

export function writeSheet(controller: Sm805): Cell[][] {
  const noteOf = ({ number }: Line): string => controller.notes?.[blockOf(number)] ?? '';
  const lines = tableOf(controller).filter((line) => !isBlank(line) || noteOf(line));
  const annotated = lines.some(noteOf);
  return [
    ['Line', ...STORED_LETTERS.map(exportedHeading), ...(annotated ? [ANNOTATION] : [])],
    ...lines.map((line) => [
      line.number,
      ...STORED_LETTERS.map((letter) => typedForm(line, letter)),
      ...(annotated ? [noteOf(line)] : []),
    ]),
  ];
}

/** What a cell's text means: a number as spreadsheets write them, or else a word. */
export function valueOfText(letter: Letter, text: string, sheet: Pick<Sheet, 'decimalComma'>): Value {
  return letter !== 'A' && /^[(+\-−－]?[.,]?\p{Nd}/u.test(text) ? sheetNumber(text, sheet) : text;
}

/** On a line with decimals, whoever wrote 6.00 may have meant 600 counts. */
export function doubtAbout(line: Line, letter: Letter, text: string): string | undefined {
  const { format } = cellOf(line, letter);
  const counts = Number(/^([+-]?\d+)(\.0+|,00?)$/.exec(text)?.[1]);
  if (!counts || format.kind !== 'number' || !format.decimals) return undefined;
  const meant = counts * 10 ** format.decimals;
  return `"${text}" as counts shows as ${formatValue(counts, format)}: write ${counts} if that is right, or else ${meant}`;
}

const isLineHeading = (cell: string): boolean => LINE_HEADINGS.includes(plainWord(cell));
const isHeadingRow = (row: string[]): boolean => row.some(isLineHeading) && row.some((cell) => columnNamed(cell));

/** Under the headings may stand a second row of them (names under letters), or one of units: `-`, `(s)`. */
function isSubheadingRow(row: string[]): boolean {
  return row.every((cell) => /^\s*([-–—]*|[([]\D*[)\]])\s*$/.test(cell) || isLineHeading(cell) || columnNamed(cell));
}

function columnNamed(heading: string): Column['letter'] | undefined {
  const word = plainWord(heading);
  if (word === 'ANNOTATION' || word === 'NOTE' || word === 'NOTES') return ANNOTATION;
  return LETTERS.find((letter) => letter === word) ?? letterOfHeading(heading);
}

/** Lines and columns that the sheet lacks stay as they are in `base`. A blank cell blanks its setting. */
export function readSheet(sheet: Sheet, base: Sm805): Imported<Sm805> {
  const top = sheet.rows.findIndex(isHeadingRow);
  const headings = sheet.rows[top];
  if (!headings) throw new InputError('No row has the heading "Line" beside a column of Table 1, such as PT.NAME or A');
  const reader = new Reader(sheet, structuredClone(base));
  reader.readHeadings(headings, top + 1);
  sheet.rows.forEach((row, index) => {
    // A printed table repeats its headings on each page.
    const passedOver = row.join() === headings.join() || (index === top + 1 && isSubheadingRow(row));
    if (index > top && row.some((cell) => cell.trim()) && !passedOver) reader.readRow(row, index + 1);
  });
  reader.finish(top + 1);
  return { controller: reader.controller, findings: reader.findings };
}

class Reader {
  readonly findings: Finding[] = [];
  private readonly columns: Column[] = [];
  private readonly rowOfLine = new Map<number, number>();
  private lineColumn = 0;
  private width = 0;

  constructor(
    private readonly sheet: Sheet,
    readonly controller: Sm805,
  ) {}

  readHeadings(headings: string[], row: number): void {
    this.lineColumn = headings.findIndex(isLineHeading);
    this.width = headings.findLastIndex((heading) => heading.trim()) + 1;
    headings.forEach((heading, index) => {
      const letter = columnNamed(heading);
      if (letter) this.columns.push({ index, heading: heading.trim(), letter });
      else if (index !== this.lineColumn && heading.trim() && plainWord(heading) !== 'NU')
        this.report('warning', row, index, `"${heading.trim()}" is not a column of Table 1, so it is left out`);
    });
  }

  readRow(cells: string[], row: number): void {
    const number = this.attempt(row, this.lineColumn, 'Line', () => this.lineNumber(cells, row));
    if (number === undefined) return;
    const given = new Map<StoredLetter, { value: Value; heading: string } | undefined>();
    // D needs the point's type, so it comes last.
    for (const { index, heading, letter } of this.columns.toSorted(
      (a, b) => Number(a.letter === 'D') - Number(b.letter === 'D'),
    )) {
      const text = cells[index]?.trim() ?? '';
      if (letter === ANNOTATION) this.annotate(number, text);
      else
        this.attempt(row, index, `Line ${number}, ${heading}`, () => {
          const typed = valueOfText(letter, text, this.sheet);
          const stored = columnFor(lineOf(this.controller, number), letter, typed);
          if (!stored || (!text && (given.has(stored) || !isStored(letter)))) return;
          const value = text ? acceptCell(stored, typed) : BLANK_LINE[stored];
          const earlier = given.get(stored);
          // One column may be there under two of its names, each filled in for its own kind of line.
          if (earlier && value === BLANK_LINE[stored] && typeof typed === 'number') return;
          if (earlier && earlier.value !== value && earlier.value !== 0)
            throw new InputError(`"${text}" differs from ${earlier.heading}, which is the same column`);
          storeCell(this.controller, number, stored, value);
          given.set(stored, text ? { value, heading } : undefined);
        });
    }
    // Only now is the line's DEC.PT. known.
    for (const { index, heading, letter } of this.columns) {
      if (!isStored(letter)) continue;
      const doubt = doubtAbout(lineOf(this.controller, number), letter, cells[index]?.trim() ?? '');
      if (doubt) this.report('warning', row, index, `Line ${number}, ${heading}: ${doubt}`);
    }
  }

  finish(headingRow: number): void {
    if (this.rowOfLine.size === 0 && this.findings.length === 0)
      this.report('warning', headingRow, this.lineColumn, 'There is no line under these headings');
  }

  private lineNumber(cells: string[], row: number): number {
    const text = cells[this.lineColumn]?.trim() ?? '';
    if (!text) throw new InputError('this row has no line number');
    const number = sheetNumber(text, this.sheet);
    if (!isLineNumber(number)) throw new InputError(`${text} is not a line from 1 to ${LINES}`);
    if (this.rowOfLine.has(number)) throw new InputError(`line ${number} is also in row ${this.rowOfLine.get(number)}`);
    if (cells.slice(this.width).some((cell) => cell.trim()))
      throw new InputError('this row has more cells than there are headings: a cell may hold the separator');
    this.rowOfLine.set(number, row);
    return number;
  }

  private annotate(number: number, text: string): void {
    const { controller } = this;
    if (text) (controller.notes ??= {})[blockOf(number)] = text;
    else delete controller.notes?.[blockOf(number)];
  }

  private attempt<T>(row: number, index: number, place: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return void this.report('error', row, index, `${place}: ${error.message}`);
    }
  }

  private report(severity: Finding['severity'], row: number, index: number, message: string): void {
    this.findings.push({ severity, message, span: { line: row, column: index + 1 } });
  }
}
