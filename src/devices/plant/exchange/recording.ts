// One column of a log, as a recording's samples.
import { counted } from '../../../core/counted';
import type { SheetForm } from '../../../core/sheets/form';
import { hasBadQuality, POINT, proposeLogColumns, QUALITY, VALUE } from '../../../core/sheets/log-columns';
import { alignLogHeadings, findLogHeadings, TIME, unitsInHeading } from '../../../core/sheets/log-layout';
import { loggedValue, unitsInCells } from '../../../core/sheets/log-values';
import type { Reading } from '../../../core/sheets/reading';
import type { Row } from '../../../core/sheets/row';
import { readTimes } from '../../../core/sheets/times';
import { quoted } from '../../../core/table';
import { formatLocalTime, SECOND } from '../../../core/time';
import type { Plant } from '../model/model';

const MOST_POINTS = 200;

export const recordingForm: SheetForm<Plant> = {
  noun: 'sample',
  fields: [TIME, VALUE, POINT, QUALITY],
  preview: ['Seconds', 'Logged at', 'Value'],
  passes: 5,
  findHeadings: findLogHeadings,
  alignHeadings: alignLogHeadings,
  propose: (headings, rows) => proposeLogColumns(headings, rows, 'one'),
  read,
  // No other model has a spreadsheet form.
  write: (plant) => (plant.model === 'recording' ? [['Seconds', 'Value'], ...(plant.samples ?? [])] : []),
};

function read(reading: Reading, base: Plant): Plant {
  keepOnePoint(reading);
  const samples: [number, number][] = [];
  const gaps: Row[] = [];
  const heading = reading.rows[0]?.heading('value') ?? '';
  const timed = readTimes(reading, { onlyIntervals: true });
  const rows = timed.map(({ row }) => row);
  const units = unitsInCells(rows, 'value') ?? unitsInHeading(heading) ?? base.units;
  for (const { row, elapsed, clock } of timed)
    reading.attempt(row, () => {
      const isBad = hasBadQuality(row);
      const value = isBad ? undefined : loggedValue(reading, row, 'value', units);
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
