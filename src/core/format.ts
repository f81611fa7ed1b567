import { decimalOf } from './decimal';
import { InputError } from './errors';
import { engineeringNumber, formatNumber, parseNumber, scaled, unscaled } from './number-format';
import { hex, wordsOfPattern, type Value } from './value';

export interface Choice {
  value: Value;
  label: string;
}

/** Engineering value = raw * scale + offset. */
export interface NumberFormat {
  kind: 'number';
  scale?: number;
  offset?: number;
  /** Defaults to what the scale resolves. */
  decimals?: number;
  units?: string;
  /** It is the distance between two values, such as a hysteresis, so it converts to other units with no zero. */
  difference?: boolean;
  /** Limits, raw. */
  min?: number;
  max?: number;
  /** The raw value may have a fraction. */
  real?: boolean;
  /** Raw values that have a name of their own, such as 0 for "Never". */
  named?: readonly Choice[];
  /** How many of a real value's digits mean something. The default is a float32's 7. */
  digits?: number;
  /** The raw value may lie beyond 2^53. */
  wide?: boolean;
  /**
   * The point that holds this one's power of ten. A value that is read or typed carries that power (`"31000e-2"`), and
   * the limits hold after it. A plain number is the count alone.
   */
  scaleFrom?: string;
  /** Raw values that mean "no value". With this list, even an empty one, so does a `bitPattern`. */
  invalid?: readonly Value[];
}

/** How a raw value is shown to people, and read back from what they type. */
export type Format =
  | NumberFormat
  /** `also` holds a manual's other words for the two states, which are read and never shown. */
  | { kind: 'flag'; on?: string; off?: string; also?: readonly Choice[] }
  | { kind: 'choice'; choices: readonly Choice[] }
  | { kind: 'bits'; width: number; names?: readonly string[] }
  | { kind: 'timeOfDay'; secondsPerCount: number }
  | { kind: 'text'; maxLength?: number }
  | { kind: 'reference' };

export const FLAG: Format = { kind: 'flag' };

/** Choices numbered from 0, in the order given. */
export function choices(...labels: string[]): Format {
  return { kind: 'choice', choices: labels.map((label, value) => ({ value, label })) };
}

export function unitsOf(format: Format): string {
  return format.kind === 'number' ? (format.units ?? '') : '';
}

export function toEngineering(raw: number, format: Format): number {
  return format.kind === 'number' ? scaled(raw, format) : raw;
}

export function fromEngineering(engineering: number, format: Format): number {
  return format.kind === 'number' ? unscaled(engineering, format) : engineering;
}

/** Whether its numbers may be text, as `decimal.ts` describes. */
export function holdsDecimals(format: Format): boolean {
  return format.kind === 'number' && !!(format.wide || format.scaleFrom);
}

/** Whether the raw value says that there is none. It is backed up and written as any other, but never shown as good. */
export function meansNoValue(value: Value, format: Format): boolean {
  if (format.kind === 'number')
    return !!format.invalid && (format.invalid.includes(value) || wordsOfPattern(value) !== undefined);
  if (typeof value === 'number') return false;
  // A pattern is longer than the text that its words can hold.
  const mayBePattern =
    format.kind === 'flag' || (format.kind === 'text' && value.length > (format.maxLength ?? Infinity));
  return mayBePattern && wordsOfPattern(value) !== undefined;
}

/** Whether it is a count that says nothing until its power of ten is known. */
export function lacksPower(value: Value, format: Format): boolean {
  if (format.kind !== 'number' || !format.scaleFrom) return false;
  return isMeasure(value, format) && decimalOf(value)?.power === undefined;
}

/** The values of this format that have names. */
export function namedValues(format: Format): readonly Choice[] {
  if (format.kind === 'choice') return format.choices;
  if (format.kind === 'number') return format.named ?? [];
  if (format.kind !== 'flag') return [];
  return [
    { value: 0, label: format.off ?? 'Off' },
    { value: 1, label: format.on ?? 'On' },
  ];
}

/** The choice that goes by this text, as its label or its value, in any letter case. */
export function findNamed(text: string, format: Format): Choice | undefined {
  const wanted = text.trim().toLowerCase();
  const all = format.kind === 'flag' && format.also ? [...namedValues(format), ...format.also] : namedValues(format);
  return (
    all.find(({ label }) => label.toLowerCase() === wanted) ??
    all.find(({ value }) => typeof value === 'string' && value.toLowerCase() === wanted)
  );
}

/** The value for people, without its units. */
export function formatValue(value: Value, format: Format): string {
  const key = format.kind === 'flag' && typeof value === 'number' ? Number(value !== 0) : value;
  const named = namedValues(format).find((choice) => choice.value === key);
  if (named) return named.label;
  if (meansNoValue(value, format)) return `No value (${value})`;
  if (format.kind === 'number') return formatNumber(value, format);
  if (typeof value === 'string') return value;
  switch (format.kind) {
    case 'choice':
      return `Unknown (${value})`;
    case 'bits':
      return `0x${hex(value >>> 0, 8).slice(-Math.ceil(format.width / 4))}`;
    case 'timeOfDay':
      return formatTimeOfDay(value * format.secondsPerCount);
    default:
      return String(value);
  }
}

export function formatWithUnits(value: Value, format: Format): string {
  const text = formatValue(value, format);
  const units = unitsOf(format);
  return units && isMeasure(value, format) ? `${text} ${units}` : text;
}

/**
 * The value for a script or a spreadsheet: a number in engineering units, or text where that would lose digits or the
 * point holds text. `undefined` where there is no value.
 */
export function engineeringValue(value: Value, format: Format): Value | undefined {
  if (meansNoValue(value, format) || lacksPower(value, format)) return undefined;
  if (format.kind === 'number') return engineeringNumber(value, format);
  return format.kind === 'flag' && typeof value === 'number' ? Number(value !== 0) : value;
}

/** As `data-value` has it: raw. A count means nothing without its power of ten, so such a one is in engineering units. */
export function scriptValue(value: Value, format: Format): Value | undefined {
  return format.kind === 'number' && format.scaleFrom && isMeasure(value, format)
    ? engineeringValue(value, format)
    : value;
}

function isMeasure(value: Value, format: Format): boolean {
  if (meansNoValue(value, format) || namedValues(format).some((choice) => choice.value === value)) return false;
  return typeof value === 'number' || decimalOf(value) !== undefined;
}

/** The raw value of what a person typed in engineering units. */
export function parseValue(text: string, format: Format): Value {
  const named = findNamed(text, format);
  if (named) return named.value;
  switch (format.kind) {
    case 'number':
      return parseNumber(text, format);
    case 'bits':
      return parseBits(text, format.width);
    case 'timeOfDay':
      return Math.round(parseTimeOfDay(text) / format.secondsPerCount);
    case 'text':
      if (text.length > (format.maxLength ?? Infinity))
        throw new InputError(`At most ${format.maxLength} characters fit, and this has ${text.length}`);
      return text;
    case 'reference':
      return text.trim();
    default:
      return parseChoice(text, format);
  }
}

function parseBits(text: string, width: number): number {
  const value = /^(0x[\da-f]+|\d+)$/i.test(text.trim()) ? Number(text) : NaN;
  if (value < 2 ** width) return value;
  throw new InputError(`"${text.trim()}" is not a ${width}-bit number, in decimal or as 0x…`);
}

function parseChoice(text: string, format: Format): Value {
  const all = namedValues(format);
  const byNumber = all.find(({ value }) => String(value) === text.trim());
  if (byNumber) return byNumber.value;
  throw new InputError(`"${text.trim()}" is not one of: ${all.map(({ label }) => label).join(', ')}`);
}

function formatTimeOfDay(seconds: number): string {
  const two = (part: number): string => String(Math.floor(part)).padStart(2, '0');
  const minutes = `${two(seconds / 3600)}:${two((seconds / 60) % 60)}`;
  return seconds % 60 === 0 ? minutes : `${minutes}:${two(seconds % 60)}`;
}

function parseTimeOfDay(text: string): number {
  const match = /^(\d{1,2})(?:[:.]([0-5]\d)(?::([0-5]\d))?)?$/.exec(text.trim());
  const seconds = match ? Number(match[1]) * 3600 + Number(match[2] ?? 0) * 60 + Number(match[3] ?? 0) : NaN;
  if (seconds <= 86_400) return seconds;
  throw new InputError(`"${text.trim()}" is not a time of day, such as 07:30`);
}
