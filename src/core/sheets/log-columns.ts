// What each column of a log is.
import { cellsIn, shareOf, spread } from './cells';
import type { Columns, Field, Rows } from './form';
import { headedAs } from './headings';
import { TIME, timeColumns, valueColumns } from './log-layout';
import { looksLogged } from './log-values';
import type { Row } from './row';

export const VALUE: Field = {
  id: 'value',
  label: 'Value',
  headed: headedAs('(present|point)?value.*|state|reading|(mess)?wert|valeur|valor|valore|waarde|значение'),
  needed: true,
};
export const POINT: Field = {
  id: 'point',
  label: 'Point',
  headed: headedAs('(point|tag|sensor|entity|variable|channel|device|item|object|signal|metric)(name|id)?|name|field'),
};
export const QUALITY: Field = { id: 'quality', label: 'Quality', headed: headedAs('quality|status|reliability') };

const BAD_QUALITY = /\b(bad|fault|down|stale|null|disabled|unreliable|invalid|offline)\b/i;

export function hasBadQuality(row: Row): boolean {
  return BAD_QUALITY.test(row.cell(QUALITY.id));
}

/** For `SheetForm.propose`. With a column that names the point, even `all` takes only one of values. */
export function proposeLogColumns(headings: readonly string[], rows: Rows, values: 'one' | 'all'): Columns {
  const times = timeColumns(headings, rows);
  const sample = spread(rows);
  const others = [...headings.keys()].filter(
    (column) => !times.includes(column) && cellsIn(sample, column).some(Boolean),
  );
  const headed = ({ headed }: Field): number[] => others.filter((column) => headed(headings[column]!));
  const logged = valueColumns(headings, rows, times);
  const afterTime = (column: number): boolean => column > (times[0] ?? -1);
  const value = headed(VALUE)[0] ?? logged.find(afterTime) ?? logged[0] ?? others.find(afterTime);
  // Beside a column headed "Value", even numbers name points.
  const point = headed(POINT).find(
    (column) => column !== value && (headed(VALUE).length > 0 || shareOf(cellsIn(sample, column), looksLogged) < 0.5),
  );
  const quality = headed(QUALITY).find((column) => column !== value && !logged.includes(column));
  const columns: Columns = [];
  if (values === 'all' && point === undefined) for (const column of logged) columns[column] = VALUE.id;
  for (const column of times) columns[column] = TIME.id;
  for (const [column, { id }] of [
    [value, VALUE],
    [point, POINT],
    [quality, QUALITY],
  ] as const)
    if (column !== undefined) columns[column] = id;
  return columns;
}
