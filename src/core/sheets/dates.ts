// One cell's date and time, as loggers and building systems write them.
import { DAY, HOUR, MINUTE, SECOND, type LocalTime } from '../time';
import { plain } from './headings';

export type DateOrder = 'day-first' | 'month-first' | 'year-first';

export interface Stamp {
  /** As written, with a month's name as its number. A time of day alone has none. */
  date?: [number, number, number];
  /** The orders that its form allows. */
  orders: readonly DateOrder[];
  /** Since midnight. */
  milliseconds: number;
  /** How far its clock is ahead of UTC or, for a zone's name, of that zone's winter time. */
  ahead?: number;
}

const LONGEST_STAMP = 80;
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'sv', 'da', 'pl', 'ru'];
const CLOCK =
  /(?<![\d:])(\d+):([0-5]\d)(?::([0-5]\d)(?:[.,:](\d+))?)?(?![\d:])(?: ?([ap])\.? ?m\b\.?)?(?: ?(?:(?:UTC|GMT)?([+-])(\d\d?):?(\d\d)?(?: [a-z_/]+)?$|(Z)\b))?/i;
/** `20250314`, `20250314T090000`, `202503140900` */
const COMPACT = /^((?:19|20)\d\d)([01]\d)([0-3]\d)(?:[T _-]?([0-2]\d)([0-5]\d)([0-5]\d)?)?(Z?)$/;
const ZONE = /^([A-Z]{1,4}T|UTC|ME[S]?Z)$/;
const SUMMER_ZONE = /^([A-Z]{1,3}DT|[CEMW]EST|MESZ|BST)$/;
const FILLER = /^(t|st|nd|rd|th|de|at|um|uhr|г|[年月日])$/;

let calendarWords: { months: Map<string, number>; weekdays: Set<string> } | undefined;

/** English comes first, where two languages spell different months alike. */
function wordsOfCalendar(): NonNullable<typeof calendarWords> {
  const months = new Map([['mrz', 3]]);
  const weekdays = new Set<string>();
  for (const language of LANGUAGES.toReversed())
    for (const length of ['long', 'short'] as const) {
      const format = new Intl.DateTimeFormat(language, {
        day: 'numeric',
        month: length,
        weekday: length,
        timeZone: 'UTC',
      });
      for (let month = 1; month <= 12; month++)
        for (const { type, value } of format.formatToParts(Date.UTC(2001, month - 1, 1))) {
          if (type === 'month') months.set(plain(value), month).set(plain(value).slice(0, 3), month);
          if (type === 'weekday') weekdays.add(plain(value));
        }
    }
  return { months, weekdays };
}

export function parseStamp(cell: string): Stamp | undefined {
  if (cell.length > LONGEST_STAMP) return undefined;
  const text = cell
    .replace(/\s+/g, ' ')
    .replace(COMPACT, (_, year, month, day, hour = '0', minute = '00', second = '00', zone) =>
      [year, month, day, `${hour}:${minute}:${second}${zone}`].join(' '),
    );
  const clock = CLOCK.exec(text);
  const rest = clock ? text.replace(clock[0], ' ') : text;
  const time = clock ? timeOf(clock) : { milliseconds: 0 };
  if (!time) return undefined;
  if (clock && !rest.trim()) return { ...time, orders: [] };
  const date = dateIn(rest, !clock);
  return date && { ...date, milliseconds: time.milliseconds + date.milliseconds, ahead: time.ahead ?? date.ahead };
}

function timeOf(clock: RegExpExecArray): Pick<Stamp, 'milliseconds' | 'ahead'> | undefined {
  const [, hours, minutes, seconds = 0, fraction = 0, half, sign, zoneHours, zoneMinutes = 0, utc] = clock;
  if (half && Number(hours) > 12) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const milliseconds = hour * HOUR + Number(minutes) * MINUTE + Math.round(Number(`${seconds}.${fraction}`) * SECOND);
  if (!sign) return { milliseconds, ahead: utc ? 0 : undefined };
  return { milliseconds, ahead: (sign === '-' ? -1 : 1) * (Number(zoneHours) * HOUR + Number(zoneMinutes) * MINUTE) };
}

/** With no colons in the cell, numbers after the date are its hour, minute and second. */
function dateIn(text: string, mayHoldTime: boolean): Stamp | undefined {
  const parts: string[] = [];
  let monthAt: number | undefined;
  let ahead: number | undefined;
  for (const [token] of text.matchAll(/\d+|\p{L}+/gu)) {
    if (/^\d/.test(token)) {
      parts.push(token);
      continue;
    }
    const { months, weekdays } = (calendarWords ??= wordsOfCalendar());
    const word = plain(token);
    if (months.has(word) && monthAt === undefined) monthAt = parts.push(String(months.get(word))) - 1;
    else if (FILLER.test(word) || weekdays.has(word)) continue;
    else if (ZONE.test(token)) ahead = SUMMER_ZONE.test(token) ? HOUR : 0;
    else return undefined;
  }
  const [first = '', second = '', third, ...time] = parts;
  if (third === undefined || time.length > (mayHoldTime ? 3 : 0) || /^\d+([,.]\d{3})+$/.test(text)) return undefined;
  const [hour = 0, minute = 0, seconds = 0] = time.map(Number);
  if (hour > 24 || minute > 59 || seconds > 59) return undefined;
  const orders = ordersOf(first, third, monthAt, /^\D*\d+\./.test(text));
  if (orders.length === 0) return undefined;
  const milliseconds = hour * HOUR + minute * MINUTE + seconds * SECOND;
  return { date: [Number(first), Number(second), Number(third)], orders, milliseconds, ahead };
}

function ordersOf(first: string, third: string, monthAt: number | undefined, dotted: boolean): DateOrder[] {
  if (first.length === 4) return ['year-first'];
  if (third.length !== 2 && third.length !== 4) return [];
  if (monthAt === 0) return ['month-first'];
  if (monthAt === 1 || dotted) return ['day-first'];
  return third.length === 4 ? ['day-first', 'month-first'] : ['day-first', 'month-first', 'year-first'];
}

/** What its clock showed, or `undefined` for a date that does not exist. A form that has one order keeps it. */
export function clockOf({ date, orders, milliseconds }: Stamp, order: DateOrder): LocalTime | undefined {
  if (!date) return milliseconds;
  const taken = orders.length === 1 ? orders[0] : orders.find((each) => each === order);
  if (!taken || milliseconds > DAY) return undefined;
  const [a, b, c] = date;
  const [written, month, day] = taken === 'year-first' ? [a, b, c] : taken === 'day-first' ? [c, b, a] : [c, a, b];
  const year = written < 70 ? 2000 + written : written < 100 ? 1900 + written : written;
  const midnight = new Date(Date.UTC(year, month - 1, day));
  const exists = midnight.getUTCMonth() === month - 1 && midnight.getUTCDate() === day;
  return exists ? midnight.getTime() + milliseconds : undefined;
}
