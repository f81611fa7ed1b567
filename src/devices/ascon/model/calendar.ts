// The clock's registers, 697 to 702 (5.5, note 6).
import { weekdayOf, type LocalTime } from '../../../core/time';
import { rowOf } from './rows';

/** The year has two digits. */
const CENTURY = 2000;

export const CLOCK_ROWS = ['year', 'month', 'day', 'weekday', 'hour', 'minute'].map((name) => rowOf(`RTC.${name}`));

export function clockValues(time: LocalTime): number[] {
  const date = new Date(time);
  const day = [date.getUTCFullYear() % 100, date.getUTCMonth() + 1, date.getUTCDate(), weekdayOf(time) + 1];
  return [...day, date.getUTCHours(), date.getUTCMinutes()];
}

export function timeOf([year = 0, month = 1, day, , hour, minute]: readonly number[]): LocalTime {
  return Date.UTC(CENTURY + year, month - 1, day, hour, minute);
}

export function formatDate([year = 0, month, day]: readonly number[]): string {
  return `${CENTURY + year}-${twoDigits(month)}-${twoDigits(day)}`;
}

export function formatTime([, , , , hour, minute]: readonly number[]): string {
  return `${twoDigits(hour)}:${twoDigits(minute)}`;
}

function twoDigits(part: number | undefined): string {
  return String(part).padStart(2, '0');
}
