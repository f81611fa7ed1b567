// The order of each point's words and bytes.
import type { Row } from '../../../../core/sheets/row';
import { ORDERS, swapsBytes, type Order } from '../../model/codec';
import { countOf, typeOf } from '../../model/controller';
import { parseOrder, parseYesNo } from '../cells/words';
import { tried, type List } from '../list';
import { typeText } from '../preview';

const LABELS: Record<Order, string> = {
  ABCD: 'ABCD: high word first',
  CDAB: 'CDAB: low word first',
  BADC: 'BADC: bytes swapped',
  DCBA: 'DCBA: all reversed',
};

export function readOrders(list: List): void {
  list.each(({ row, point, spelled }) => {
    point.order = orderIn(list, row) ?? spelled?.order;
  });
  const unordered = list.entries.filter(
    ({ point }) => !point.order && countOf(point) > 1 && typeOf(point) !== 'string',
  );
  const entry = unordered.find(({ point }) => point.type === 'float32') ?? unordered[0];
  if (!entry || list.exported) return;
  const order = list.reading.ask<Order>({
    id: 'order',
    text: 'In which order are the words of a long value?',
    row: entry.row,
    cells: ['type', 'name'],
    options: LABELS,
    evidence: { value: 'ABCD', because: 'The list does not say, and this is the most common.', assumed: true },
    fallback: 'ABCD',
    show: (value) => tried(entry, { order: value }, typeText),
  });
  if (order !== 'ABCD') for (const { point } of unordered) point.order = order;
}

function orderIn(list: List, row: Row): Order | undefined {
  const [words, bytes] = [spelledIn(list, row, 'order'), spelledIn(list, row, 'byteOrder')];
  if (!bytes) return words;
  const wordsSwapped = words === 'CDAB' || words === 'DCBA';
  return ORDERS[Number(wordsSwapped) + 2 * Number(swapsBytes(bytes))];
}

/** "Little" and "yes" mean what the heading speaks of. */
function spelledIn({ reading }: List, row: Row, field: 'order' | 'byteOrder'): Order | undefined {
  const text = row.given(field);
  if (text === undefined) return undefined;
  const heading = row.heading(field);
  const swapped = /swap|mixed/i.test(heading) ? parseYesNo(text) : undefined;
  const order = swapped === undefined ? parseOrder(text) : swapped ? 'little' : 'ABCD';
  if (order && order !== 'little') return order;
  if (order && /word|mixed/i.test(heading)) return 'CDAB';
  if (order && (field === 'byteOrder' || (swapped && /byte/i.test(heading)))) return 'BADC';
  return reading.spelling(row, field, 'byte order', LABELS);
}
