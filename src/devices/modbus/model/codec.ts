// Values as registers hold them. The Modbus specification knows only 16-bit words: all else here is the trade's custom.
import { bitPattern, hex, wholeValue, type Value } from '../../../core/value';

export const TYPES = [
  'bool',
  'int16',
  'uint16',
  'int32',
  'uint32',
  'int64',
  'uint64',
  'float32',
  'float64',
  'bcd16',
  'bcd32',
  'string',
] as const;
export type Type = (typeof TYPES)[number];

/** The bytes as they come on the wire, where A is the most significant. Of 64 bits, CDAB reverses all four words. */
export const ORDERS = ['ABCD', 'CDAB', 'BADC', 'DCBA'] as const;
export type Order = (typeof ORDERS)[number];

export type Kind = 'bool' | 'signed' | 'unsigned' | 'float' | 'bcd' | 'text';

/** A width is in registers. A string's is its point's `length`. */
const LAYOUTS: Record<Type, { kind: Kind; width: number }> = {
  bool: { kind: 'bool', width: 1 },
  int16: { kind: 'signed', width: 1 },
  uint16: { kind: 'unsigned', width: 1 },
  int32: { kind: 'signed', width: 2 },
  uint32: { kind: 'unsigned', width: 2 },
  int64: { kind: 'signed', width: 4 },
  uint64: { kind: 'unsigned', width: 4 },
  float32: { kind: 'float', width: 2 },
  float64: { kind: 'float', width: 4 },
  bcd16: { kind: 'bcd', width: 1 },
  bcd32: { kind: 'bcd', width: 2 },
  string: { kind: 'text', width: 1 },
};

export const LARGEST_FLOAT32 = 3.4028234663852886e38;

const scratch = new DataView(new ArrayBuffer(8));

export function kindOf(type: Type): Kind {
  return LAYOUTS[type].kind;
}

export function widthOf(type: Type): number {
  return LAYOUTS[type].width;
}

/** The orders that differ for a type. One register, and a string, can only have their bytes swapped. */
export function ordersOf(type: Type): readonly Order[] {
  return widthOf(type) === 1 ? ['ABCD', 'BADC'] : ORDERS;
}

/** The least and the most of a type that holds whole numbers. */
export function rangeOf(type: Type): [bigint, bigint] {
  const { kind, width } = LAYOUTS[type];
  if (kind === 'bool') return [0n, 1n];
  if (kind === 'bcd') return [0n, 10_000n ** BigInt(width) - 1n];
  const count = 1n << BigInt(16 * width);
  return kind === 'signed' ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
}

/** Registers that make no value of the type, such as a float's FFFF FFFF, give their `bitPattern`. */
export function decodeWords(words: readonly number[], type: Type, order: Order = 'ABCD'): Value {
  switch (kindOf(type)) {
    case 'bool':
      return words[0] === 0 ? 0 : 1;
    case 'unsigned':
      // The commonest type of all needs no BigInt.
      return words.length === 1 && order === 'ABCD' ? words[0]! : wholeValue(bitsOf(words, order));
    case 'signed':
      return wholeValue(BigInt.asIntN(16 * words.length, bitsOf(words, order)));
    case 'float': {
      const float = type === 'float32' ? decodeFloat32(words, order) : load(words, order).getFloat64(0);
      return Number.isFinite(float) ? float : bitPattern(words);
    }
    case 'bcd': {
      const digits = reorder(words, order).reduce((text, word) => text + hex(word, 4), '');
      return /^\d+$/.test(digits) ? Number(digits) : bitPattern(words);
    }
    case 'text':
      return decodeText(words, order) ?? bitPattern(words);
  }
}

/** The value must fit. `length` is a string's, in registers. */
export function encodeWords(value: Value, type: Type, order: Order = 'ABCD', length = widthOf(type)): number[] {
  switch (kindOf(type)) {
    case 'float':
      if (type === 'float32') scratch.setFloat32(0, Number(value));
      else scratch.setFloat64(0, Number(value));
      return reorder(
        Array.from({ length }, (_, index) => scratch.getUint16(2 * index)),
        order,
      );
    case 'bcd':
      return wordsOf(BigInt(`0x${value}`), length, order);
    case 'text':
      return encodeText(String(value), length, order);
    default:
      return wordsOf(BigInt(value), length, order);
  }
}

/** NaN and the infinities included. */
export function decodeFloat32(words: readonly number[], order: Order): number {
  return shortest(load(words, order).getFloat32(0));
}

/** The registers as one unsigned number. */
export function bitsOf(words: readonly number[], order: Order = 'ABCD'): bigint {
  return reorder(words, order).reduce((bits, word) => (bits << 16n) | BigInt(word), 0n);
}

export function wordsOf(bits: bigint, length: number, order: Order = 'ABCD'): number[] {
  const wordAt = (index: number): number => Number(BigInt.asUintN(16, bits >> BigInt(16 * (length - 1 - index))));
  return reorder(
    Array.from({ length }, (_, index) => wordAt(index)),
    order,
  );
}

/** Within each register. */
export function swapsBytes(order: Order | undefined): boolean {
  return order === 'BADC' || order === 'DCBA';
}

/** Each byte is one Latin-1 character. */
export function isPrintable(text: string): boolean {
  return /^[\x20-\x7e\xa0-\xfe]*$/.test(text);
}

/** It ends at its first NUL, less the spaces that pad it. Its registers are never reversed. */
function decodeText(words: readonly number[], order: Order): string | undefined {
  const bytes = swapped(words, order).flatMap((word) => [word >> 8, word & 0xff]);
  const [text = ''] = String.fromCharCode(...bytes).split('\0');
  const unpadded = text.replace(/[ \t\r\n]+$/, '');
  return isPrintable(unpadded) ? unpadded : undefined;
}

function encodeText(text: string, length: number, order: Order): number[] {
  const byteAt = (index: number): number => (index < text.length ? text.charCodeAt(index) : 0);
  const words = Array.from({ length }, (_, index) => (byteAt(2 * index) << 8) | byteAt(2 * index + 1));
  return swapped(words, order);
}

function load(words: readonly number[], order: Order): DataView {
  reorder(words, order).forEach((word, index) => scratch.setUint16(2 * index, word));
  return scratch;
}

/** It is its own inverse. */
function reorder(words: readonly number[], order: Order): number[] {
  return order === 'CDAB' || order === 'DCBA' ? swapped(words, order).reverse() : swapped(words, order);
}

function swapped(words: readonly number[], order: Order): number[] {
  return words.map((word) => (swapsBytes(order) ? ((word & 0xff) << 8) | (word >> 8) : word));
}

/** The shortest decimal that is the same float: 123.456, not 123.45600128173828. */
function shortest(float: number): number {
  for (let digits = 6; digits <= 9; digits++) {
    const rounded = Number(float.toPrecision(digits));
    if (Math.fround(rounded) === float) return rounded;
  }
  return float;
}
