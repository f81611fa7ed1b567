import { compareValues, decimalOf } from '../core/decimal';
import { InputError } from '../core/errors';
import { findNamed, holdsDecimals, meansNoValue, namedValues } from '../core/format';
import type { Point } from '../core/point';
import { signedWord, toValue, type GivenValue, type Value } from '../core/value';
import { valueFor, type SitePoint } from './points';
import type { Expected } from './project';

/** Compiles an expected value into a test of what the point holds. */
export function matcher(point: Point, expected: Expected): (found: Value) => boolean {
  if (typeof expected === 'boolean') {
    if (holdsDecimals(point.format)) return (found) => decimalOf(found)?.count.eq(0) === !expected;
    return (found) => {
      const number = toValue(found);
      return typeof number === 'number' && !Number.isNaN(number) && (number !== 0) === expected;
    };
  }
  if (Array.isArray(expected)) return within(point, bound(point, expected[0]), bound(point, expected[1]));
  if (point.format.kind === 'text') return (found) => String(found) === String(expected);
  const value = valueFor(point, expected);
  if (typeof value === 'string' && !isNumber(point, value)) {
    const states = namedValues(point.format);
    const known = findNamed(value, point.format) ?? meansNoValue(value, point.format);
    if (point.format.kind !== 'reference' && states.length > 0 && !known)
      throw new InputError(`"${value}" is not one of its states: ${states.map(({ label }) => label).join(', ')}`);
    return (found) => String(found).toUpperCase() === value.toUpperCase();
  }
  if (point.format.kind === 'flag' && typeof expected === 'string' && findNamed(expected, point.format))
    return matcher(point, value !== 0);
  return within(point, value, value);
}

/** A word equals both its signed and its unsigned reading, so a range that is meant as "8 or more" may take in -3 too. */
export function rangeWarning(found: SitePoint | undefined, expected: Expected): string | undefined {
  if (found?.point.storage !== 'word' || !Array.isArray(expected)) return undefined;
  const { format } = found.point;
  const [from, to] = expected.map(Number) as [number, number];
  const isSigned = format.kind === 'number' && format.min === -0x8000;
  if (!isSigned || from > 0x7fff || to <= 0x7fff) return undefined;
  return `the range of ${found.address} goes past 32767 counts, so it also takes in negative values: end it at 32767`;
}

function isNumber(point: Point, value: Value): boolean {
  return typeof value === 'number' || (holdsDecimals(point.format) && decimalOf(value) !== undefined);
}

function bound(point: Point, given: GivenValue): Value {
  const value = toValue(given);
  if (!isNumber(point, value)) throw new InputError(`"${value}" is not a number, so it cannot end a range`);
  return value;
}

function within(point: Point, from: Value, to: Value): (found: Value) => boolean {
  if (holdsDecimals(point.format)) return (found) => compareValues(found, from) >= 0 && compareValues(found, to) <= 0;
  const { storage } = point;
  const [min, max] = [Number(from), Number(to)];
  if (storage === 'float') {
    const [low, high] = [Math.fround(min), Math.fround(max)];
    return (found) => typeof found === 'number' && Math.fround(found) >= low && Math.fround(found) <= high;
  }
  const inside = (found: number): boolean => found >= min && found <= max;
  if (storage === 'word')
    return (found) =>
      typeof found === 'number' && !Number.isNaN(found) && (inside(found & 0xffff) || inside(signedWord(found)));
  return (found) => typeof found === 'number' && inside(found);
}
