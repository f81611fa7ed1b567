// A point's raw value: what it may be, and how it lies in the point's registers.
import { decimalOf, decimalValue, powerOfTen, quantityOf, withPower } from '../../../core/decimal';
import { InputError } from '../../../core/errors';
import { memoize } from '../../../core/memoize';
import { bitPattern, toValue, wholeNumber, wholeValue, wordsOfPattern, type Value } from '../../../core/value';
import { holdsBits } from '../protocol/frames';
import { bitsOf, decodeWords, encodeWords, isPrintable, kindOf, rangeOf, wordsOf } from './codec';
import { countOf, isBitField, isFlag, RANGE, typeOf, type ModbusPoint } from './controller';
import { rangeText } from './ranges';

/** A register that holds a larger power of ten than this is taken to hold none. SunSpec's go to 10. */
export const LARGEST_POWER = 20;

/**
 * The raw value as the point's type holds it. A word may be given signed or unsigned.
 * A value with its own power of ten stays as it is: whether it fits is known once the unit's power is (`countFor`).
 */
export function checkedValue(row: ModbusPoint, value: Value): Value {
  const type = typeOf(row);
  if (row[RANGE]) throw new InputError('A range can only be read');
  if (isFlag(row)) return wholeNumber(value, 0, 1);
  if (row.scaleFrom && decimalOf(value)?.power !== undefined) return value;
  if (isBitField(row)) return checkedCount(row, value);
  const words = patternIn(row, value);
  if (words) return decodeRow(row, words);
  if (type === 'string') return checkedText(String(value), 2 * countOf(row));
  if (type === 'int16' || type === 'uint16') return decodeWords([wholeNumber(value, -0x8000, 0xffff) & 0xffff], type);
  return checkedCount(row, value);
}

/** The point's `value`, unchecked. A file may give a number in hex or in quotes, and a text of digits without them. */
export function givenValue(row: ModbusPoint): Value | undefined {
  if (row.value === undefined) return undefined;
  if (typeOf(row) === 'string') return String(row.value);
  const value = toValue(row.value);
  return typeof value === 'string' && /^-?\d+$/.test(value) ? wholeValue(BigInt(value)) : value;
}

function checkedText(text: string, most: number): string {
  if (!isPrintable(text)) throw new InputError(`"${text}" has a character that does not fit one byte`);
  const unpadded = text.trimEnd();
  if (unpadded.length > most) throw new InputError(`at most ${most} characters fit, and "${text}" has ${text.length}`);
  return unpadded;
}

/** Within the range of the point's type. */
function checkedCount(row: ModbusPoint, value: Value): Value {
  const type = typeOf(row);
  const given = JSON.stringify(value);
  if (kindOf(type) === 'float') {
    if (typeof value === 'number' && Number.isFinite(type === 'float32' ? Math.fround(value) : value)) return value;
    throw new InputError(`${given} is not a number that a ${type} can hold`);
  }
  const [least, most] = rangeOfRow(row);
  if (countOf(row) === 4 && typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    throw new InputError(`a number as large as ${given} loses its last digits in a file: put it in quotes`);
  const whole = /^-?\d+$/.test(String(value)) ? BigInt(value) : undefined;
  if (whole !== undefined && whole >= least && whole <= most) return wholeValue(whole);
  throw new InputError(`${given} is not a whole number from ${least} to ${most}`);
}

/** The least and the most of a point that holds whole numbers. */
export function rangeOfRow(row: ModbusPoint): [bigint, bigint] {
  if (!isBitField(row)) return rangeOf(typeOf(row));
  const count = 1n << BigInt(row.bits!);
  return kindOf(typeOf(row)) === 'signed' ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
}

/** The lowest bits of a number, as a bit or a bit field reads them. */
function fieldOf(row: ModbusPoint, bits: bigint): Value {
  const signed = isBitField(row) && kindOf(typeOf(row)) === 'signed';
  return wholeValue((signed ? BigInt.asIntN : BigInt.asUintN)(row.bits ?? 1, bits));
}

function patternIn(row: ModbusPoint, value: Value): number[] | undefined {
  const words = wordsOfPattern(value);
  return words?.length === countOf(row) ? words : undefined;
}

/** What the registers must hold for a checked value, while the unit's power of ten is `power`. */
export function countFor(row: ModbusPoint, value: Value, power: number | undefined): Value {
  const decimal = row.scaleFrom ? decimalOf(value) : undefined;
  if (decimal?.power === undefined) return value;
  if (power === undefined) throw new InputError(`its power of ten is not known, as ${row.scaleFrom} has no value`);
  const count = quantityOf(decimal).times(powerOfTen(-power));
  if (kindOf(typeOf(row)) === 'float') return checkedCount(row, count.toNumber());
  try {
    return checkedCount(row, decimalValue({ count }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `with ${row.scaleFrom} at ${power}, the register would have to hold ${count.toFixed()}, which a ${typeOf(row)} cannot`,
    );
  }
}

/** The point's value, from the bit or the registers at its address. A count is given without its power of ten. */
export function decodeRow(row: ModbusPoint, words: readonly number[]): Value {
  if (row[RANGE]) return rangeText(row.table, words);
  if (holdsBits(row.table)) return words[0]!;
  const type = typeOf(row);
  const whole = decodeWords(words, type, row.order);
  // A number's format lists its invalid values. That of a text or a flag cannot, so these become patterns.
  const asPattern = type === 'string' || (isFlag(row) && !row.writable);
  if (asPattern && isInvalid(row, type === 'bool' ? decodeWords(words, 'uint16', row.order) : whole))
    return bitPattern(words);
  return row.bit === undefined ? whole : fieldOf(row, bitsOf(words, row.order) >> BigInt(row.bit));
}

/** What to put at its address. Bits of a register need what is there now. */
export function encodeRow(row: ModbusPoint, count: Value, now: readonly number[]): number[] {
  if (holdsBits(row.table)) return [Number(count)];
  if (row.bit === undefined) return patternIn(row, count) ?? encodeWords(count, typeOf(row), row.order, countOf(row));
  const bit = BigInt(row.bit);
  const mask = ((1n << BigInt(row.bits ?? 1)) - 1n) << bit;
  return wordsOf((bitsOf(now, row.order) & ~mask) | ((BigInt(count) << bit) & mask), now.length, row.order);
}

/** The power of ten that a `scaleFrom` point gives, when it holds this. */
export function powerIn(source: ModbusPoint, value: Value | undefined): number | undefined {
  if (typeof value !== 'number' || isInvalid(source, value)) return undefined;
  // Lists often give such a register no type, and then -2 reads as 65534.
  const power = typeOf(source) === 'uint16' && value > 0x7fff ? value - 0x10000 : value;
  return Number.isInteger(power) && Math.abs(power) <= LARGEST_POWER ? power : undefined;
}

/** Whether the count is a measure, which its power of ten applies to, and not a state or "no value". */
export function takesPower(row: ModbusPoint, count: Value): boolean {
  if (!row.scaleFrom || isFlag(row) || typeOf(row) === 'string' || !decimalOf(count)) return false;
  return !isInvalid(row, count) && !statesOf(row).some(({ value }) => value === count);
}

export function measureOf(row: ModbusPoint, count: Value, power: number | undefined): Value {
  return power !== undefined && takesPower(row, count) ? withPower(count, power) : count;
}

function isInvalid(row: ModbusPoint, value: Value): boolean {
  return row.invalid !== undefined && invalidOf(row).includes(value);
}

export const invalidOf = memoize((row: ModbusPoint): Value[] =>
  (row.invalid ?? []).flatMap((given) => valuesMeantBy(row, given)),
);

export const statesOf = memoize((row: ModbusPoint): { value: Value; label: string }[] =>
  Object.entries(row.states ?? {}).flatMap(([key, label]) => {
    const [value] = stateMeantBy(row, key);
    return value === undefined ? [] : [{ value, label }];
  }),
);

export function stateMeantBy(row: ModbusPoint, key: string): Value[] {
  return isFlag(row) ? [0, 1].filter((value) => key === String(value)) : valuesMeantBy(row, key);
}

/**
 * Lists give a special value as the type reads it or as its bits: -32768, 32768 and "0x8000" are one int16, and
 * "0x7F7FFFFF" is a float. None, if the registers cannot hold it either way.
 */
export function valuesMeantBy(row: ModbusPoint, given: Value): Value[] {
  const type = typeOf(row) === 'bool' ? 'uint16' : typeOf(row);
  const kind = kindOf(type);
  if (kind === 'text') return typeof given === 'string' ? [given.trimEnd()] : [];
  const bits = isBitField(row) ? row.bits! : 16 * countOf(row);
  const inHex = typeof given === 'string' && /^0x/i.test(given);
  const count = decimalOf(toValue(given))?.count;
  if (!count) return [];
  const number = count.toNumber();
  const readAs = (whole: bigint): Value[] => {
    if (whole < -(1n << BigInt(bits - 1)) || whole >= 1n << BigInt(bits)) return [];
    return [
      isBitField(row) ? fieldOf(row, whole) : decodeWords(wordsOf(whole, countOf(row), row.order), type, row.order),
    ];
  };
  const whole = count.mod(1).eq(0) ? BigInt(count.toFixed()) : undefined;
  if (kind === 'float' && !inHex) return [decodeWords(encodeWords(number, type), type)];
  if (whole === undefined) return [];
  if (kind === 'bcd' && !inHex && whole >= 0n && whole <= rangeOf(type)[1]) return [number];
  // As a JSON number, the end of a 64-bit range has been rounded to a power of two.
  if (bits === 64 && typeof given === 'number' && !Number.isSafeInteger(given))
    return [BigInt(given), BigInt(given) - 1n].flatMap(readAs);
  return readAs(whole);
}
