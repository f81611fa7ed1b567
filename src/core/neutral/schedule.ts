import type { PointAddress } from '../address';
import { DAY, millisecondOfDay, weekdayOf, type LocalTime } from '../time';
import type { Schedule } from './signal';

/** Days that come back every year. */
export interface DateSpan {
  month: number;
  day: number;
  days: number;
}

/** One kind of day, and when a schedule is on during it. */
export interface ScheduleDay {
  /** "Monday", "Holiday". Within a controller, two days with one name fall on the same dates. */
  name: string;
  /** A day of the week, where 0 is Sunday; or dates. With neither, it is not known when it falls. */
  weekday?: number;
  dates?: readonly DateSpan[];
  /** In milliseconds from midnight. The end is not included. */
  periods: readonly (readonly [from: number, to: number])[];
  settings: readonly PointAddress[];
}

export function isScheduledOn({ days }: Schedule, clock: LocalTime): boolean {
  const today = days.find(
    ({ weekday, dates }) => weekday === weekdayOf(clock) || dates?.some((span) => covers(span, clock)),
  );
  return isOnAt(today, millisecondOfDay(clock));
}

export function isOnAt(day: ScheduleDay | undefined, millisecond: number): boolean {
  return day?.periods.some(([from, to]) => from <= millisecond && millisecond < to) ?? false;
}

function covers({ month, day, days }: DateSpan, clock: LocalTime): boolean {
  const year = new Date(clock).getUTCFullYear();
  return [year - 1, year].some((begunIn) => {
    const start = Date.UTC(begunIn, month - 1, day);
    const isDate = new Date(start).getUTCMonth() === month - 1;
    return isDate && start <= clock && clock < start + days * DAY;
  });
}
