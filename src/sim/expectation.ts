import { InputError } from '../core/errors';
import { findNamed, namedValues } from '../core/format';
import type { Point } from '../core/point';
import { signedWord, toValue, type GivenValue, type Value } from '../core/value';
import { valueFor } from '../project/points';
import type { Expected } from '../project/project';

/** Compiles an expected value into a test of what the point holds. */
export function matcher(point: Point, expected: Expected): (found: Value) => boolean {
  if (typeof expected === 'boolean') {
    const asNumber = (found: Value): Value => (typeof found === 'number' ? found : toValue(found));
    return (found) => typeof asNumber(found) === 'number' && (asNumber(found) !== 0) === expected;
  }
  if (Array.isArray(expected)) return within(point, bound(expected[0]), bound(expected[1]));
  if (point.format.kind === 'text') return (found) => String(found) === String(expected);
  const value = valueFor(point, expected);
  if (typeof value === 'string') {
    const states = namedValues(point.format);
    if (point.format.kind !== 'reference' && states.length > 0 && !findNamed(value, point.format))
      throw new InputError(`"${value}" is not one of its states: ${states.map(({ label }) => label).join(', ')}`);
    return (found) => String(found).toUpperCase() === value.toUpperCase();
  }
  if (point.format.kind === 'flag' && typeof expected === 'string' && findNamed(expected, point.format))
    return matcher(point, value !== 0);
  return within(point, value, value);
}

function bound(given: GivenValue): number {
  const value = toValue(given);
  if (typeof value !== 'number') throw new InputError(`"${value}" is not a number, so it cannot end a range`);
  return value;
}

function within({ storage }: Point, min: number, max: number): (found: Value) => boolean {
  if (storage === 'float') {
    const [low, high] = [Math.fround(min), Math.fround(max)];
    return (found) => typeof found === 'number' && Math.fround(found) >= low && Math.fround(found) <= high;
  }
  const inside = (found: number): boolean => found >= min && found <= max;
  if (storage === 'word')
    return (found) => typeof found === 'number' && (inside(found & 0xffff) || inside(signedWord(found)));
  return (found) => typeof found === 'number' && inside(found);
}
