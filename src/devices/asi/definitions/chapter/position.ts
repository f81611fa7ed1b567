import { maskOfBits } from '../definition';

/** Where the start of a line says that something lies: "Attr-9,10", "Attr-2 HI bit 0,1", "LO Byte", "LOMSNBL". */
export interface Position {
  /** Left out, it is within the attribute that was named last. */
  first?: number;
  last?: number;
  /** The bits within a word. Left out, it is the whole attribute. */
  mask?: number;
  /** What follows on the line. */
  rest: string;
  /** Why the position is not valid, if so. */
  fault?: string;
}

const ATTRIBUTES =
  /^Attr-(\d+)((?:(?: ?(?:[,&/]|and|\.{2,}|, ?\.{2,} ?,|-(?= ?Attr)|to|thru|through) ?|-)(?:Attr-)?\d+\b)*)/i;
/** What follows a number and cannot start a position or a name, as in "Attr-2?" and "Attr-1S". */
const MISREAD_DIGIT = /^([^\s\w,:;.=*(&/-]|[A-Za-z]\b)/;
const SEPARATOR = /^[ ,:;=-]*/;

const HALF = String.raw`(?:(LO|HI)(?:w|gh)?[ _]?(?:Byte,? )?)?`;
const BITS = new RegExp(String.raw`^${HALF}bits? ?-?(\d+(?:(?: ?(?:,|&|and|\.{2,}|to) ?|-)\d+\b)*)`, 'i');
const NIBBLE = new RegExp(
  String.raw`^${HALF}(?:([LM])S[ _]?(?:[NA]BL|Nibble))(?: ?\((?:LO|HI)? ?bits? ?[\d.,-]+\))?`,
  'i',
);
const BYTE_NIBBLE = /^(LO|HI)(?:w|gh)?[ _]?(?:NBL|Nibble)(?: ?\(bits? ?[\d.,-]+\))?/i;
const BYTE = /^(?:(LO|HI)(?:w|gh)?[ _]?BYTE|(?:([LM])S ?B(?:YTE)?))\b/i;
const BARE_HALF = /^(LO|HI)\b(?= ?(?:[,-]|$))/;

export function positionIn(text: string): Position | undefined {
  const attributes = ATTRIBUTES.exec(text);
  if (!attributes) return bitsIn(text) ?? halfIn(text);
  const numbers = attributes[0].match(/\d+/g)!.map(Number);
  const [first, last] = [numbers[0]!, numbers.at(-1)!];
  const rest = text.slice(attributes[0].length).replace(SEPARATOR, '');
  if (MISREAD_DIGIT.test(text.slice(attributes[0].length)))
    return { first, rest, fault: 'its attribute cannot be read' };
  const isList = /^[,\d ]+$/.test(attributes[2]!);
  const runs = last >= first && (!isList || numbers.every((number, place) => number === first + place));
  const within = bitsIn(rest.replace(/^\(((?:LO|HI) ?(?:Byte|bits? ?[\d,.]+))\)/i, '$1')) ?? halfIn(rest);
  return { first, last, rest, ...(runs ? {} : { fault: 'its attributes do not follow one another' }), ...within };
}

function halfIn(text: string): Position | undefined {
  const half = BARE_HALF.exec(text);
  return half ? { mask: halfMask(half[1] === 'HI'), rest: after(half, text) } : undefined;
}

function bitsIn(text: string): Position | undefined {
  const bits = BITS.exec(text);
  if (bits) return { ...maskOfList(bits[2]!, bits[1]), rest: after(bits, text) };
  const nibble = NIBBLE.exec(text);
  if (nibble) return { mask: nibbleMask(/M/i.test(nibble[2]!)) << shiftOf(nibble[1]), rest: after(nibble, text) };
  const byteNibble = BYTE_NIBBLE.exec(text);
  if (byteNibble) return { mask: nibbleMask(shiftOf(byteNibble[1]) > 0), rest: after(byteNibble, text) };
  const byte = BYTE.exec(text);
  if (!byte) return undefined;
  const rest = after(byte, text);
  // "LO BYTE LO bit 0 - ..." is two lines that the scan has joined.
  return (BITS.test(rest) && /^(LO|HI)/i.test(rest) && bitsIn(rest)) || { mask: halfMask(/^[HM]/i.test(text)), rest };
}

function maskOfList(list: string, half: string | undefined): Pick<Position, 'mask' | 'fault'> {
  const most = half ? 7 : 15;
  // A scan drops the comma of "bits 4,5".
  const parts =
    /^\d\d$/.test(list) && Number(list) > most && Number(list[1]) === Number(list[0]) + 1 ? [...list] : null;
  const numbers = (parts ?? list.match(/\d+/g)!).map(Number);
  const [first, last] = [Math.min(...numbers), Math.max(...numbers)];
  if (last > most) return { mask: 0, fault: `there is no bit ${last}` };
  if (/^[\d, ]+$/.test(list) && last - first >= numbers.length)
    return { mask: 0, fault: 'its bits do not lie side by side' };
  return { mask: maskOfBits(first, last) << shiftOf(half) };
}

const shiftOf = (half: string | undefined): number => (half?.toUpperCase() === 'HI' ? 8 : 0);
const halfMask = (high: boolean): number => (high ? 0xff00 : 0x00ff);
const nibbleMask = (high: boolean): number => (high ? 0xf0 : 0x0f);
const after = (match: RegExpExecArray, text: string): string => text.slice(match[0].length).replace(SEPARATOR, '');
