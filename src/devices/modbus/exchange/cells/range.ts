// A range as lists write it: 0 to 6553.5, -80~100 °C, 50~350 (5,0~35,0 °C).
import { InputError } from '../../../../core/errors';
import { sheetNumber, type Sheet } from '../../../../core/table';

export interface Range {
  low: number;
  high: number;
  units?: string;
  /** The same range as the register holds it, where the text gives both. */
  raw?: { low: number; high: number };
}

const LONGEST = 120;
const N = String.raw`[-+−–]? ?(?:0x[\da-f]+|\d+(?:[.,'’]\d+)*)`;
const UNITS = String.raw`[%°℃℉\p{L}][\p{L}\d%°²³/]{0,7}`;
const TO = String.raw`(?:to|through|thru|bis|[-–—~～÷…]|\.{2,4}|;|, )`;
const RANGE = new RegExp(
  String.raw`^(?:range[ :：]*)?[(\[= ]*(${N}) ?(?:${UNITS})?? ?${TO} ?(${N})[)\]]? ?(${UNITS})?[)\]]? ?(\(.*)?$`,
  'iu',
);

export function parseRange(cell: string, sheet: Pick<Sheet, 'decimalComma'>): Range | undefined {
  if (cell.length > LONGEST) return undefined;
  const [, from, to, units, rest] = RANGE.exec(cell.replace('(-)', '-').replace(/\s+/g, ' ')) ?? [];
  const [low, high] = [from, to].map((text) => text && limitIn(text, sheet));
  if (typeof low !== 'number' || typeof high !== 'number') return undefined;
  const first = { low, high, units };
  const second = rest ? parseRange(rest, sheet) : undefined;
  if (second && isRaw(first) && !isRaw(second)) return { ...second, raw: first };
  return second && isRaw(second) && !isRaw(first) ? { ...first, raw: second } : first;
}

function isRaw({ low, high, units }: Range): boolean {
  return !units && Number.isInteger(low) && Number.isInteger(high) && low !== high;
}

function limitIn(text: string, sheet: Pick<Sheet, 'decimalComma'>): number | undefined {
  // Spanish lists write 5’10 for 5.10.
  const digits = text
    .replace(' ', '')
    .replace('–', '-')
    .replace(/['’,](?=\d\d?$)/, '.');
  try {
    return sheetNumber(digits, sheet) + 0;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
