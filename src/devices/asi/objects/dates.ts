import { DAY, HOUR, weekdayOf, type LocalTime } from '../../../core/time';
import { numbered } from '../model/row';
import type { UnitClock } from '../sim/unit';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

export const MONTH = { format: numbered(['None', ...MONTHS]) };
export const DAY_OF_MONTH = { format: { kind: 'number', max: 31 } } as const;
export const LENGTH = { format: { kind: 'number', units: 'days', named: [{ value: 0, label: '1 day' }] } } as const;

/** Days that come back every year. A length of 0 is one day. */
export interface DateSpan {
  month: number;
  day: number;
  days: number;
}

export function isDate({ month, day }: DateSpan): boolean {
  return month >= 1 && month <= 12 && new Date(Date.UTC(2024, month - 1, day)).getUTCMonth() === month - 1;
}

/** A table of the dates that the spans cover, for each year of a leap cycle. */
export function coveredDates(spans: readonly DateSpan[]): Uint8Array {
  const covered = new Uint8Array(slot(3, 12, 31) + 1);
  for (const { month, day, days } of spans.filter(isDate))
    for (let year = 2024; year < 2028; year++) {
      const start = Date.UTC(year, month - 1, day);
      if (new Date(start).getUTCDate() !== day) continue;
      for (let passed = 0; passed < (days || 1); passed++) {
        const date = new Date(start + passed * DAY);
        covered[slot(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate())] = 1;
      }
    }
  return covered;
}

export function coversToday(covered: Uint8Array, { year, month, day }: UnitClock): boolean {
  return covered[slot(year, month, day)] === 1;
}

function slot(year: number, month: number, day: number): number {
  return ((year % 4) * 13 + month) * 32 + day;
}

export const US_FROM_2007 = 1;
export const US_BEFORE_2007 = 2;

/** Whether a standard time falls in daylight saving, which starts and ends at 2:00 on the clock. */
export function inDaylightSaving(rule: number, year: number, standard: LocalTime): boolean {
  const start = rule === US_FROM_2007 ? sundayFrom(year, 3, 8) : sundayFrom(year, 4, 1);
  const end = rule === US_FROM_2007 ? sundayFrom(year, 11, 1) : sundayFrom(year, 10, 25);
  return standard >= start + 2 * HOUR && standard < end + HOUR;
}

function sundayFrom(year: number, month: number, day: number): LocalTime {
  const date = Date.UTC(year, month - 1, day);
  return date + ((7 - weekdayOf(date)) % 7) * DAY;
}
