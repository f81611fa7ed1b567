import { InputError } from '../../../core/errors';
import { hex, signedWord } from '../../../core/value';
import { CODES, isCode, twoDigits } from './catalog';
import type { Field, Layout, Row } from './row';

export const BIT_SELECTS = ['Lo', 'Hi'].flatMap((half) => [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => `IF${half}B${bit}S`));

export const SELECTS: readonly string[] = ['WD_VAL', '2_BYTE', 'LB_ONLY', 'HB_ONLY', ...BIT_SELECTS];

/** The object number of a constant, which the manual calls a Special Handle. */
export const SPECIAL = 255;

export interface Pointer {
  object: number;
  index: number;
  attribute: number;
  /** One of `SELECTS`, or a code read from a unit that nobody has named yet. The codes are not published. */
  select: string | number;
}

export type Handle = Pointer | { constant: number };

/** The manual's own spelling. Its scans, which people paste from, have the letter O in `IFLoB0S`. */
export function findSelect(text: string): string | undefined {
  const wanted = text.toUpperCase().replace(/BOS$/, 'B0S');
  return SELECTS.find((select) => select.toUpperCase() === wanted);
}

/** `INP-12-00-WD_VAL`, `#100`, or nothing for a handle that is not set. */
export function parseHandle(given: string): Handle | undefined {
  const text = given.trim();
  if (/^(none)?$/i.test(text)) return undefined;
  if (text.startsWith('#')) return { constant: parseConstant(text) };

  const [, name = '', index, attribute, select = ''] = /^(\w+)-(\d+)-(\d+)-(\w+)$/.exec(text) ?? [];
  if (!name) throw new InputError(`"${text}" is not a handle, such as INP-12-00-WD_VAL, or a constant, such as #100`);
  const code = name.toUpperCase();
  const object = isCode(code) ? CODES.indexOf(code) : /^\d+$/.test(code) ? Number(code) : NaN;
  if (!(object < SPECIAL)) throw new InputError(`"${text}": there is no object ${name}`);
  if (Number(index) > 255 || Number(attribute) > 255)
    throw new InputError(`"${text}": an index and an attribute are each at most 255`);
  const known = /^0x[\da-f]{1,2}$/i.test(select) ? Number(select) : findSelect(select);
  if (known === undefined)
    throw new InputError(`"${text}": ${select} is not WD_VAL, 2_BYTE, LB_ONLY, HB_ONLY or IFLoB0S to IFHiB7S`);
  return { object, index: Number(index), attribute: Number(attribute), select: known };
}

function parseConstant(text: string): number {
  const value = /^#\s*(-?\d+|0x[\da-f]+)$/i.test(text) ? Number(text.slice(1)) : NaN;
  if (value >= -0x8000 && value <= 0xffff) return signedWord(value);
  throw new InputError(`"${text}" is not a constant: give a whole number from #-32768 to #65535`);
}

export function formatHandle(handle: Handle | undefined): string {
  if (!handle) return '';
  if ('constant' in handle) return `#${handle.constant}`;
  const { object, index, attribute, select } = handle;
  const selectText = typeof select === 'string' ? select : `0x${hex(select, 2)}`;
  return `${CODES[object] ?? object}-${twoDigits(index)}-${twoDigits(attribute)}-${selectText}`;
}

export function isBitSelect(select: string | number | undefined): boolean {
  return BIT_SELECTS.includes(select as string);
}

/** The bits that a select takes. "Originate Handle": the word of a byte object has a high byte of 0. */
export function selectedField({ size }: Layout, attribute: number, select: string): Field {
  const at = attribute * size;
  const bit = BIT_SELECTS.indexOf(select);
  if (bit >= 0) return { at, mask: 1 << bit, shift: bit, signed: false };
  if (select === 'HB_ONLY') return { at: at + 1, mask: 0xff, shift: 0, signed: false };
  const wide = select === '2_BYTE' || (select === 'WD_VAL' && size === 2);
  return { at, mask: wide ? 0xffff : 0xff, shift: 0, signed: false };
}

export function sameBits(a: Field, b: Field): boolean {
  const [first, second] = a.at <= b.at ? [a, b] : [b, a];
  const apart = second.at - first.at;
  return apart <= 1 && first.mask === second.mask << (8 * apart);
}

/** The select that takes just this property, if one does. */
export function selectFor(layout: Layout, row: Row): string | undefined {
  if (row.kind !== 'number' || row.attribute >= layout.attributes) return undefined;
  const candidates = layout.size === 1 ? SELECTS.filter((select) => select !== 'WD_VAL') : SELECTS;
  return candidates.find((select) => sameBits(selectedField(layout, row.attribute, select), row));
}
