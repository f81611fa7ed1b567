// Table 1 as a spreadsheet: a row for each line, under `Line` and the manual's column names or letters.
import { InputError } from '../../../core/errors';
import { formatWithUnits } from '../../../core/format';
import { textsOf } from '../../../core/sheets/cells';
import type { Field, SheetForm } from '../../../core/sheets/form';
import { headedAs } from '../../../core/sheets/headings';
import type { Reading } from '../../../core/sheets/reading';
import type { Row } from '../../../core/sheets/row';
import type { Value } from '../../../core/value';
import { acceptCell } from '../model/accept';
import { blockOf, columnFor, settingOf, storeCell } from '../model/cells';
import { LINES, plainWord } from '../model/codes';
import { cellOf, LETTERS, limitProblem, type Letter } from '../model/columns';
import type { Sm805 } from '../model/controller';
import {
  BLANK_LINE,
  isLineNumber,
  isStored,
  lineOf,
  STORED_LETTERS,
  type Line,
  type StoredLetter,
} from '../model/line';
import { HEADINGS, letterOfHeading } from './headings';
import { ANNOTATION, doubtAbout, valueOfText, writeSheet } from './sheet';
import { doubtOfCounts } from '../model/meaning';

interface Column {
  index: number;
  letter: Letter;
}

function letterNamed(heading: string): Letter | undefined {
  return LETTERS.find((letter) => letter === plainWord(heading)) ?? letterOfHeading(heading);
}

const FIELDS: Field[] = [
  { id: 'line', label: 'Line', headed: headedAs('line(no|number)?'), needed: true },
  { id: 'annotation', label: ANNOTATION, headed: headedAs('annotation|notes?') },
  // One column may be there under two of its names, each filled in for its own kind of line.
  ...LETTERS.map((letter) => ({
    id: letter,
    label: `${letter}: ${HEADINGS[letter][0]}`,
    headed: (heading: string) => letterNamed(heading) === letter,
    repeats: true,
  })),
];

export const table1Form: SheetForm<Sm805> = {
  noun: 'line',
  fields: FIELDS,
  key: 'line',
  preview: ['Line', 'Name', 'Type', 'Change'],
  ignores: headedAs('nu'),
  read,
  write: writeSheet,
};

/** Lines and columns that the sheet lacks stay as they are. A blank cell blanks its setting. */
function read(reading: Reading, base: Sm805): Sm805 {
  const rowOfLine = new Map<number, Row>();
  let controller = base;
  reading.each((row) => {
    if (textsOf(row.cells).join() === row.cell('line') && !/\d/.test(row.cell('line')))
      return row.skip('It is a title');
    const number = row.blaming('line', () => lineNumber(row, rowOfLine), 'Line: ');
    rowOfLine.set(number, row);
    // A line that is half changed could do anything, so one wrong cell leaves all of it as it was.
    const draft = structuredClone(controller);
    readCells(reading, row, draft, number);
    annotate(row, draft, number);
    if (row.outcome) return;
    controller = draft;
    row.take(() => previewOf(base, draft, number));
  });
  return controller;
}

function lineNumber(row: Row, rowOfLine: ReadonlyMap<number, Row>): number {
  const number = row.number('line');
  if (number === undefined) throw new InputError('this row has no line number');
  if (!isLineNumber(number)) throw new InputError(`${row.cell('line')} is not a line from 1 to ${LINES}`);
  if (rowOfLine.has(number)) throw new InputError(`line ${number} is also in row ${rowOfLine.get(number)!.line}`);
  const { headings, columns, headingRow } = row.part;
  const width = headings.findLastIndex((heading, index) => heading || columns[index]) + 1;
  if (headingRow > 0 && row.cells.slice(width).some((cell) => cell.trim()))
    throw new InputError('this row has more cells than there are headings: a cell may hold the separator');
  return number;
}

function readCells(reading: Reading, row: Row, draft: Sm805, number: number): void {
  const columns = row.part.columns.flatMap((field, index): Column | [] => {
    const letter = LETTERS.find((each) => each === field);
    return letter ? { index, letter } : [];
  });
  const about = ({ index, letter }: Column): string => `Line ${number}, ${row.heading(index) || letter}`;
  const given = new Map<StoredLetter, { value: Value; heading: string } | undefined>();
  // D needs the point's type, so it comes last.
  for (const column of columns.toSorted((a, b) => Number(a.letter === 'D') - Number(b.letter === 'D'))) {
    const { index, letter } = column;
    try {
      const text = row.text(index) ?? '';
      const typed = valueOfText(letter, text, row.part.sheet);
      const stored = columnFor(lineOf(draft, number), letter, typed);
      if (!stored || (!text && (given.has(stored) || !isStored(letter)))) continue;
      const value = text ? acceptCell(stored, typed) : BLANK_LINE[stored];
      const earlier = given.get(stored);
      if (earlier && value === BLANK_LINE[stored] && typeof typed === 'number') continue;
      if (earlier && earlier.value !== value && earlier.value !== 0)
        throw new InputError(`"${text}" differs from ${earlier.heading}, which is the same column`);
      storeCell(draft, number, stored, value);
      given.set(stored, text ? { value, heading: row.heading(index) || letter } : undefined);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reading.refuse(row, index, `${about(column)}: ${error.message}`);
    }
  }
  // Only now is the line's type known, and its DEC.PT.
  for (const column of columns) {
    if (!isStored(column.letter)) continue;
    const [line, text] = [lineOf(draft, number), row.cell(column.index)];
    const problem = limitProblem(line, column.letter, line[column.letter]);
    if (problem) reading.refuse(row, column.index, `${about(column)}: ${problem}`);
    const doubt = doubtAbout(line, column.letter, text) ?? doubtOfCounts(line, column.letter, text);
    if (doubt) reading.warn(row, column.index, `${about(column)}: ${doubt}`);
  }
}

function annotate(row: Row, draft: Sm805, number: number): void {
  if (row.indexOf('annotation') < 0) return;
  const text = row.text('annotation');
  if (text) (draft.notes ??= {})[blockOf(number)] = text;
  else delete draft.notes?.[blockOf(number)];
}

function previewOf(before: Sm805, after: Sm805, number: number): string[] {
  const [old, line] = [lineOf(before, number), lineOf(after, number)];
  const shown = (side: Line, letter: Letter): string =>
    formatWithUnits(settingOf(side, letter) ?? '', cellOf(side, letter).format) || 'blank';
  const changes = STORED_LETTERS.filter((letter) => old[letter] !== line[letter]).map((letter) => {
    const from = before.lines?.[number] ? `${shown(old, letter)} → ` : '';
    return `${cellOf(line, letter).heading}: ${from}${shown(line, letter)}`;
  });
  const note = after.notes?.[blockOf(number)];
  if (note !== before.notes?.[blockOf(number)]) changes.push(`${ANNOTATION}: ${note ?? 'blank'}`);
  return [String(number), String(line.A), `${line.P} ${line.Q}`, changes.join('; ') || 'None'];
}
