import Big from 'big.js';
import { decimalOf, decimalValue, quantityOf, withPower, type Decimal } from './decimal';
import { InputError } from './errors';
import type { NumberFormat } from './format';
import { toValue, type Value } from './value';

/** The digits that always survive in a double. */
const DOUBLE_DIGITS = 15;

export function scaled(raw: number, { scale = 1, offset = 0 }: NumberFormat): number {
  return raw * scale + offset;
}

export function unscaled(engineering: number, { scale = 1, offset = 0, real }: NumberFormat): number {
  const raw = (engineering - offset) / scale;
  return (real ? raw : Math.round(raw)) + 0; // Adding 0 turns -0 into 0.
}

function scaledExactly(raw: Decimal, { scale = 1, offset = 0 }: NumberFormat): Big {
  return quantityOf(raw).times(scale).plus(offset);
}

export function engineeringNumber(raw: Value, format: NumberFormat): Value | undefined {
  const decimal = decimalOf(raw);
  if (!decimal) return undefined;
  const exact = scaledExactly(decimal, format);
  const nearest = exact.toNumber() + 0;
  if (format.wide && (!exact.eq(nearest) || exact.abs().gt(Number.MAX_SAFE_INTEGER))) return exact.toFixed();
  return exact.eq(nearest) ? nearest : Number(nearest.toPrecision(DOUBLE_DIGITS));
}

/** In engineering units, without the units. */
export function formatNumber(raw: Value, format: NumberFormat): string {
  if (typeof raw === 'number' && !format.wide && !format.scaleFrom) return formatDouble(raw, format);
  const decimal = decimalOf(raw);
  if (!decimal) return String(raw);
  if (format.scaleFrom && decimal.power === undefined) return decimal.count.toFixed() + withoutPower(format);
  // A chart keeps doubles, and so has lost the last digits of such a count.
  if (typeof raw === 'number' && Math.abs(raw) > Number.MAX_SAFE_INTEGER)
    return scaled(raw, format).toExponential(DOUBLE_DIGITS - 1);
  const exact = scaledExactly(decimal, format);
  const decimals = format.decimals ?? decimalsOf(format.scale ?? 1);
  if (decimal.power === undefined) return exact.round(decimals).toFixed(decimals);
  return exact.toFixed(Math.max(0, decimals - decimal.power, exact.c.length - exact.e - 1));
}

/** What follows a count whose power of ten is not known. */
function withoutPower({ scale = 1, offset = 0, scaleFrom }: NumberFormat): string {
  return `${scale === 1 ? '' : ` × ${scale}`} × 10^${scaleFrom}${offset === 0 ? '' : ` + ${offset}`}`;
}

function formatDouble(raw: number, format: NumberFormat): string {
  const engineering = scaled(raw, format);
  if (format.decimals === undefined && (format.real || !Number.isInteger(raw))) {
    const { digits = 7 } = format;
    const rounded = Number(engineering.toPrecision(digits));
    // Written out, a huge value would end in zeros that were never read.
    return Math.abs(rounded) < 10 ** Math.max(10, digits) ? String(rounded) : rounded.toExponential();
  }
  const text = engineering.toFixed(format.decimals ?? decimalsOf(format.scale ?? 1));
  return Number(text) === 0 ? text.replace('-', '') : text;
}

function decimalsOf(scale: number): number {
  let decimals = 0;
  for (let step = Math.abs(scale); step < 0.999 && decimals < 6; step *= 10) decimals++;
  return decimals;
}

/** The raw value of what a person typed in engineering units. */
export function parseNumber(text: string, format: NumberFormat): Value {
  const bare = withoutEnding(text.trim().replace('−', '-'), format.units ?? '');
  const count = format.scaleFrom ? withoutEnding(bare, withoutPower(format)) : bare;
  const digits = digitsOf(count);
  if (digits === undefined) throw new InputError(`"${text.trim()}" is not a number`);
  if (!Number.isFinite(unscaled(Number(digits), format))) throw new InputError(`${bare} is too large`);
  const raw = count === bare ? rawOf(digits, format) : decimalValue({ count: new Big(digits) });
  const limit = limitPassed(raw, format);
  if (limit !== undefined) throw new InputError(`${bare} is past the limit of ${limit}`);
  return raw;
}

function withoutEnding(text: string, ending: string): string {
  return ending && text.endsWith(ending) ? text.slice(0, -ending.length).trim() : text;
}

/** In plain decimal, from that, hex or a decimal comma. */
function digitsOf(text: string): string | undefined {
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text))
    throw new InputError(`"${text}" could mean two things: use a decimal point, and no thousands separator`);
  const digits = String(toValue(text)).replace(',', '.');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?$/i.test(digits) ? digits.replace(/^\+/, '') : undefined;
}

function rawOf(digits: string, format: NumberFormat): Value {
  const { scale = 1, offset = 0, wide, scaleFrom } = format;
  if (!wide && !scaleFrom) return unscaled(Number(digits), format);
  const count = new Big(digits).minus(offset).div(scale);
  return decimalValue(scaleFrom ? { count, power: 0 } : { count: count.round() });
}

/** The limit that a raw value lies beyond, if any, in engineering units. */
export function limitPassed(raw: Value, format: NumberFormat): string | undefined {
  const { min = -Infinity, max = Infinity, scaleFrom, units = '' } = format;
  if (scaleFrom && decimalOf(raw)?.power === undefined) return undefined;
  const limit = Number(raw) < min ? min : Number(raw) > max ? max : undefined;
  if (limit === undefined) return undefined;
  return `${formatNumber(scaleFrom ? withPower(limit, 0) : limit, format)} ${units}`.trim();
}
