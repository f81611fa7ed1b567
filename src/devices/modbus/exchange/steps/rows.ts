// Which rows are points, and not titles, comments, reserved registers or a total.
import { isComment, textsOf } from '../../../../core/sheets/cells';
import { anyOf, plain } from '../../../../core/sheets/headings';
import type { Row } from '../../../../core/sheets/row';
import { quoted } from '../../../../core/table';
import { parseAddress } from '../cells/address';
import { tableInTitle } from '../cells/words';
import type { List } from '../list';

const RESERVED = 'reserved?|rsvd|reserviert|reservado|riservato|gereserveerd|резерв|зарезервировано?|保留|预留';
const UNUSED = anyOf(`(${RESERVED}|notused|unused|nichtbelegt)(\\d*|for.*|registers?\\d*)|spare`);
const STARTS_RESERVED = anyOf(`(${RESERVED}).*`);

export function gatherEntries(list: List, rows: readonly Row[]): void {
  const { reading, part } = list;
  const above = part.sheet.rows.slice(Math.max(0, part.headingRow - 4), Math.max(0, part.headingRow - 1));
  const title = above.map(textsOf).findLast(({ length }) => length === 1)?.[0];
  const whole = [list.heading('address'), title, part.sheet.name].map((text) => tableInTitle(text ?? '')).find(Boolean);
  let [section, titled] = [undefined as string | undefined, whole];
  const uses = new Map<string, number>();
  for (const row of rows) uses.set(row.cell('name'), (uses.get(row.cell('name')) ?? 0) + 1);
  skipTotal(list, rows);

  for (const row of rows)
    reading.attempt(row, () => {
      const texts = textsOf(row.cells);
      const cell = row.cell('address') || row.cell('secondAddress');
      const hasAddress = /\d/.test(cell) && parseAddress(cell);
      if (texts.length < 2) {
        if (texts[0] && !hasAddress && /\p{L}/u.test(texts[0])) {
          section = texts[0].replace(/^[#/\s]+/, '');
          titled = tableInTitle(section) ?? titled;
        }
        return row.skip(hasAddress ? 'It has an address, and nothing else' : 'It is a title or a note');
      }
      if (isComment(row.cells) && !hasAddress) return row.skip('It is a comment');
      if (!cell && !row.cell('name')) return row.skip('It has no name and no address');
      checkWidth(row);
      const description = row.given('description');
      const name = (row.text('name') ?? description ?? '').replace(/\s+/g, (space) =>
        space.includes('\n') ? ' ' : space,
      );
      // "Reserved capacity" is a point, unless the list has many of that name.
      const word = plain(name);
      if (!list.exported && (UNUSED.test(word) || (STARTS_RESERVED.test(word) && uses.get(row.cell('name'))! > 1)))
        return row.skip('It is reserved');
      const address = row.given('address');
      const written =
        address === undefined ? undefined : (parseAddress(address) ?? row.fail('address', notAnAddress(address)));
      const point = {
        name,
        table: 'holding',
        address: 0,
        description: row.cell('name') ? description : undefined,
      } as const;
      list.add({ row, point, written, titled, section: row.given('section') ?? section ?? title });
    });
}

/** A separator in a cell that has no quotes moves all the cells after it. In the last one, it does no harm. */
function checkWidth(row: Row): void {
  const { sheet, headingRow, columns } = row.part;
  const width = sheet.rows[headingRow - 1]?.length ?? Infinity;
  const endsInProse = ['description', undefined].includes(columns[width - 1]);
  if (!endsInProse && !columns.slice(width).some(Boolean) && row.cells.slice(width).some((cell) => cell.trim()))
    row.fail(width, 'This row has more cells than there are headings: a cell may hold the separator');
}

export function notAnAddress(text: string): string {
  return `${quoted(text)} is neither an address from 0 to 65535 nor a reference such as 40001`;
}

/** A point may be named Total too, so the last row must also lack what the others have, or hold the sum of their addresses. */
function skipTotal({ reading }: List, all: readonly Row[]): void {
  const rows = all.filter((row) => !row.outcome && textsOf(row.cells).length > 1);
  const [last, others] = [rows.at(-1), rows.slice(0, -1)];
  const isTotal = (cell: string): boolean => /^(grand |sub)?totals?:?$/i.test(cell.trim());
  if (!last || others.length === 0 || !last.cells.some(isTotal)) return;
  const lacks = (field: string): boolean => !last.cell(field) && others.every((row) => row.cell(field));
  const stated = ['table', 'type'].some((field) => last.cell(field) && !isTotal(last.cell(field)));
  const sum = others.reduce((total, row) => total + Number(row.cell('address')), 0);
  const sums = !stated && others.length > 1 && sum > 0 && sum === Number(last.cell('address'));
  if (!sums && !['address', 'secondAddress', 'table', 'type'].some(lacks)) return;
  reading.warn(last, 'name', 'This row is taken as the total of the list, and not as a point');
  last.skip('It is the total of the list');
}
