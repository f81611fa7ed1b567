import type { Format } from '../../../../core/format';
import { SECOND, type LocalTime } from '../../../../core/time';
import { signedWord } from '../../../../core/value';
import type { Instance } from '../../model/instance';
import type { Row } from '../../model/row';
import { capacityOf, MULTIPLIERS, periodOf, TREND_DATA, TREND_ROWS as rows } from './rows';

/** A trend's values, raw and oldest first. The stamp has no seconds, so the times are right to the minute. */
export interface TrendRecord {
  capacity: number;
  times: LocalTime[];
  values: number[];
}

/** The buffer, and the settings by which the controller filled it, which may not be the project's. */
export const TREND_ATTRIBUTES = rows.interval.attribute + 1;

/** Takes the first `TREND_ATTRIBUTES`. The stamp has no year, so it is the last such date up to `now`. */
export function unwrapTrend(instance: Instance, attributes: readonly number[], now: LocalTime): TrendRecord {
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
  return {
    capacity,
    values,
    times: values.map((_, index) => stamp + (index - older.length) * periodOf(read) * SECOND),
  };
}

/** By its Y-Axis Multiplier; at "x 1", in the units of its source. */
export function trendFormat(instance: Instance): Format {
  const multiplier = instance.get(rows.multiplier);
  return multiplier === 0 ? instance.unitsOf(rows.source) : { kind: 'number', ...MULTIPLIERS[multiplier]?.format };
}
