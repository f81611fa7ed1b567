// An address as lists write it: 16, 0x10, 10h, 4x0017, 40017.3, 0x0118~0x0119.
import type { Table } from '../../protocol/frames';

export interface WrittenAddress {
  digits: string;
  /** A prefix or a suffix says so. */
  hex: boolean;
  /** From a prefix such as `4x`, which makes the digits a register's number, from 1. */
  table?: Table;
  /** The digits that end a range. */
  last?: string;
  bit?: number;
  bits?: number;
}

const LONGEST = 40;
const PREFIXES: Record<string, Table> = { 1: 'discrete', 3: 'input', 4: 'holding' };
const NUMBER = /^(0x|x|\$|16#|&h)?([\da-f]+)(h)?$/i;
const BITS = /^(.+?)(?:[.:]b?|[ .,_]*\(?bit ?)(\d{1,2})(?: ?(?:-|\.\.) ?(\d{1,2}))?\)?$/i;
const RANGE = /^(.+?) ?([-–~～,/&+]|\.{2,3}|…|to|_+) ?(.+)$/i;

export function parseAddress(cell: string): WrittenAddress | undefined {
  if (cell.length > LONGEST) return undefined;
  const text = cell
    .normalize('NFKC')
    .replace(/\s+/g, ' ')
    .replace(/^\[(.*)\]$/, '$1');
  return rangeIn(text) ?? numberIn(ungrouped(text)) ?? bitsIn(text);
}

/** An address is whole, so a spreadsheet's `40,001` and `40001.00` can mean only one thing. */
function ungrouped(text: string): string {
  if (/^[1-9]\d{0,2}[., '’]\d{3}$/.test(text) || /^[\da-f]{2} [\da-f]{2}$/i.test(text)) return text.replace(/\W/, '');
  return text.replace(/(?<=\d)(,0|[.,]00)$/, '');
}

function numberIn(text: string): WrittenAddress | undefined {
  const [, table, number] = /^([134])[x:] ?(\d{1,5})$/i.exec(text) ?? [];
  if (table && number) return { digits: number, hex: false, table: PREFIXES[table] };
  const [, prefix, digits, suffix] = NUMBER.exec(text) ?? [];
  if (!digits) return undefined;
  const hex = Boolean(prefix ?? suffix);
  // A word such as "add" or "each" is no address.
  return prefix || /\d/.test(digits) || digits === digits.toUpperCase() ? { digits, hex } : undefined;
}

function rangeIn(text: string): WrittenAddress | undefined {
  const [, from = '', separator = '', to = ''] = RANGE.exec(text) ?? [];
  const [first, last] = [numberIn(from), numberIn(to)];
  if (!first || !last || last.digits.length < first.digits.length - (/[-–~]/.test(separator) ? 4 : 0)) return undefined;
  // 40001-02 gives only the digits that differ.
  const digits = first.digits.slice(0, Math.max(0, first.digits.length - last.digits.length)) + last.digits;
  const count = parseInt(digits, 16) - parseInt(first.digits, 16);
  const follows = count === 1 || Number(digits) - Number(first.digits) === 1;
  return count > 0 && (follows || !/[,/&+]/.test(separator)) ? { ...first, last: digits } : undefined;
}

function bitsIn(text: string): WrittenAddress | undefined {
  const [, register = '', from, to = from] = BITS.exec(text) ?? [];
  const written = numberIn(register);
  return written && { ...written, ...bitRange(Number(from), Number(to)) };
}

export function bitRange(from: number, to: number): { bit: number; bits?: number } {
  return from === to ? { bit: from } : { bit: Math.min(from, to), bits: Math.abs(to - from) + 1 };
}

export function hasLetters({ digits }: WrittenAddress): boolean {
  return /[a-f]/i.test(digits);
}

/** NaN for letters in a decimal number. */
export function numberOf(written: WrittenAddress, hex: boolean, digits = written.digits): number {
  if (hex || written.hex) return parseInt(digits, 16);
  return /^\d+$/.test(digits) ? Number(digits) : NaN;
}
