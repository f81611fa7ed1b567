// One column of a log, as a recording's samples.
import { counted } from '../../../core/counted';
import { cellsIn, shareOf, spread } from '../../../core/sheets/cells';
import type { Columns, Field, Rows, SheetForm } from '../../../core/sheets/form';
import { headedAs } from '../../../core/sheets/headings';
import {
  alignLogHeadings,
  findLogHeadings,
  TIME,
  timeColumns,
  unitsInHeading,
  valueColumns,
} from '../../../core/sheets/log-layout';
import { loggedValue, looksLogged } from '../../../core/sheets/log-values';
import type { Reading } from '../../../core/sheets/reading';
import type { Row } from '../../../core/sheets/row';
import { readTimes } from '../../../core/sheets/times';
import { quoted } from '../../../core/table';
import { formatLocalTime, SECOND } from '../../../core/time';
import type { Plant } from '../model/model';

const VALUE: Field = {
  id: 'value',
  label: 'Value',
  headed: headedAs('(present|point)?value.*|state|reading|(mess)?wert|valeur|valor|valore|waarde|значение'),
  needed: true,
};
const POINT: Field = {
  id: 'point',
  label: 'Point',
  headed: headedAs('(point|tag|sensor|entity|variable|channel|device|item|object|signal|metric)(name|id)?|name|field'),
};
const QUALITY: Field = { id: 'quality', label: 'Quality', headed: headedAs('quality|status|reliability') };

const BAD_QUALITY = /\b(bad|fault|down|stale|null|disabled|unreliable|invalid|offline)\b/i;
const MOST_POINTS = 200;

export const recordingForm: SheetForm<Plant> = {
  noun: 'sample',
  fields: [TIME, VALUE, POINT, QUALITY],
  preview: ['Seconds', 'Logged at', 'Value'],
  passes: 5,
  findHeadings: findLogHeadings,
  alignHeadings: alignLogHeadings,
  propose,
  read,
  // No other model has a spreadsheet form.
  write: (plant) => (plant.model === 'recording' ? [['Seconds', 'Value'], ...(plant.samples ?? [])] : []),
};

function propose(headings: readonly string[], rows: Rows): Columns {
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
  for (const column of times) columns[column] = TIME.id;
  for (const [column, { id }] of [
    [value, VALUE],
    [point, POINT],
    [quality, QUALITY],
  ] as const)
    if (column !== undefined) columns[column] = id;
  return columns;
}

function read(reading: Reading, base: Plant): Plant {
  keepOnePoint(reading);
  const samples: [number, number][] = [];
  const gaps: Row[] = [];
  const heading = reading.rows[0]?.heading('value') ?? '';
  const units = unitsInHeading(heading) ?? base.units;
  for (const { row, elapsed, clock } of readTimes(reading))
    reading.attempt(row, () => {
      const isBad = BAD_QUALITY.test(row.cell('quality'));
      const value = isBad ? undefined : loggedValue(reading, row, 'value');
      if (value === undefined) {
        gaps.push(row);
        return row.skip(isBad ? `Its quality is ${quoted(row.cell('quality'))}` : 'It has no value');
      }
      samples.push([elapsed / SECOND, value]);
      const loggedAt = (): string => (clock === undefined ? '' : formatLocalTime(clock).replace('T', ' '));
      row.take(() => [String(elapsed / SECOND), loggedAt(), `${value} ${units ?? ''}`.trim()]);
    });
  if (gaps[0])
    reading.warn(
      gaps[0],
      'value',
      `No value in ${counted(gaps.length, 'row')}, from here on: the recording keeps its last value there`,
    );
  return { ...base, ...(units && { units }), samples };
}

/** A log may have a row for each point and time. */
function keepOnePoint(reading: Reading): void {
  const rows = reading.rows.filter((row) => !row.outcome && row.cell('point'));
  const names = [...new Set(rows.map((row) => row.cell('point')))];
  if (names.length < 2) return;
  const chosen = reading.ask({
    id: 'point',
    text: 'Which point is to be recorded?',
    row: rows[0]!,
    cells: ['point', 'value'],
    options: Object.fromEntries(names.map((name) => [name, name])),
    unlikely: names.slice(MOST_POINTS),
    fallback: names[0]!,
  });
  for (const row of rows) if (row.cell('point') !== chosen) row.skip('It is of another point');
}
