import { InputError } from './errors';

/**
 * A controller's wall clock has no zone. It is held as the milliseconds that the same reading would be in UTC,
 * so that a run is the same on every machine.
 */
export type LocalTime = number;

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** A Monday. */
export const DEFAULT_START = '2026-01-05T00:00:00';

export const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'] as const;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const UNITS: Record<string, number> = { d: DAY, h: HOUR, min: MINUTE, s: SECOND, ms: 1 };

/** `"90s"`, `"1.5h"` and the like, in whole milliseconds. */
export function parseDuration(text: string): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?)\s*(ms|s|min|h|d)$/.exec(text.trim()) ?? [];
  const size = UNITS[unit];
  if (!size) throw new InputError(`"${text}" is not a duration: give a number and one of ms, s, min, h, d`);
  return Math.round(Number(amount) * size);
}

/** In the largest unit that holds it exactly, as `parseDuration` reads it. */
export function formatDuration(milliseconds: number): string {
  if (milliseconds === 0) return '0s';
  const [unit, size] = Object.entries(UNITS).find(([, size]) => milliseconds % size === 0) ?? ['ms', 1];
  return `${milliseconds / size}${unit}`;
}

/** For people, and exact: "90 s", "2 min 30 s", "1 h". */
export function describeDuration(milliseconds: number): string {
  if (milliseconds < 2 * MINUTE && milliseconds !== MINUTE) return `${milliseconds / SECOND} s`;
  const amounts = [
    Math.floor(milliseconds / HOUR),
    Math.floor((milliseconds % HOUR) / MINUTE),
    (milliseconds % MINUTE) / SECOND,
  ];
  return ['h', 'min', 's'].flatMap((unit, place) => (amounts[place] ? `${amounts[place]} ${unit}` : [])).join(' ');
}

export function parseLocalTime(text: string): LocalTime {
  const [, date, minutes = '00:00', seconds = ':00', fraction = ''] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(\.\d{1,3})?)?$/.exec(text.trim()) ?? [];
  const written = `${date}T${minutes}${seconds}`;
  const time = Date.parse(`${written}${fraction}Z`);
  if (Number.isNaN(time) || !formatLocalTime(time).startsWith(written))
    throw new InputError(`"${text}" is not a date and time with no zone, such as ${DEFAULT_START}`);
  return time;
}

/** `2026-01-05T06:00:00`, with milliseconds only where there are some. */
export function formatLocalTime(time: LocalTime): string {
  return new Date(time).toISOString().replace(/(\.000)?Z$/, '');
}

/** `Mon 5 Jan 07:42:10` */
export function formatClock(time: LocalTime): string {
  const date = new Date(time);
  const day = `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
  return `${day} ${date.toISOString().slice(11, 19)}`;
}

/** 0 is Sunday. Allocates nothing, so a scan may call it. */
export function weekdayOf(time: LocalTime): number {
  return (((Math.floor(time / DAY) + 4) % 7) + 7) % 7;
}

export function millisecondOfDay(time: LocalTime): number {
  return time - Math.floor(time / DAY) * DAY;
}
