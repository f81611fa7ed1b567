// Table 1's cells as text, for a spreadsheet and for the clipboard.
import { formatValue } from '../../../core/format';
import { sheetNumber, type Cell, type Sheet } from '../../../core/table';
import type { Value } from '../../../core/value';
import { blockOf, settingOf } from '../model/cells';
import { cellOf, type Letter } from '../model/columns';
import type { Sm805 } from '../model/controller';
import { HEADINGS } from './headings';
import { BLANK_LINE, isBlank, STORED_LETTERS, storedForm, tableOf, type Line, type StoredLetter } from '../model/line';

export const ANNOTATION = 'Annotation';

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
