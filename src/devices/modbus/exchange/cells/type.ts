// A data type as lists spell it: U16, INT16U, Unsigned Integer, floatsw, >f, string[8], bool (bit 4).
import { anyOf, plain } from '../../../../core/sheets/headings';
import type { Kind, Order } from '../../model/codec';

export interface SpelledType {
  kind: Kind;
  /** In bits. Left out, the list's other columns or the kind's usual size decide. */
  size?: number;
  order?: Order;
  bit?: number;
  /** A string's, in registers or in characters. */
  length?: number;
  inCharacters?: boolean;
  /** Where a list's type codes stand for a scale too. */
  scale?: number;
}

const LONGEST = 48;

/** Python's `struct`, whose letters have a case. */
const STRUCT: Record<string, SpelledType> = {
  h: { kind: 'signed', size: 16 },
  H: { kind: 'unsigned', size: 16 },
  i: { kind: 'signed', size: 32 },
  I: { kind: 'unsigned', size: 32 },
  l: { kind: 'signed', size: 32 },
  L: { kind: 'unsigned', size: 32 },
  q: { kind: 'signed', size: 64 },
  Q: { kind: 'unsigned', size: 64 },
  f: { kind: 'float', size: 32 },
  d: { kind: 'float', size: 64 },
};

/** Each with the size that its name implies, if it does. */
const NAMES: [RegExp, Kind, number?][] = [
  [anyOf('bool(ean)?|bit|flag|coil|discrete|digital|onoff|布尔'), 'bool'],
  [anyOf('u?byte|usint|uchar|unsigned(char|byte)'), 'unsigned', 8],
  [anyOf('sbyte|signed(char|byte)'), 'signed', 8],
  [anyOf('u?word|ushort|unsigned(short|word)(int)?'), 'unsigned', 16],
  [anyOf('sword|short(int)?|signed(short|word)(int)?|sunssf'), 'signed', 16],
  [anyOf('u?dword|udint|ulong|unsigned(long|dword)(int|integer)?|doubleword'), 'unsigned', 32],
  [anyOf('sdword|dint|s?long(int|integer)?|signed(long|dword)(int|integer)?'), 'signed', 32],
  [anyOf('u?qword|lword|ulint|ulonglong'), 'unsigned', 64],
  [anyOf('sqword|lint|l(ong)?long'), 'signed', 64],
  [anyOf('double(float|precision)?|lreal'), 'float', 64],
  [anyOf('lbcd'), 'bcd', 32],
  [
    anyOf(
      'u|ui|un|uint|intu|uns|unsigned(int|integer)?|(int|integer)unsigned|vorzeichenlos|(entier)?nonsigne|(entero)?sinsigno|无符号(整[数型])?',
      'enum(eration|erated)?|bit(field|map|mask|s|flags)|flags|hex|acc',
    ),
    'unsigned',
  ],
  [
    anyOf(
      's|i|si|s?int|ints|integer|signed(int|integer)?|(int|integer)signed|(entier)?signe|(entero)?consigno|有符号(整[数型])?',
    ),
    'signed',
  ],
  [anyOf('f|fp|flt|float(ing)?(point)?|real|single(precision)?(float)?|ieee(float|real)?|浮点[数型]?'), 'float'],
  [anyOf('bcd'), 'bcd'],
];

const ORDER_ENDINGS: [RegExp, Order][] = [
  [/(abcd|1234|bigendian|be)$/, 'ABCD'],
  [/(cdab|3412|wordswap(ped)?|swap(ped)?|sw)$/, 'CDAB'],
  [/(badc|2143|byteswap(ped)?|sb)$/, 'BADC'],
  [/(dcba|4321|le)$/, 'DCBA'],
];

export function parseType(cell: string): SpelledType | undefined {
  if (cell.length > LONGEST) return undefined;
  const [, endian, letter = ''] = /^([<>!])([a-z])$/i.exec(cell) ?? [];
  if (endian) return STRUCT[letter] && { ...STRUCT[letter], order: endian === '<' ? 'DCBA' : undefined };
  const [, bit] = /^(?:bool(?:ean)?\W*)?bit\W?(\d{1,2})\W?$/i.exec(cell) ?? [];
  // Bit16 and Bit32 are whole words of flags.
  if (bit && Number(bit) < 16) return { kind: 'bool', bit: Number(bit) };
  const word = plain(cell);
  const [, text, length] = /^(string|str|ascii|text|utf8|chars?)(\d{1,3})?$/.exec(word) ?? [];
  if (text) return { kind: 'text', length: length ? Number(length) : undefined, inCharacters: text.startsWith('char') };
  // A count in brackets makes an array, and a slash offers a choice.
  if (/\[\d|\w\/\w/.test(cell)) return undefined;
  const ending = ORDER_ENDINGS.find(([pattern]) => pattern.test(word));
  const ordered = ending && numberType(word.replace(ending[0], ''));
  return numberType(word) ?? (ordered && { ...ordered, order: ending[1] });
}

function numberType(word: string): SpelledType | undefined {
  const width = /^(\d{1,2})bits?$/.exec(word)?.[1];
  // 32 bits could as well be a float.
  if (width) return Number(width) > 16 ? undefined : { kind: width === '1' ? 'bool' : 'unsigned', size: Number(width) };
  const [sized, size] = /(8|16|32|64)(?:bit(?:s(?!i|h))?|位|t$)?/.exec(word.replace('754', '')) ?? [];
  const name = word.replace('754', '').replace(sized ?? '', '');
  const [, kind, implied] = NAMES.find(([pattern]) => pattern.test(name)) ?? [];
  // A letter alone could stand for anything.
  if (!kind || (name.length < 3 && !size && /^[a-z]/.test(name))) return undefined;
  if (kind === 'bool' && size) return name === 'bit' ? { kind: 'unsigned', size: Number(size) } : undefined;
  return { kind, size: size ? Number(size) : implied };
}
