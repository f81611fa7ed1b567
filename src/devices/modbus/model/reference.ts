import { InputError } from '../../../core/errors';
import type { Table } from '../protocol/frames';

export interface Location {
  table: Table;
  /** On the wire, from 0. */
  address: number;
}

const PREFIXES: Record<Table, string> = { coil: '0', discrete: '1', input: '3', holding: '4' };

/** As vendors' lists print it: holding register 0 is 40001. */
export function referenceOf({ table, address }: Location): string {
  return PREFIXES[table] + String(address + 1).padStart(address < 9999 ? 4 : 5, '0');
}

/** `40001`, `400001` or `4x0001`. `undefined` for anything else. */
export function parseReference(text: string): Location | undefined {
  const [, prefix, digits] =
    /^([0134])(\d{4,5})$/.exec(text.trim()) ?? /^([134])[x:](\d{1,5})$/i.exec(text.trim()) ?? [];
  const table = (Object.keys(PREFIXES) as Table[]).find((each) => PREFIXES[each] === prefix);
  const address = Number(digits) - 1;
  return table && address >= 0 && address <= 0xffff ? { table, address } : undefined;
}

/** In decimal, or in hex as `0x1F` or `1Fh`. */
export function parseWireAddress(text: string): number {
  const trimmed = text.trim().replace(/^([\da-f]+)h$/i, '0x$1');
  const address = /^(\d+|0x[\da-f]+)$/i.test(trimmed) ? Number(trimmed) : NaN;
  if (address <= 0xffff) return address;
  throw new InputError(`"${text.trim()}" is neither an address from 0 to 65535 nor a reference such as 40001`);
}

/** A reference, or else a wire address in `table`. */
export function parseLocation(text: string, table: Table): Location {
  return parseReference(text) ?? { table, address: parseWireAddress(text) };
}
