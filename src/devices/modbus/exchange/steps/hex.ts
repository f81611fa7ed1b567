// Whether addresses with no prefix are hexadecimal.
import { plain } from '../../../../core/sheets/headings';
import type { Evidence } from '../../../../core/sheets/question';
import { hasLetters, type WrittenAddress } from '../cells/address';
import type { ColumnPair } from '../column-pair';
import { HEX_HEADING } from '../fields';
import type { Entry, List } from '../list';

type Base = 'yes' | 'no';

export function settleHex(
  list: List,
  columnPair: ColumnPair | undefined,
  show: (entry: Entry, hex: boolean) => object,
): boolean {
  const bare = list.entries.filter(({ written }) => written && !written.hex && !written.table);
  const entry = bare.find(({ written }) => /^0*[1-9a-f]./i.test(written!.digits)) ?? bare[0];
  if (!entry) return false;
  const answer = list.reading.ask<Base>({
    id: 'hex',
    text: 'Are the addresses hexadecimal?',
    row: entry.row,
    cells: ['address', 'name'],
    options: { no: 'Decimal', yes: 'Hexadecimal' },
    evidence: evidenceOf(
      list,
      columnPair,
      bare.map(({ written }) => written!),
    ),
    fallback: 'no',
    show: (value) => show(entry, value === 'yes'),
  });
  return answer === 'yes';
}

function evidenceOf(
  list: List,
  columnPair: ColumnPair | undefined,
  bare: WrittenAddress[],
): Evidence<Base> | undefined {
  if (HEX_HEADING.test(plain(list.heading('address')))) return { value: 'yes', because: 'The heading says so.' };
  const lettered = bare.filter(hasLetters).length;
  if (columnPair && lettered === 0)
    return { value: columnPair.hex[0] ? 'yes' : 'no', because: 'The two address columns agree so.' };
  const sameWidth = bare.every(({ digits }) => digits.length === bare[0]!.digits.length);
  const short = bare.every(({ digits }) => digits.length <= 4);
  // One 12a among decimal numbers is a footnote or a slip.
  if (lettered > 0 && short && (lettered >= bare.length / 10 || (sameWidth && lettered > 1)))
    return { value: 'yes', because: 'Some have the digits A to F.' };
  if (lettered > 0 && short) return undefined;
  const numbers = new Set(bare.map(({ digits }) => Number(digits)));
  const counts = [...numbers].some(
    (number) => number % 10 === 0 && (numbers.has(number - 1) || numbers.has(number - 2)),
  );
  if (counts) return { value: 'no', because: 'They count on from 9 to 10.' };
  const padded = sameWidth && short && bare.some(({ digits }) => /^0./.test(digits));
  if (padded && [...numbers].some((number) => number > 9)) return undefined;
  return { value: 'no', because: 'Nothing suggests hex.' };
}
