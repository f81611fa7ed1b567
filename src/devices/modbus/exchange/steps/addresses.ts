// How a list's addresses count: as on the wire, from 1, or as references such as 40001.
import { cellsIn, shareOf, spread } from '../../../../core/sheets/cells';
import { plain } from '../../../../core/sheets/headings';
import type { Asked } from '../../../../core/sheets/reading';
import { quoted } from '../../../../core/table';
import { parseReference, type Location } from '../../model/reference';
import { holdsBits, type Table } from '../../protocol/frames';
import { numberOf, parseAddress } from '../cells/address';
import { addressBy, referenceIn, columnPairOf, type ColumnPair } from '../column-pair';
import { FUNCTION_HEADING, ONE_BASED_HEADING, REFERENCE_HEADING, WIRE_HEADING } from '../fields';
import { exampleOf, tried, type Entry, type List } from '../list';
import { whereText } from '../preview';
import { settleHex } from './hex';
import { notAnAddress } from './rows';

const COUNTINGS = {
  wire: 'As on the wire, from 0',
  'one-based': 'From 1',
  reference: 'References: 40001 is holding register 0',
  'zero-reference': 'References from 0: 40000 is holding register 0',
};
type Counting = keyof typeof COUNTINGS;
type Weighed = Pick<Asked<Counting>, 'evidence' | 'hint'> & { fallback: Counting };

/** A list of references nearly always has some among the first thousand registers. */
const FAR_FROM_START = 1000;

export function readAddresses(list: List): void {
  const sample = spread(list.entries);
  const column = (field: string) => ({ heading: list.heading(field), cells: sample.map(({ row }) => row.cell(field)) });
  const columnPair = list.has('secondAddress') ? columnPairOf(column('address'), column('secondAddress')) : undefined;
  const show = (entry: Entry, as: Counting, inHex: boolean): object => {
    const { table = entry.point.table, address } = locate(list, entry, as, inHex);
    return tried(entry, { table, address }, whereText);
  };
  const hex: boolean = settleHex(list, columnPair, (entry, inHex) => show(entry, counting, inHex));
  const counting: Counting = settleCounting(list, columnPair, hex, (entry, as) => show(entry, as, hex));

  list.each((entry) => {
    const { row, written, point } = entry;
    const second = columnPair && secondIn(entry, columnPair);
    if (!written && !second) row.fail('address', 'The point has no address');
    const { table, address } = written ? locate(list, entry, counting, hex) : second!;
    // The second column checks the first, unless the user reads that another way.
    if (second && counting === 'wire' && hex === columnPair.hex[0] && second.address !== address)
      row.fail(
        'secondAddress',
        `${row.cell('secondAddress')} is address ${second.address} on the wire, not ${address}`,
      );
    const found = table ?? second?.table;
    if (found && entry.table && found !== entry.table) {
      const field = written && table ? 'address' : 'secondAddress';
      row.fail(field, `${row.cell(field)} is not in the ${entry.table} table`);
    }
    entry.table ??= found;
    point.address = address;
    const last = written?.last ?? parseAddress(row.cell('lastAddress'))?.digits;
    const span = written && last ? numberOf(written, hex, last) - numberOf(written, hex) + 1 : NaN;
    if (span > 0) entry.span = span;
  });
}

function secondIn({ row }: Entry, columnPair: ColumnPair): { table?: Table; address: number } | undefined {
  const text = row.given('secondAddress');
  if (text === undefined) return undefined;
  const written = parseAddress(text);
  const address = written && addressBy(written, columnPair);
  if (address === undefined || !(address >= 0 && address <= 0xffff))
    return row.fail('secondAddress', notAnAddress(text));
  return { address, table: columnPair.relation === 'reference' ? referenceIn(written!)?.table : undefined };
}

function locate(list: List, entry: Entry, counting: Counting, hex: boolean): { table?: Table; address: number } {
  const { row, written } = entry;
  const number = numberOf(written!, hex);
  const location = written!.table
    ? { table: written!.table, address: number - (counting === 'zero-reference' ? 0 : 1) }
    : counting === 'wire' || counting === 'one-based'
      ? { address: number - (counting === 'wire' ? 0 : 1) }
      : (referenceOf(list, entry, hex, counting === 'zero-reference') ??
        row.fail('address', `${quoted(row.cell('address'))} is not a reference such as 40001`));
  if (location.address === -1) row.fail('address', 'A list that counts from 1 has no address 0');
  return location.address <= 0xffff ? location : row.fail('address', notAnAddress(row.cell('address')));
}

/** A spreadsheet drops the zeros in front of a coil's reference, so a small number is one where the row is a bit. */
function referenceOf(
  list: List,
  { written, table, spelled }: Entry,
  hex: boolean,
  fromZero = false,
): Location | undefined {
  const isBit = table
    ? table === 'coil'
    : spelled?.kind === 'bool' || REFERENCE_HEADING.test(plain(list.heading('address')));
  const width = isBit ? Math.max(5, written!.digits.length) : written!.digits.length;
  return parseReference(String(numberOf(written!, hex) + Number(fromZero)).padStart(width, '0'));
}

function settleCounting(
  list: List,
  columnPair: ColumnPair | undefined,
  hex: boolean,
  show: (entry: Entry, as: Counting) => object,
): Counting {
  const entries = list.entries.filter(({ written }) => written && !Number.isNaN(numberOf(written, hex)));
  const plainly = entries.filter(({ written }) => !written!.table);
  const numbers = plainly.map(({ written }) => numberOf(written!, hex));
  const references = plainly.filter((entry, at) => numbers[at]! >= 10_000 && referenceOf(list, entry, hex, true));
  const entry = exampleOf(references) ?? exampleOf(plainly.filter((_, at) => numbers[at]! > 0)) ?? plainly[0];
  if (!entry) return 'reference';
  const weighed = weigh(list, plainly, columnPair, hex);
  const unlikely: Counting[] = [];
  if (references.length < plainly.length / 2 && weighed.fallback !== 'reference') unlikely.push('reference');
  if (!references.some(({ written }) => written!.digits.endsWith('0000'))) unlikely.push('zero-reference');
  if (hasZero(list)) unlikely.push('one-based');
  if (!columnPair && hasZero(list) && /offset/i.test(list.heading('address')))
    list.reading.warn(
      entry.row,
      'address',
      'If these offsets count from the start of a block, shift the points by its address',
    );
  return list.reading.ask<Counting>({
    id: 'addresses',
    text: 'How do the addresses count?',
    row: entry.row,
    cells: ['address', 'name'],
    options: COUNTINGS,
    unlikely,
    ...weighed,
    show: (value) => show(entry, value),
  });
}

/** A reserved row counts too. */
function hasZero({ part }: List): boolean {
  const column = part.columns.indexOf('address');
  return cellsIn(part.sheet.rows.slice(part.headingRow, part.lastRow), column).some((cell) =>
    /^(0x)?0+h?$/i.test(cell),
  );
}

function weigh(list: List, entries: Entry[], columnPair: ColumnPair | undefined, hex: boolean): Weighed {
  const decided = (value: Counting, because: string): Weighed => ({ evidence: { value, because }, fallback: value });
  const heading = plain(list.heading('address'));
  const numbers = entries.map(({ written }) => numberOf(written!, hex));
  if (columnPair && columnPair.relation !== 'same')
    return decided('wire', `"${list.heading('secondAddress')}" gives the same addresses, counted from 1.`);
  if (ONE_BASED_HEADING.test(heading)) return decided('one-based', 'The heading says so.');
  if (WIRE_HEADING.test(heading)) return decided('wire', 'The heading says so.');
  const inHex = hex || shareOf(entries, ({ written }) => written!.hex) === 1;
  if (inHex) return decided('wire', 'Addresses in hex are those on the wire.');
  if (shareOf(numbers, (number) => number > 0xffff) >= 0.5)
    return decided('reference', 'They are too large for the wire.');
  const headedReference = REFERENCE_HEADING.test(heading);
  if (headedReference && entries.some(({ written }) => written!.digits.length > 4))
    return decided('reference', 'The heading says so.');

  // A coil's number tells nothing: 00003 is often saved as 3.
  const telling = entries.filter(
    (entry) =>
      entry.table !== 'coil' && (entry.table || entry.spelled?.kind !== 'bool' || entry.written!.digits.length > 4),
  );
  const references = telling.map((entry) => fitting(entry, referenceOf(list, entry, hex)));
  const share = shareOf(references, Boolean);
  const named = telling.some(({ table }) => table);
  // No table has references in the 20000s, or from 50000.
  const strays = shareOf(numbers, (number) => /^[256]\d{4}$/.test(String(number)));
  if (share < (named ? 0.9 : 0.5) || strays > 0.05) {
    if (hasZero(list)) return decided('wire', 'One of them is 0.');
    const secondInHex = columnPair && (columnPair.hex[1] || /^0x|h$/i.test(entries[0]!.row.cell('secondAddress')));
    if (secondInHex) return decided('wire', 'The list also gives them in hex, as they are on the wire.');
    return { fallback: headedReference ? 'one-based' : 'wire' };
  }
  const besideFunctions =
    FUNCTION_HEADING.test(plain(list.heading('table'))) && numbers.every((number) => number <= 0xffff);
  if (besideFunctions && references.every((location) => !location || location.address >= FAR_FROM_START))
    return {
      fallback: 'wire',
      hint: 'A function code names each table, and no number is near 40001: they are likely to be on the wire.',
    };
  return { fallback: 'reference' };
}

/** A reference to another table than its row's, or to a bit for a row that is a number, is none. */
function fitting({ table, spelled }: Entry, location: Location | undefined): Location | undefined {
  if (!location || (table && table !== location.table)) return undefined;
  return holdsBits(location.table) && spelled && spelled.kind !== 'bool' && !table ? undefined : location;
}
