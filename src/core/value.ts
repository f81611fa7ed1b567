import { InputError } from './errors';

/**
 * What a point holds, as a scenario reads it: raw counts, 1 or 0 for a flag, or a state's name.
 * A number that a double cannot hold is text: see `decimal.ts`.
 */
export type Value = number | string;

/** A value as files and people give it. */
export type GivenValue = Value | boolean;

/** Turns booleans and hex such as `"0x1100"` into numbers. Other text stays text. */
export function toValue(given: GivenValue): Value {
  if (typeof given === 'boolean') return given ? 1 : 0;
  if (typeof given === 'number' || !/^-?0x[\da-f]+$/i.test(given)) return given;
  const magnitude = BigInt(given.replace('-', ''));
  return wholeValue(given.startsWith('-') ? -magnitude : magnitude);
}

/** Text beyond 2^53, where a number would lose digits. */
export function wholeValue(whole: bigint): Value {
  return Number.isSafeInteger(Number(whole)) ? Number(whole) : String(whole);
}

/** The value as a whole number within limits, or an error that says which limits. */
export function wholeNumber(value: Value, min: number, max: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
  throw new InputError(`${JSON.stringify(value)} is not a whole number from ${min} to ${max}`);
}

export function signedWord(value: number): number {
  return (value << 16) >> 16;
}

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** `FFFF FFFFh`: the raw value of 16-bit words that make no value of their type, so that they can still be backed up. */
export function bitPattern(words: readonly number[]): string {
  return `${words.map((word) => hex(word, 4)).join(' ')}h`;
}

/** The words of a `bitPattern`. `undefined` for any other value. */
export function wordsOfPattern(value: Value): number[] | undefined {
  if (typeof value !== 'string' || !/^[\dA-F]{4}( [\dA-F]{4})*h$/.test(value)) return undefined;
  return value.split(' ').map((word) => parseInt(word, 16));
}
