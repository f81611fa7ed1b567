import { InputError } from './errors';
import { hex, toValue, type Value } from './value';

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
  /** Limits, raw. */
  min?: number;
  max?: number;
  /** The raw value may have a fraction. */
  real?: boolean;
  /** Raw values that have a name of their own, such as 0 for "Never". */
  named?: readonly Choice[];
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
  return format.kind === 'number' ? raw * (format.scale ?? 1) + (format.offset ?? 0) : raw;
}

export function fromEngineering(engineering: number, format: Format): number {
  if (format.kind !== 'number') return engineering;
  const raw = (engineering - (format.offset ?? 0)) / (format.scale ?? 1);
  return (format.real ? raw : Math.round(raw)) + 0; // Adding 0 turns -0 into 0.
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
  if (typeof value === 'string') return value;
  switch (format.kind) {
    case 'number':
      return formatNumber(value, format);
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
  const plain = typeof value === 'string' || namedValues(format).some((choice) => choice.value === value);
  return units && !plain ? `${text} ${units}` : text;
}

/** The raw value of what a person typed in engineering units. */
export function parseValue(text: string, format: Format): Value {
  const named = findNamed(text, format);
  if (named) return named.value;
  switch (format.kind) {
    case 'number':
      return parseEngineering(text, format);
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

function formatNumber(raw: number, format: NumberFormat): string {
  const engineering = toEngineering(raw, format);
  if (format.decimals === undefined && (format.real || !Number.isInteger(raw))) {
    const rounded = Number(engineering.toPrecision(7));
    // Written out, a huge value would end in zeros that were never read.
    return Math.abs(rounded) < 1e10 ? String(rounded) : rounded.toExponential();
  }
  const text = engineering.toFixed(format.decimals ?? decimalsOf(format.scale ?? 1));
  return Number(text) === 0 ? text.replace('-', '') : text;
}

function decimalsOf(scale: number): number {
  let decimals = 0;
  for (let step = Math.abs(scale); step < 0.999 && decimals < 6; step *= 10) decimals++;
  return decimals;
}

function parseEngineering(text: string, format: NumberFormat): number {
  const units = format.units ?? '';
  const trimmed = text.trim().replace('−', '-');
  const bare = units && trimmed.endsWith(units) ? trimmed.slice(0, -units.length).trim() : trimmed;
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(bare))
    throw new InputError(`"${bare}" could mean two things: use a decimal point, and no thousands separator`);
  const number = toValue(bare);
  const digits = bare.replace(',', '.');
  if (typeof number !== 'number' && !/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(digits))
    throw new InputError(`"${text.trim()}" is not a number`);
  const raw = fromEngineering(typeof number === 'number' ? number : Number(digits), format);
  if (!Number.isFinite(raw)) throw new InputError(`${bare} is too large`);
  const limit = (value: number): string => `${formatNumber(value, format)} ${units}`.trim();
  if (format.min !== undefined && raw < format.min)
    throw new InputError(`${bare} is past the limit of ${limit(format.min)}`);
  if (format.max !== undefined && raw > format.max)
    throw new InputError(`${bare} is past the limit of ${limit(format.max)}`);
  return raw;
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
