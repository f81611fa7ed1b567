// Two columns that give the same addresses: 2001 beside 2000, 40011 beside 10, 16 beside 0x10.
import { shareOf } from '../../../core/sheets/cells';
import { plain } from '../../../core/sheets/headings';
import { parseReference, type Location } from '../model/reference';
import { hasLetters, numberOf, parseAddress, type WrittenAddress } from './cells/address';
import { HEX_HEADING, REFERENCE_HEADING, WIRE_HEADING } from './fields';

/** What the second column is to the first, the most telling first. */
export const RELATIONS = ['reference', 'next', 'same'] as const;

export interface ColumnPair {
  relation: (typeof RELATIONS)[number];
  /** Whether each column's bare numbers are hexadecimal. */
  hex: [boolean, boolean];
}

export interface AddressColumn {
  heading: string;
  cells: readonly string[];
}

/** A spreadsheet drops the zeros in front of a coil's reference. */
export function referenceIn({ digits, table }: WrittenAddress): Location | undefined {
  return table ? { table, address: Number(digits) - 1 } : parseReference(digits.padStart(5, '0'));
}

/** The wire address that a cell of the second column stands for. */
export function addressBy(second: WrittenAddress, { relation, hex }: ColumnPair): number | undefined {
  if (relation === 'reference') return referenceIn(second)?.address;
  return numberOf(second, hex[1]) - (relation === 'next' ? 1 : 0);
}

export function columnPairOf(first: AddressColumn, second: AddressColumn): ColumnPair | undefined {
  const pairs = first.cells.flatMap((cell, row) => {
    const [a, b] = [parseAddress(cell), parseAddress(second.cells[row] ?? '')];
    return a && b ? [[a, b] as const] : [];
  });
  const [firstHex, secondHex] = [first, second].map(({ heading }, side) => {
    const said = HEX_HEADING.test(plain(heading)) || shareOf(pairs, (pair) => hasLetters(pair[side]!)) > 0.1;
    return said ? [true] : [false, true];
  }) as [boolean[], boolean[]];
  const hasReferences = pairs.some(([, b]) => b.table ?? (!b.hex && b.digits.length > 4));
  const candidates = RELATIONS.filter((relation) => relation !== 'reference' || hasReferences).flatMap((relation) =>
    firstHex.flatMap((a) => secondHex.map((b): ColumnPair => ({ relation, hex: [a, b] }))),
  );
  const found = candidates.find(
    (columnPair) => shareOf(pairs, ([a, b]) => numberOf(a, columnPair.hex[0]) === addressBy(b, columnPair)) >= 0.8,
  );
  const headed = REFERENCE_HEADING.test(plain(second.heading)) && WIRE_HEADING.test(plain(first.heading));
  return found ?? (headed ? { relation: 'reference', hex: [false, false] } : undefined);
}
