import { DAY, SECOND, weekdayOf, type LocalTime } from '../../../core/time';

export const SCAN_PERIOD = 100;
export const SCANS_PER_SECOND = SECOND / SCAN_PERIOD;

/** The longest period that ended at this scan. Each includes those before it. */
export const enum Turn {
  None,
  TenSeconds,
  Minute,
  Hour,
  Day,
}

/** The unit's time of day, taken apart once a second. */
export class Clock {
  time: LocalTime = 0;
  secondOfDay = 0;
  minute = 0;
  hour = 0;
  /** Sunday is bit 0. */
  weekdayBit = 0;
  month = 0;
  day = 0;
  private midnight = NaN;
  private nextSecond = 0;

  /** Jumps, so that no period counts as having ended. */
  set(time: LocalTime): void {
    const midnight = Math.floor(time / DAY) * DAY;
    if (midnight !== this.midnight) {
      const date = new Date(midnight);
      this.midnight = midnight;
      this.weekdayBit = 1 << weekdayOf(time);
      this.month = date.getUTCMonth() + 1;
      this.day = date.getUTCDate();
    }
    this.time = time;
    this.secondOfDay = ((time - midnight) / SECOND) | 0;
    this.hour = (this.secondOfDay / 3600) | 0;
    this.minute = ((this.secondOfDay / 60) | 0) % 60;
    this.nextSecond = midnight + (this.secondOfDay + 1) * SECOND;
  }

  /** Moves on by one scan. */
  advance(time: LocalTime): Turn {
    this.time = time;
    if (time < this.nextSecond) return Turn.None;
    this.set(time);
    const second = this.secondOfDay;
    if (second % 10 !== 0) return Turn.None;
    if (second % 60 !== 0) return Turn.TenSeconds;
    if (second % 3600 !== 0) return Turn.Minute;
    return second === 0 ? Turn.Day : Turn.Hour;
  }
}
