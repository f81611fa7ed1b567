// The times of steps and rules, as people read and type them. The file has each in one unit.
import { describeDuration, formatDuration, parseDuration, SECOND } from '../core/time';

/** A duration of the file, for people: "5 s", "6 min 42.2 s". `typedDuration` reads it back. */
export function shownDuration(duration: string): string {
  const isSeconds = /\d\s*s$/.test(duration) && parseDuration(duration) > 120 * SECOND;
  return isSeconds ? describeDuration(parseDuration(duration)) : duration.replace(/(?<=\d)(?=[a-z])/, ' ');
}

/** As the file has it, in one unit. A bare number is seconds. */
export function typedDuration(text: string): string {
  const parts = /^[\d.]+$/.test(text.trim()) ? [`${text.trim()}s`] : text.replaceAll(' ', '').split(/(?<=[a-z])(?=\d)/);
  const total = parts.reduce((sum, part) => sum + parseDuration(part), 0);
  return parts.length === 1 ? parts[0]! : exactDuration(total);
}

/** To the millisecond, as the file has it: "22min", "402.2s". */
export function exactDuration(milliseconds: number): string {
  return milliseconds % SECOND === 0 ? formatDuration(milliseconds) : `${milliseconds / SECOND}s`;
}
