import { InputError } from './errors';
import { parseLocalTime } from './time';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

/**
 * Each day, as `2026-03-04`, that a date written by a person can mean. `4 March 2026` has one, `04/03/2026` has two,
 * and what is no date has none.
 */
export function daysMeant(text: string): string[] {
  const parts = text
    .trim()
    .toLowerCase()
    .split(/[\s,./-]+/);
  if (parts.length !== 3) return [];
  const [first, second, third] = parts as [string, string, string];
  const orders = /^\d{4}$/.test(first)
    ? [[first, second, third]]
    : [
        [third, second, first],
        [third, first, second],
      ];
  return [...new Set(orders.flatMap(([year, month, day]) => dayOf(year!, month!, day!) ?? []))];
}

/** The one day that it means. */
export function parseWrittenDate(text: string): string {
  const [day, other] = daysMeant(text);
  if (!day) throw new InputError(`"${text.trim()}" is not a date: write year, month and day, as in 2026-03-04`);
  if (other) throw new InputError(`"${text.trim()}" could be two dates: write ${day} or ${other}`);
  return day;
}

function dayOf(year: string, month: string, day: string): string | undefined {
  const named = month.length >= 3 ? MONTHS.findIndex((name) => name.startsWith(month)) + 1 : 0;
  const twoDigits = (part: string): string => part.padStart(2, '0');
  const written = [year.length === 2 ? `20${year}` : year, twoDigits(String(named || month)), twoDigits(day)].join('-');
  try {
    parseLocalTime(written);
    return /^\d{4}-\d\d-\d\d$/.test(written) ? written : undefined;
  } catch {
    return undefined;
  }
}
