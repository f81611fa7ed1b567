// Raw numbers that a double cannot hold are text, in two forms:
//   "18446744073709551615"  a whole number beyond 2^53
//   "31000e-2"              a count, with the power of ten that the unit gave beside it
import Big from 'big.js';
import type { Value } from './value';

const DECIMAL = /^(-?\d+(?:\.\d+)?)(?:e(-?\d{1,3}))?$/;

export interface Decimal {
  count: Big;
  /** Absent where the value does not say. */
  power?: number;
}

/** `undefined` for a value that is no number. */
export function decimalOf(value: Value): Decimal | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? { count: new Big(value) } : undefined;
  const [, count, power] = DECIMAL.exec(value) ?? [];
  if (count === undefined) return undefined;
  return power === undefined ? { count: new Big(count) } : { count: new Big(count), power: Number(power) };
}

/** A plain number wherever that loses nothing. */
export function decimalValue({ count, power }: Decimal): Value {
  if (power !== undefined) return `${count.toFixed()}e${power}`;
  return count.abs().gt(Number.MAX_SAFE_INTEGER) ? count.toFixed() : count.toNumber() + 0;
}

export function powerOfTen(power: number): Big {
  return new Big(`1e${power}`);
}

/** The count times its power of ten. */
export function quantityOf({ count, power = 0 }: Decimal): Big {
  return count.times(powerOfTen(power));
}

/** Below, at or above 0; NaN unless both are numbers. A count with no power of ten stands for the other's. */
export function compareValues(a: Value, b: Value): number {
  const [left, right] = [decimalOf(a), decimalOf(b)];
  if (!left || !right) return NaN;
  const bothSay = left.power !== undefined && right.power !== undefined;
  return bothSay ? quantityOf(left).cmp(quantityOf(right)) : left.count.cmp(right.count);
}

export function withPower(count: Value, power: number): Value {
  const decimal = decimalOf(count);
  return decimal ? decimalValue({ ...decimal, power }) : count;
}
