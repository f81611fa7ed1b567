// ISO 8601 times with their offset from UTC: `2026-03-29T03:00:00+02:00`.
import { InputError } from '../../core/errors';
import { quoted } from '../../core/table';
import { formatLocalTime, HOUR, MINUTE, SECOND } from '../../core/time';
import type { ZonedTime } from '../log';

const ISO =
  /^(\d{4}-\d\d-\d\d)[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?(Z|[+-][01]\d(?::?[0-5]\d)?)?$/i;

export function formatIsoTime({ clock, offset }: ZonedTime): string {
  const two = (part: number): string => String(Math.floor(part)).padStart(2, '0');
  const ahead = Math.abs(offset);
  return `${formatLocalTime(clock)}${offset < 0 ? '-' : '+'}${two(ahead / 60)}:${two(ahead % 60)}`;
}

/** A day has many rows. */
let lastDay = { date: '', midnight: NaN };

export function parseIsoTime(text: string): ZonedTime {
  const [, date = '', hours, minutes, seconds = 0, fraction, zone] = ISO.exec(text) ?? [];
  if (date !== lastDay.date) lastDay = { date, midnight: midnightOf(date) };
  if (Number.isNaN(lastDay.midnight))
    throw new InputError(`${quoted(text)} is not a time such as 2026-01-05T07:30:00+01:00`);
  if (!zone) throw new InputError(`${quoted(text)} has no offset from UTC: end it with Z or one such as +01:00`);
  const milliseconds = fraction ? Math.round(Number(`0.${fraction}`) * SECOND) : 0;
  const ofDay = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND + milliseconds;
  const ahead = zone.length === 1 ? 0 : Number(zone.slice(1, 3)) * 60 + (zone.length > 3 ? Number(zone.slice(-2)) : 0);
  return { clock: lastDay.midnight + ofDay, offset: zone[0] === '-' ? 0 - ahead : ahead };
}

/** What each place of a time's text is worth, from the tens of seconds on. */
const SECONDS_AT = 17;
const WORTH = [10 * SECOND, SECOND, 0, 100, 10, 1];
const ZERO = 0x30;

/** Reads the times that differ from a known one only in their seconds, straight from their bytes. */
export class SameMinute {
  private readonly bytes: Uint8Array;
  private readonly places: number;

  constructor(
    text: string,
    private readonly stamp: ZonedTime,
  ) {
    this.bytes = new TextEncoder().encode(text);
    this.places = /^\d{4}.{12}:(\d\d(?:\.\d{1,3}(?!\d))?)/.exec(text)?.[1]?.length ?? 0;
  }

  /** The time in a line's first bytes. */
  read(line: Uint8Array, length: number): ZonedTime | undefined {
    const { bytes, places, stamp } = this;
    if (length !== bytes.length) return undefined;
    let { clock } = stamp;
    for (let at = 0; at < length; at++) {
      if (line[at] === bytes[at]) continue;
      const place = at - SECONDS_AT;
      const digit = line[at]! - ZERO;
      if (place >= places || !WORTH[place] || digit < 0 || digit > (place === 0 ? 5 : 9)) return undefined;
      clock += (line[at]! - bytes[at]!) * WORTH[place]!;
    }
    return { clock, offset: stamp.offset };
  }
}

function midnightOf(date: string): number {
  const midnight = Date.parse(`${date}T00:00:00Z`);
  return !Number.isNaN(midnight) && formatLocalTime(midnight).startsWith(date) ? midnight : NaN;
}
