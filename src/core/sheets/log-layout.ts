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
const CALENDAR = [
  'year|yr|yyyy|jahr',
  'month|mo|mm|monat',
  'day|dy|dd|tag',
  'hour|hr|hh|stunde',
  'minute|min|mn',
  'second|sec|ss',
].map((words) => headedAs(words));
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
  const later = data.slice(-Math.max(2, Math.ceil(data.length / 2)));
  const columns = columnsIn(later).filter((column) => shareOf(cellsIn(later, column), parseStamp) >= 0.5);
  // Every row may repeat when the log began.
  const isFixed = (column: number): boolean => {
    const stamps = cellsIn(later, column).filter(parseStamp);
    return new Set(stamps).size === 1 && stamps.length > 1 && stamps[0]!.includes(':');
  };
  return columns.find((column) => !isFixed(column)) ?? columns[0];
}

/** For `SheetForm.findHeadings`: the row above the times that heads them, or else the nearest. */
export function findLogHeadings(rows: Rows): number {
  const column = stampColumn(dataIn(rows));
  const isData = (cells: readonly string[]): boolean =>
    !isComment(cells) &&
    (column === undefined
      ? /^\s*[+-]?\.?\d/.test(cells.find((cell) => cell.trim()) ?? '') &&
        cells.slice(1).some((cell) => looksLogged(cell.trim()))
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

/** For `SheetForm.alignHeadings`: some tools give no heading to their row numbers, or one to the date and the time. */
export function alignLogHeadings(headings: string[], rows: Rows): string[] {
  const named = headings.findIndex((heading) => TIME.headed(heading));
  if (named < 0 || shareOf(dataIn(rows), (cells) => cells.length === headings.length + 1) <= 0.9) return headings;
  const [first, second] = timeColumns(headings, rows);
  if (first === named + 1) return ['', ...headings];
  const shared = first === named && second !== undefined && !TIME.headed(headings[second] ?? '');
  return shared ? headings.toSpliced(second, 0, headings[first]!) : headings;
}

/** One column; a date and the time of day beside it; or the year, the month and so on. */
export function timeColumns(headings: readonly string[], rows: Rows): number[] {
  const data = dataIn(rows);
  const mostly = (column: number, test: (cell: string) => unknown): boolean =>
    shareOf(cellsIn(data, column), test) >= 0.5;
  const first = stampColumn(data);
  if (first === undefined) {
    const parts = CALENDAR.map((headed) => headings.findIndex((heading) => headed(heading)));
    const run = parts.filter((column, at) => column >= 0 && column === parts[0]! + at);
    if (run.length >= 3) return run;
    const filled = columnsIn(data).filter((column) => mostly(column, Boolean));
    const headed = filled.find((column) => TIME.headed(headings[column] ?? ''));
    const column = headed ?? filled.find((each) => !headings[each] || !isCounterHeading(headings[each]));
    return column === undefined ? [] : [column];
  }
  const isClock = (cell: string): boolean => parseStamp(cell)?.orders.length === 0 || /^\d\d?\.\d\d\.\d\d$/.test(cell);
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
  const [, afterComma, inBrackets] =
    /, ?([^\s,(]{1,8})(?: ?\(|$)|(?:[ _]|(?=.[°%]))[([]([^\s()[\]]{1,8})[)\]]$/.exec(
      heading.replace(/ ?（(.*)）$/, ' ($1)'),
    ) ?? [];
  const units = afterComma ?? inBrackets;
  return units && !/^\d/.test(units) ? units : undefined;
}
