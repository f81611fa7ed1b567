import { FLAG, type Format } from '../../../../core/format';
import { MINUTE, SECOND, type LocalTime } from '../../../../core/time';
import { signedWord } from '../../../../core/value';
import { isBitSelect } from '../../model/handle';
import type { Instance } from '../../model/instance';
import type { Row } from '../../model/row';
import { capacityOf, EACH_DAY, INTERVAL_SECONDS, MULTIPLIERS, periodOf, TREND_DATA, TREND_ROWS as rows } from './rows';

/** A trend's values, raw and oldest first. The stamp has no seconds, so the times are right to the minute. */
export interface TrendRecord {
  capacity: number;
  /** Nothing for a value whose time the buffer no longer tells. */
  times: (LocalTime | undefined)[];
  values: number[];
  /** The times do not lead up to now: the clock is wrong, or the spacing of the values was broken. */
  doubtful?: boolean;
}

/** The stamp has no seconds, and a unit's buffer and clock are not read at one moment. */
const SLACK = 5 * MINUTE;

/** The buffer, and the settings by which the controller filled it, which may not be the project's. */
export const TREND_ATTRIBUTES = rows.interval.attribute + 1;

/**
 * Takes the first `TREND_ATTRIBUTES`. The stamp has no year, so it is the last such date up to `now`.
 * Only the simulation knows `sinceBreak`.
 */
export function unwrapTrend(
  instance: Instance,
  attributes: readonly number[],
  now: LocalTime,
  sinceBreak = 0,
): TrendRecord {
  const read = (row: Row): number => ((attributes[row.attribute] ?? 0) & row.mask) >> row.shift;
  const capacity = capacityOf(read);
  if (read(rows.stampMonth) === 0 || read(rows.waitingToStart)) return { capacity, times: [], values: [] };

  const words = attributes.slice(TREND_DATA.attribute, TREND_DATA.attribute + TREND_DATA.words);
  const unsigned = instance.target(rows.source)?.row?.signed === false;
  const buffer = read(rows.dataSize)
    ? words.map((word) => (unsigned ? word & 0xffff : signedWord(word)))
    : words.flatMap((word) => [word & 0xff, (word >> 8) & 0xff]);
  // At 0, it either waits for its first value, or has just come round, with the stamp still that of its first value.
  const justFilled = !read(rows.numberOfValues) && read(rows.typeStatus) && buffer.some(Boolean);
  const taken = read(rows.finished) || justFilled ? capacity : read(rows.numberOfValues);
  // Nothing says whether a continuous trend has come round, except that the rest of its buffer is no longer blank.
  const rest = buffer.slice(taken);
  const older = read(rows.typeStatus) && rest.some(Boolean) ? rest : [];

  const [month, day, hour, minute] = [rows.stampMonth, rows.stampDay, rows.stampHour, rows.stampMinute].map(read);
  const stampIn = (year: number): LocalTime => Date.UTC(year, month! - 1, day, hour, minute);
  const year = new Date(now).getUTCFullYear();
  const stamp = stampIn(year) <= now + 86_400 * SECOND ? stampIn(year) : stampIn(year - 1);
  const values = [...older, ...buffer.slice(0, taken)];
  const period = periodOf(read) * SECOND;
  const stamped = values.map((_, index) => stamp + (index - older.length) * period);
  const running = read(rows.trendingNow) && !read(rows.paused);
  if (sinceBreak > 0) {
    const steady = values.length - (sinceBreak - 1);
    const stampHolds = taken < sinceBreak;
    const last = stampHolds ? stamped.at(-1) : running ? lastTaken(read, now) : undefined;
    const timeOf = (index: number): LocalTime | undefined =>
      last === undefined || index < steady ? undefined : last - (values.length - 1 - index) * period;
    return { capacity, values, times: values.map((_, index) => timeOf(index)) };
  }
  // A real unit shows a break only by a newest value that would lie in the future, or too long ago.
  const age = now - (stamped.at(-1) ?? now);
  return { capacity, values, times: stamped, doubtful: age < -SLACK || (!!running && age > period + SLACK) };
}

/** By how far its timer has run. */
function lastTaken(read: (row: Row) => number, now: LocalTime): LocalTime | undefined {
  if (read(rows.intervalUnits) === EACH_DAY) return undefined;
  const unit = (INTERVAL_SECONDS[read(rows.intervalUnits)] ?? 1) * SECOND;
  return now - (now % unit) - ((read(rows.interval) || 1) - read(rows.timer)) * unit;
}

/** By its Y-Axis Multiplier; at "x 1", as its source is shown. */
export function trendFormat(instance: Instance): Format {
  const multiplier = instance.get(rows.multiplier);
  if (multiplier !== 0) return { kind: 'number', ...MULTIPLIERS[multiplier]?.format };
  const [handle, target] = [instance.handle(rows.source), instance.target(rows.source)];
  const isBit = !!handle && 'select' in handle && isBitSelect(handle.select);
  return isBit || (target?.row && target.instance.format(target.row).kind === 'flag')
    ? FLAG
    : instance.unitsOf(rows.source);
}
