// An expected value as people read and type it, in engineering units.
import { compareValues } from '../core/decimal';
import { InputError } from '../core/errors';
import { findNamed, formatValue, formatWithUnits, holdsDecimals, parseValue, type Format } from '../core/format';
import type { Point } from '../core/point';
import type { Value } from '../core/value';
import { valueFor } from '../project/points';
import type { Expected } from '../project/project';

export const RAW: Format = { kind: 'number', real: true };
const TRUTHS = { true: 'not zero', false: 'zero' };
const FLOOR = /^(?:(above|over|more than|>(?!=))|at least|>=|≥)\s*(.+)$|^(.+?)\s+or more$/i;
const CEILING = /^(?:(below|under|less than|<(?!=))|at most|<=|≤)\s*(.+)$|^(.+?)\s+or less$/i;

/** "On", "55.0 to 56.5 °F", "8.00 FEET or more". `parseExpected` reads it back. */
export function describeExpected(point: Point | undefined, expected: Expected): string {
  const format = point?.format ?? RAW;
  if (typeof expected === 'boolean' && format.kind !== 'flag') return TRUTHS[`${expected}`];
  if (!Array.isArray(expected)) return formatWithUnits(valueFor(point, expected), format);
  const [from, to] = expected.map((end) => valueFor(point, end)) as [Value, Value];
  const [low, high] = isFalling(format) ? [to, from] : [from, to];
  const [lowest, highest] = extremesOf(point) ?? [];
  if (high === highest && low !== lowest) return `${formatWithUnits(low, format)} or more`;
  if (low === lowest && high !== highest) return `${formatWithUnits(high, format)} or less`;
  return `${formatValue(low, format)} to ${formatWithUnits(high, format)}`;
}

export function parseExpected(text: string, point: Point | undefined): Expected {
  const format = point?.format ?? RAW;
  if (format.kind === 'flag') return parseValue(text, format) !== 0;
  if (format.kind === 'text' || findNamed(text, format)) return parseValue(text, format);
  const words = text.trim().toLowerCase();
  if (words === TRUTHS.true || words === TRUTHS.false) return words === TRUTHS.true;
  const open = openRange(text.trim(), point);
  if (open) return open;
  // A range may reach past what the point can hold.
  const unbounded = format.kind === 'number' ? { ...format, min: undefined, max: undefined } : format;
  const ends = text.split(/\s+to\s+|\s*\.\.\s*/i);
  if (ends.length === 1) return parseValue(text, format);
  const [from, to] = ends.map((end) => parseValue(end, unbounded));
  const order = from === undefined || to === undefined ? NaN : compareValues(from, to);
  if (ends.length > 2 || Number.isNaN(order))
    throw new InputError(`"${text.trim()}" is not a range: give two numbers, such as 54 to 56`);
  return withinWord(order <= 0 ? [from!, to!] : [to!, from!], point);
}

function isFalling(format: Format): boolean {
  return format.kind === 'number' && (format.scale ?? 1) < 0;
}

/** For a point that may hold any 16-bit count: the counts of its lowest and its highest value. */
function extremesOf(point: Point | undefined): [number, number] | undefined {
  if (point?.storage !== 'word' || point.format.kind !== 'number' || holdsDecimals(point.format)) return undefined;
  const { min, max } = point.format;
  if (min === undefined || max !== min + 0xffff) return undefined;
  return isFalling(point.format) ? [max, min] : [min, max];
}

/** A word equals both its signed and its unsigned reading, so a range up to 99900 would take in -300 too. */
function withinWord(range: [Value, Value], point: Point | undefined): [Value, Value] {
  const [min, max] = extremesOf(point)?.sort((a, b) => a - b) ?? [];
  if (min === undefined || max === undefined) return range;
  const [from, to] = [Math.max(Number(range[0]), min), Math.min(Number(range[1]), max)];
  if (from > to) throw new InputError('The point cannot hold such a value');
  return [from, to];
}

/** "above 8", "2.5 or less": a range that ends where the point's counts do. */
function openRange(text: string, point: Point | undefined): [Value, Value] | undefined {
  const floor = FLOOR.exec(text);
  const [, strictly, before, after] = floor ?? CEILING.exec(text) ?? [];
  const given = before ?? after;
  if (!point || given === undefined) return undefined;
  const far = extremesOf(point)?.[floor ? 1 : 0];
  if (far === undefined) throw new InputError('For this point, give both ends of the range, such as 54 to 56');
  // It may lie between two counts.
  const limit = Number(Number(parseValue(given, { ...point.format, real: true } as Format)).toFixed(6));
  if (!!floor !== isFalling(point.format))
    return withinWord([strictly ? Math.floor(limit) + 1 : Math.ceil(limit) + 0, far], point);
  return withinWord([far, strictly ? Math.ceil(limit) - 1 : Math.floor(limit)], point);
}

/** What to expect of a point that holds this now: a state exactly, and a measurement to within 1 %. */
export function expectationFor({ format }: Point, value: Value): Expected {
  if (format.kind === 'flag') return value !== 0;
  if (format.kind !== 'number' || typeof value !== 'number') return value;
  const measured = format.real || format.scale !== undefined || format.units;
  if (!measured || value === 0 || format.named?.some((named) => named.value === value)) return value;
  const margin = Math.abs(value) / 100;
  if (!format.real) return [Math.floor(value - margin), Math.ceil(value + margin)];
  return [Number((value - margin).toPrecision(4)), Number((value + margin).toPrecision(4))];
}
