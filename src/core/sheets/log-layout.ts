// Where a log has its headings, its times and its values.
import { cellsIn, isBlankRow, isComment, shareOf, spread, widthOf } from './cells';
import { parseStamp } from './dates';
import type { Field, Rows } from './form';
import { headedAs } from './headings';
import { looksLogged } from './log-values';

export const TIME: Field = {
  id: 'time',
  label: 'Time',
  headed: headedAs(
    '.*(time|date|datum|zeit|fecha|hora|heure|horodat|tijd|czas|время|дата|时间|日期|日時).*',
    't|ts|tid|data|ora|epoch.*|unix.*|elapsed.*|(milli)?seconds|secs?|ms|millis|minutes|hours|last(changed|updated)|created(at)?',
  ),
  needed: true,
  repeats: true,
};

const isCounterHeading = headedAs('|no|nr|n|id|index|idx|row|record|rec|seq|sample|scan|count|unnamed0|recordnumber');
const NUMBER = /^[+-]?\.?\d[\d.,e+-]* ?(ms|s|min|h|d)?$/i;
/** How many rows may stand between the names of the columns and the first time: units, and how each was sampled. */
const UNDER_HEADINGS = 4;

function dataIn(rows: Rows): Rows {
  return spread(rows.filter((cells) => !isBlankRow(cells) && !isComment(cells)));
}

function columnsIn(rows: Rows): number[] {
  return Array.from({ length: widthOf(rows) }, (_, index) => index);
}

/** The first column with dates or times of day. Rows above the log may have one too, so the last rows count. */
function stampColumn(data: Rows): number | undefined {
  const later = data.slice(Math.floor(data.length / 2));
  return columnsIn(later).find((column) => shareOf(cellsIn(later, column), parseStamp) >= 0.5);
}

/** For `SheetForm.findHeadings`: the row above the times that heads them, or else the nearest. */
export function findLogHeadings(rows: Rows): number {
  const column = stampColumn(dataIn(rows));
  const isData = (cells: readonly string[]): boolean =>
    !isComment(cells) &&
    (column === undefined
      ? cells.filter((cell) => NUMBER.test(cell.trim())).length > 1
      : parseStamp(cells[column]?.trim() ?? '') !== undefined && !TIME.headed(cells[column - 1] ?? ''));
  const above = rows.slice(0, Math.max(0, rows.findIndex(isData))).map((cells, index) => ({ cells, line: index + 1 }));
  const candidates = above.filter(({ cells }) => cells.filter((cell) => cell.trim()).length > 0).slice(-UNDER_HEADINGS);
  const heads = ({ cells }: (typeof above)[number]): boolean =>
    widthOf([cells]) > 1 && cells.some((cell) => TIME.headed(cell)) && !cells.some((cell) => parseStamp(cell.trim()));
  const titled = candidates.filter(heads);
  const nearest = candidates.findLast(({ cells }) => !isComment(cells) && widthOf([cells]) > 1);
  // Of "TIMESTAMP" above "TS", the first has the names.
  const [last, before] = [titled.at(-1), titled.at(-2)];
  const paired =
    last && before?.line === last.line - 1 && !isComment(before.cells) && before.cells.length === last.cells.length;
  return (paired ? before : (last ?? nearest))?.line ?? 0;
}

/** For `SheetForm.alignHeadings`: some tools number their rows, and give that column no heading. */
export function alignLogHeadings(headings: string[], rows: Rows): string[] {
  const data = dataIn(rows);
  const oneShort = headings.length > 0 && shareOf(data, (cells) => cells.length === headings.length + 1) > 0.9;
  const named = headings.findIndex((heading) => TIME.headed(heading));
  return oneShort && stampColumn(data) === named + 1 && named >= 0 ? ['', ...headings] : headings;
}

/** One column, or a date and the time of day beside it. */
export function timeColumns(headings: readonly string[], rows: Rows): number[] {
  const data = dataIn(rows);
  const first = stampColumn(data);
  if (first === undefined) {
    const numeric = columnsIn(data).filter(
      (column) => shareOf(cellsIn(data, column), (cell) => NUMBER.test(cell)) >= 0.5,
    );
    const headed = numeric.find((column) => TIME.headed(headings[column] ?? ''));
    const column = headed ?? numeric.find((each) => !headings[each] || !isCounterHeading(headings[each]));
    return column === undefined ? [] : [column];
  }
  const mostly = (column: number, test: (cell: string) => unknown): boolean =>
    shareOf(cellsIn(data, column), test) >= 0.5;
  const isClock = (cell: string): boolean => parseStamp(cell)?.orders.length === 0;
  const isDay = (cell: string): boolean => !cell.includes(':') && parseStamp(cell)?.date !== undefined;
  const apart =
    (mostly(first, isDay) && mostly(first + 1, isClock)) || (mostly(first, isClock) && mostly(first + 1, isDay));
  return apart ? [first, first + 1] : [first];
}

/** The columns that hold numbers or known states, other than the times and a count of the rows. */
export function valueColumns(headings: readonly string[], rows: Rows, times: readonly number[]): number[] {
  const data = dataIn(rows);
  return columnsIn(data).filter((column) => {
    const cells = cellsIn(data, column).filter(Boolean);
    const heading = headings[column] ?? '';
    const rises = cells.every((cell, index) => index === 0 || !(Number(cell) <= Number(cells[index - 1])));
    const counts = rises && isCounterHeading(heading) && (heading !== '' || column < (times[0] ?? 0));
    return !times.includes(column) && !counts && shareOf(cells, looksLogged) >= 0.5;
  });
}

/** `°C`, from `Temp (°C)`, `Temp [°C]` or `Temp, °C`. */
export function unitsInHeading(heading: string): string | undefined {
  const [, afterComma, inBrackets] = /, ?([^\s,(]{1,8})(?: ?\(|$)|[([]([^\s()[\]]{1,8})[)\]]$/.exec(heading) ?? [];
  const units = afterComma ?? inBrackets;
  return units && !/^\d/.test(units) ? units : undefined;
}
