import Papa from 'papaparse';
import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import type { Cell, Sheet } from '../core/table';

const SEPARATORS = [',', ';', '\t', '|'];
const END_MARK = '\x1a';
const SAMPLE = { characters: 200_000, rows: 200 };

/** A spreadsheet runs a cell that starts so as a formula. A leading quote stops that, and is itself quoted. */
const FORMULA = /^'*[=+\-@\t\r]/;

export function parseCsv(whole: string): Sheet {
  if (['\n', '\r'].some((end) => hasMoreThan(LIMITS.sheetRows, whole, end)))
    throw new InputError(`The file has more than the limit of ${LIMITS.sheetRows} rows`);
  // DOS ends a file with Ctrl-Z, and Excel may name the separator on a line of its own.
  const text = withoutEndMark(whole.replace(/\r\n?/g, '\n'));
  const named = /^"?sep=(.)"?\n/i.exec(text);
  const delimiter = named?.[1] ?? likeliestSeparator(text);
  if (!delimiter) return { rows: splitAtSpaces(text), decimalComma: false };
  if (hasMoreThan(LIMITS.sheetCells, text, delimiter)) throw tooManyCells();
  const { data, errors } = Papa.parse<string[]>(named ? text.slice(named[0].length - 1) : text, {
    delimiter,
    newline: '\n',
  });
  const [error] = errors;
  if (error)
    throw new InputError(`Row ${(error.row ?? 0) + 1}: a cell's quotes do not match (${error.message.toLowerCase()})`);
  const rows = data.map((row) => row.map(unquoted));
  if (rows.at(-1)?.join('') === '' && text.endsWith('\n')) rows.pop();
  return { rows, decimalComma: delimiter !== ',' };
}

function hasMoreThan(limit: number, text: string, character: string): boolean {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1))
    if (++count > limit) return true;
  return false;
}

function withoutEndMark(text: string): string {
  const trimmed = text.trimEnd();
  let end = trimmed.length;
  while (trimmed[end - 1] === END_MARK) end--;
  return end < trimmed.length ? trimmed.slice(0, end) : text;
}

/** Cells as a spreadsheet puts them on the clipboard. */
export function parseCells(text: string, delimiter = '\t'): string[][] {
  const plain = text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  return Papa.parse<string[]>(plain, { delimiter, newline: '\n' }).data.map((row) => row.map(unquoted));
}

function unquoted(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** The one that gives most rows the same number of cells, so that a title row or decimal commas do not decide. */
function likeliestSeparator(text: string): string | undefined {
  const sample = text.replace(/^\n+/, '').slice(0, SAMPLE.characters);
  const options = { newline: '\n', preview: SAMPLE.rows, comments: '//' } as const;
  const scored = SEPARATORS.map((delimiter) => {
    const rowsByWidth = new Map<number, number>();
    for (const { length } of Papa.parse<string[]>(sample, { delimiter, ...options }).data)
      if (length > 1) rowsByWidth.set(length, (rowsByWidth.get(length) ?? 0) + 1);
    const [width, rows] = [...rowsByWidth].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
    return { delimiter, rows, width };
  });
  // On a tie a comma loses: other separators are chosen because the cells hold commas.
  const isComma = ({ delimiter }: { delimiter: string }): number => Number(delimiter === ',');
  const best = scored.sort((a, b) => b.rows - a.rows || b.width - a.width || isComma(a) - isComma(b))[0];
  if (best?.rows) return best.delimiter;
  return /[,"]/.test(sample) || !/\d +-?\d/.test(sample) ? ',' : undefined;
}

/** Some loggers line their numbers up with spaces. */
function splitAtSpaces(text: string): string[][] {
  if (hasMoreThan(LIMITS.sheetCells, text, ' ')) throw tooManyCells();
  return text.split('\n').map((line) => line.trim().split(/ +/));
}

function tooManyCells(): InputError {
  return new InputError(`The file has more than the limit of ${LIMITS.sheetCells} cells`);
}

/** Text stays text in a spreadsheet, and `parseCsv` gives it back unchanged. */
export function writeCsv(rows: readonly (readonly Cell[])[], delimiter = ','): string {
  const safe = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : cell)),
  );
  return `${Papa.unparse(safe, { delimiter, newline: '\r\n' })}\r\n`;
}
