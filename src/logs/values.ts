// Between a point's raw values and those that a log holds.
import { decimalOf } from '../core/decimal';
import { InputError } from '../core/errors';
import {
  engineeringValue,
  findNamed,
  fromEngineering,
  holdsDecimals,
  namedValues,
  parseValue,
  type Format,
} from '../core/format';
import type { Point } from '../core/point';
import type { Sample } from '../core/sample';
import { quoted } from '../core/table';
import type { Value } from '../core/value';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const WHOLE = /^-?\d+$/;
const WORDS: Readonly<Record<string, number>> = { true: 1, false: 0, on: 1, off: 0 };

/** What a log holds for this sample: nothing, unless it is good. */
export function loggedOf({ value, quality }: Sample, format: Format): Value | undefined {
  const logged = quality === 'good' && value !== undefined ? engineeringValue(value, format) : undefined;
  return typeof logged === 'number' && !Number.isFinite(logged) ? undefined : logged;
}

/** The raw value that the point held, to the nearest count. `undefined` for text where a number belongs. */
export function rawOf(logged: Value, format: Format): Value | undefined {
  if (format.kind === 'text' || format.kind === 'reference') return String(logged);
  if (holdsDecimals(format) && format.kind === 'number')
    return decimalOf(logged) || typeof logged === 'number'
      ? parseValue(String(logged), { ...format, min: undefined, max: undefined })
      : undefined;
  if (typeof logged === 'number') return fromEngineering(logged, format);
  return findNamed(logged, format)?.value;
}

/** Whether its values are words, which must not be taken for numbers. */
export function holdsText(format: Format | undefined): boolean {
  return format?.kind === 'text' || format?.kind === 'reference';
}

export function isChartable({ secret, format }: Point): boolean {
  return !secret && !holdsText(format);
}

/** The value of a file's cell that is not empty. With no format, whatever is no number is text. */
export function valueOfCell(cell: string, format: Format | undefined): Value | undefined {
  if (holdsText(format)) return cell;
  const text = cell.trim();
  if (text === '' || /^nan$/i.test(text)) return undefined;
  if (NUMBER.test(text) && Number.isFinite(Number(text))) return keepsItsDigits(text, format) ? Number(text) : text;
  if (!format) return cell;
  const named = findNamed(text, format);
  if (named) return engineeringValue(named.value, format);
  if (format.kind !== 'choice' && Object.hasOwn(WORDS, text.toLowerCase())) return WORDS[text.toLowerCase()];
  if (format.kind !== 'choice') throw new InputError(`${quoted(text)} is not a number`);
  const states = namedValues(format).map(({ label }) => label);
  throw new InputError(`${quoted(text)} is not one of: ${states.join(', ')}`);
}

function keepsItsDigits(text: string, format: Format | undefined): boolean {
  if (format && !holdsDecimals(format)) return true;
  if (WHOLE.test(text)) return Number.isSafeInteger(Number(text));
  return !format || (decimalOf(text)?.count.eq(Number(text)) ?? true) || /e/i.test(text);
}
