import { InputError } from '../../../core/errors';
import type { Format, NumberFormat } from '../../../core/format';
import type { Property } from '../../../core/point';
import { signedWord, wholeNumber, type Value } from '../../../core/value';
import { decodeFloat32, encodeWords } from '../../modbus/model/codec';

export interface Row extends Property {
  /** `R273` or `C65`. A row that has no JBUS address goes by its key. */
  address: string;
  module: string;
  type: 'coil' | 'word' | 'float' | 'text';
  jbus?: number;
  initial?: Value;
  /** The manual gives its range, so the unit refuses a value outside it. */
  ranged?: boolean;
  /** The serial port can only read it, but the front panel sets it. */
  keypad?: boolean;
  /** It has the units of this loop's measured value. */
  loop?: number;
}

export type RowDetails = Partial<Omit<Row, 'key' | 'address' | 'module' | 'type' | 'jbus' | 'label' | 'role'>>;

export const REAL: NumberFormat = { kind: 'number', real: true };
export const WORD: NumberFormat = { kind: 'number', min: 0, max: 0xffff };
export const PERCENT: Format = { ...REAL, units: '%' };

/** 1 to `count`, and what each of them makes. */
export function each<T>(count: number, make: (n: number) => T | T[]): T[] {
  return Array.from({ length: count }, (_, index) => make(index + 1)).flat() as T[];
}

export function widthOf({ type }: Pick<Row, 'type'>): number {
  return type === 'float' ? 2 : 1;
}

export function toWords(row: Pick<Row, 'type'>, value: number, swapFloat: boolean): number[] {
  return row.type === 'float' ? encodeWords(value, 'float32', swapFloat ? 'CDAB' : 'ABCD') : [value & 0xffff];
}

export function fromWords(row: Pick<Row, 'type'>, words: readonly number[], swapFloat: boolean): number {
  return row.type === 'float' ? decodeFloat32(words, swapFloat ? 'CDAB' : 'ABCD') : words[0]!;
}

/** The number as the unit would hold it. Only a range that the manual gives is enforced. */
export function heldValue(row: Row, value: Value): number {
  if (row.type === 'coil') return wholeNumber(value, 0, 1);
  if (row.type === 'float') {
    if (typeof value !== 'number' || !Number.isFinite(Math.fround(value)))
      throw new InputError(`${JSON.stringify(value)} is not a number that a float holds`);
    return fromWords(row, toWords(row, value, false), false);
  }
  const word = wholeNumber(value, -0x8000, 0xffff) & 0xffff;
  return row.ranged ? wholeNumber(signedWord(word), ...boundsOf(row.format)) : word;
}

function boundsOf(format: Format): [number, number] {
  if (format.kind === 'number') return [format.min ?? 0, format.max ?? 0xffff];
  if (format.kind === 'bits') return [0, 2 ** format.width - 1];
  const values = format.kind === 'choice' ? format.choices.map(({ value }) => Number(value)) : [0, 1];
  return [Math.min(...values), Math.max(...values)];
}
