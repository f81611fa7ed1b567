import { decimalOf } from '../../core/decimal';
import { formatWithUnits, holdsDecimals, meansNoValue, namedValues, type NumberFormat } from '../../core/format';
import { limitPassed } from '../../core/number-format';
import type { Point } from '../../core/point';
import type { Value } from '../../core/value';

/** Why the value is not one that the point takes, if so. */
export function outOfRange({ format }: Point, value: Value): string | undefined {
  if (namedValues(format).some((choice) => choice.value === value) || meansNoValue(value, format)) return undefined;
  if (format.kind === 'reference') return undefined;
  if (format.kind === 'text')
    return String(value).length > (format.maxLength ?? Infinity)
      ? `at most ${format.maxLength} characters fit`
      : undefined;
  if (format.kind === 'choice' || format.kind === 'flag') return `${value} is not one of its choices`;
  if (format.kind === 'number') return outOfLimits(format, value);
  if (typeof value !== 'number' || !Number.isFinite(value)) return `${value} is not a number`;
  if (!Number.isInteger(value)) return `${value} is not a whole number`;
  if (format.kind === 'bits') return value >= 0 && value < 2 ** format.width ? undefined : `${value} has too many bits`;
  return value >= 0 && value * format.secondsPerCount <= 86_400 ? undefined : `${value} is not a time of day`;
}

function outOfLimits(format: NumberFormat, value: Value): string | undefined {
  const decimal = typeof value === 'number' || holdsDecimals(format) ? decimalOf(value) : undefined;
  if (!decimal) return `${value} is not a number`;
  if (!format.real && decimal.power === undefined && !decimal.count.mod(1).eq(0))
    return `${value} is not a whole number`;
  const limit = limitPassed(value, format);
  return limit && `${formatWithUnits(value, format)} is past the limit of ${limit}`;
}
