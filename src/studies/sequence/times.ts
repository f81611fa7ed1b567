// Lengths of time and schedules, in words.
import { counted } from '../../core/counted';
import type { DateSpan, ScheduleDay } from '../../core/neutral/schedule';
import type { Schedule } from '../../core/neutral/signal';
import { DAY, describeDuration, HOUR, MINUTE, SECOND } from '../../core/time';
import { listed, plain, type TimetableRow } from './text';

/** From Monday. */
const WEEK = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const MONTHS = 'January February March April May June July August September October November December'.split(' ');

export const OFF_ALL_DAY = 'off all day';

/** For a time that is only a bound. */
export function roundedUp(milliseconds: number): string {
  return describeDuration(Math.ceil(milliseconds / SECOND) * SECOND);
}

/** The week has a row for each set of times. The first dated row that fits goes before all else. */
export function timetableOf({ days }: Schedule): { week: TimetableRow[]; dated: TimetableRow[] } {
  const byTimes = new Map<string, number[]>();
  WEEK.forEach((_, place) => {
    const times = timesOf(days.find(({ weekday }) => weekday === (place + 1) % 7)?.periods ?? []);
    if (times !== OFF_ALL_DAY) byTimes.set(times, [...(byTimes.get(times) ?? []), place]);
  });
  return {
    week: [...byTimes].map(([times, places]) => ({ days: weekdaysOf(places), times })),
    dated: days.flatMap((day) =>
      day.weekday === undefined ? { days: datesOf(day), times: timesOf(day.periods) } : [],
    ),
  };
}

function weekdaysOf(places: readonly number[]): string {
  if (places.length === WEEK.length) return 'every day';
  const runs: number[][] = [];
  for (const place of places)
    if (runs.at(-1)?.at(-1) === place - 1) runs.at(-1)!.push(place);
    else runs.push([place]);
  return inWords(
    runs.flatMap((run) =>
      run.length > 2 ? `${WEEK[run[0]!]} to ${WEEK[run.at(-1)!]}` : run.map((place) => WEEK[place]!),
    ),
  );
}

function datesOf({ name, dates }: ScheduleDay): string {
  const span = ({ month, day, days }: DateSpan): string =>
    `${day} ${MONTHS[month - 1] ?? `of month ${month}`}${days > 1 ? ` for ${counted(days, 'day')}` : ''}`;
  const when = dates ? inWords(dates.map(span)) : 'its dates cannot be read';
  return /\p{L}/u.test(name) ? `${name} (${when})` : when;
}

function timesOf(given: ScheduleDay['periods']): string {
  const periods: [number, number][] = [];
  for (const [from, to] of given.filter(([from, to]) => from < to).toSorted(([a], [b]) => a - b)) {
    const last = periods.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else periods.push([from, to]);
  }
  const [first, second] = periods;
  if (!first) return OFF_ALL_DAY;
  const [start, length] = [first[0], first[1] - first[0]];
  if (length === DAY) return 'all day';
  const step = (second?.[0] ?? 0) - start;
  if (periods.length > 4 && periods.every(([from, to], place) => from === start + place * step && to === from + length))
    return `for ${describeDuration(length)} in each ${describeDuration(step)}, first at ${clock(start)} and last at ${clock(periods.at(-1)![0])}`;
  return inWords(periods.map(([from, to]) => `${clock(from)} to ${clock(to)}`));
}

function clock(milliseconds: number): string {
  const [hours, minutes, seconds] = [
    milliseconds / HOUR,
    (milliseconds % HOUR) / MINUTE,
    (milliseconds % MINUTE) / SECOND,
  ].map((amount) => String(Math.floor(amount)).padStart(2, '0'));
  return `${hours}:${minutes}${seconds === '00' ? '' : `:${seconds}`}`;
}

function inWords(items: readonly string[]): string {
  return plain(listed(items.map((item) => [item])));
}
