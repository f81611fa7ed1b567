import { InputError } from '../../../core/errors';
import { sheetNumber, type Sheet } from '../../../core/table';
import { parseDuration, parseLocalTime, SECOND } from '../../../core/time';

type DateOrder = 'day first' | 'month first';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?(?: ?([ap])m)?$/i;
const DATED = /^(\d{1,4})([-/. ])(\d{1,2}|[a-z]{3,9})\2(\d{1,4})(?:(?:T|,? +)(.+))?$/i;
/** As a spreadsheet counts days, the years 2000 to 2099. */
const SERIAL_DATES = { from: 36_526, to: 73_050 };

/**
 * A column of times, in seconds, with `undefined` for each cell that is no time. The column is read as a whole, since
 * only its other rows can tell whether 01/02/2026 is in January. If they do not, and it matters, it is refused.
 */
export function readTimes(cells: readonly string[], sheet: Sheet): (number | undefined)[] {
  const [dayFirst, monthFirst] = (['day first', 'month first'] as const).map((order) =>
    cells.map((cell) => secondsOf(cell, order, sheet)),
  ) as [(number | undefined)[], (number | undefined)[]];
  const [byDay, byMonth] = [dayFirst, monthFirst].map((times) => times.filter((time) => time !== undefined)) as [
    number[],
    number[],
  ];
  if (byDay.length !== byMonth.length) return byDay.length > byMonth.length ? dayFirst : monthFirst;
  const first = cells[dayFirst.findIndex((time) => time !== undefined)];
  if (byDay.some((time, row) => Math.abs(time - byDay[0]! - (byMonth[row]! - byMonth[0]!)) > 1))
    throw new InputError(`In "${first}" the day or the month could come first: write the dates as 2026-01-05`);
  if (mayBeSerialDates(cells, byDay))
    throw new InputError(
      `"${first}" could be seconds or a spreadsheet's date: format the column as dates, or head it "Seconds"`,
    );
  return dayFirst;
}

function mayBeSerialDates(cells: readonly string[], times: readonly number[]): boolean {
  return (
    times.length > 0 &&
    times.every((time) => time >= SERIAL_DATES.from && time < SERIAL_DATES.to) &&
    !cells.some((cell) => /sec|\(s\)|\d:\d|\d(s|min|h)$/i.test(cell))
  );
}

function secondsOf(text: string, order: DateOrder, sheet: Sheet): number | undefined {
  try {
    if (DATED.test(text)) return dateSeconds(text, order);
    return clockSeconds(text) ?? (/[a-z]$/.test(text) ? parseDuration(text) / SECOND : sheetNumber(text, sheet));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function clockSeconds(text: string): number | undefined {
  const [, hours, minutes, seconds = 0, half] = CLOCK.exec(text) ?? [];
  if (hours === undefined || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return hour * 3600 + Number(minutes) * 60 + Number(seconds);
}

function dateSeconds(text: string, order: DateOrder): number | undefined {
  const [, first = '', separator, second = '', third = '', clock = '0:00'] = DATED.exec(text)!;
  const named = MONTHS.indexOf(second.slice(0, 3).toLowerCase()) + 1;
  const middle = named ? String(named) : second;
  const dayLeads = named > 0 || separator === '.' || order === 'day first';
  const parts =
    first.length === 4 ? [first, middle, third] : dayLeads ? [third, middle, first] : [third, first, middle];
  const time = clockSeconds(clock);
  if (time === undefined) return undefined;
  return parseLocalTime(parts.map((part) => part.padStart(2, '0')).join('-')) / SECOND + time;
}
