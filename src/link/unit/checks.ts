import { formatWithUnits, namedValues } from '../../core/format';
import type { Point } from '../../core/point';
import type { Value } from '../../core/value';

/** As the unit stores them: a word equals both its signed and its unsigned reading, and a float has 32 bits. */
export function sameValue(point: Point, a: Value | undefined, b: Value | undefined): boolean {
  if (typeof a !== 'number' || typeof b !== 'number') return a === b;
  if (point.storage === 'word') return (a & 0xffff) === (b & 0xffff);
  return point.storage === 'float' ? Math.fround(a) === Math.fround(b) : a === b;
}

/** Why the value is not one that the point takes, if so. */
export function outOfRange({ format }: Point, value: Value): string | undefined {
  if (namedValues(format).some((choice) => choice.value === value)) return undefined;
  if (format.kind === 'reference') return undefined;
  if (format.kind === 'text')
    return String(value).length > (format.maxLength ?? Infinity)
      ? `at most ${format.maxLength} characters fit`
      : undefined;
  if (format.kind === 'choice' || format.kind === 'flag') return `${value} is not one of its choices`;
  if (typeof value !== 'number' || !Number.isFinite(value)) return `${value} is not a number`;
  if (!Number.isInteger(value) && !(format.kind === 'number' && format.real)) return `${value} is not a whole number`;
  if (format.kind === 'bits') return value >= 0 && value < 2 ** format.width ? undefined : `${value} has too many bits`;
  if (format.kind === 'timeOfDay')
    return value >= 0 && value * format.secondsPerCount <= 86_400 ? undefined : `${value} is not a time of day`;
  const limit =
    value < (format.min ?? -Infinity) ? format.min : value > (format.max ?? Infinity) ? format.max : undefined;
  if (limit === undefined) return undefined;
  return `${formatWithUnits(value, format)} is past the limit of ${formatWithUnits(limit, format)}`;
}
