// Proposes a register list's heading row and columns, from the headings and from the cells under them.
import { cellsIn, isBlankRow, saysNothing, shareOf, spread, textsOf } from '../../../core/sheets/cells';
import type { Columns, Rows } from '../../../core/sheets/form';
import { plain } from '../../../core/sheets/headings';
import { parseAddress } from './cells/address';
import { RELATIONS, columnPairOf } from './column-pair';
import { fieldOf, FIELDS, type ListField } from './fields';
import { isExport } from './write';

/** How strongly a column is taken for a field. The strongest claims are met first. */
const CLAIM = { headedOnly: 1, cellsSuggest: 2, hinted: 3, cellsShow: 4, named: 6 };
const ROWS_ABOVE_HEADINGS = 300;
const ROWS_BELOW_HEADINGS = 30;
const MOST_COLUMNS = 200;
const MOST_ADDRESS_COLUMNS = 6;

interface Column {
  index: number;
  heading: string;
  /** No column of its table has a heading. */
  bare: boolean;
  /** A cell for each row of the sample, and those of them that say something. */
  cells: string[];
  filled: string[];
}

function isAddress(cell = ''): boolean {
  return /\d/.test(cell) && parseAddress(cell.trim()) !== undefined;
}

/** The first row that heads names and addresses, or else the row of words above the first address. */
export function findListHeadings(rows: Rows): number {
  const lines = [...rows.keys()].filter((line) => !isBlankRow(rows[line]!)).slice(0, ROWS_ABOVE_HEADINGS);
  const [name, address] = [fieldOf('name'), fieldOf('address')];
  const wordy = lines.filter((line) => textsOf(rows[line]!).length > 1);
  const headed = wordy.filter((line) => {
    const cells = rows[line]!;
    return cells.some((cell) => name.headed(cell)) && cells.some((cell) => address.headed(cell)) && !isData(cells);
  });
  const above = (line: number, column: number): boolean =>
    wordy
      .filter((other) => other > line)
      .slice(0, ROWS_BELOW_HEADINGS)
      .some((other) => isAddress(rows[other]![column]));
  const best = headed.find((line) => rows[line]!.some((cell, column) => address.headed(cell) && above(line, column)));
  const widest = Math.max(...wordy.map((line) => textsOf(rows[line]!).length));
  const firstData = wordy.findIndex(
    (line) => isData(rows[line]!) && 2 * textsOf(rows[line]!).length >= Math.min(widest, 4),
  );
  const before = wordy[firstData - 1];
  const isAbove =
    before !== undefined &&
    !isData(rows[before]!) &&
    2 * textsOf(rows[before]!).length > textsOf(rows[wordy[firstData]!]!).length;
  return (best ?? headed[0] ?? (isAbove ? before : -1)) + 1;
}

function isData(cells: readonly string[]): boolean {
  return cells.some((cell) => /^\s*(\d|0x)/i.test(cell) && isAddress(cell));
}

export function proposeColumns(headings: readonly string[], rows: Rows): Columns {
  if (isExport(headings)) return headings.map(exportedAs);
  const data = rows.filter((cells) => textsOf(cells).length > 1);
  const numbered = data.filter(isData);
  const sample = spread(numbered.length > 0 ? numbered : data);
  const bare = !headings.some(Boolean);
  const columns = headings.slice(0, MOST_COLUMNS).map((heading, index): Column => {
    const cells = cellsIn(sample, index);
    return { index, heading, bare, cells, filled: cells.filter((cell) => !saysNothing(cell)) };
  });
  const claims = FIELDS.flatMap((field) =>
    columns.map((column) => ({ field, column, strength: claimOf(field, column) })),
  );
  const proposed: Columns = headings.map(() => undefined);
  // With no column of names, the descriptions are the names.
  if (!claims.some(({ field, strength }) => field.id === 'name' && strength >= CLAIM.hinted)) {
    const descriptions = claims.filter(({ field, column }) => field.id === 'description' && isMostlyFilled(column));
    claims.unshift(...descriptions.map((claim) => ({ ...claim, field: fieldOf('name') })));
  }
  for (const { field, column, strength } of claims.sort((a, b) => b.strength - a.strength))
    if (strength > 0 && !proposed[column.index] && !proposed.includes(field.id)) proposed[column.index] = field.id;
  pairAddresses(columns, proposed);
  pairOrders(columns, proposed);
  return proposed;
}

function exportedAs(heading: string): string | undefined {
  const word = plain(heading);
  if (word === 'reference') return 'secondAddress';
  return FIELDS.find(({ id, named }) => id === word || named.test(word))?.id;
}

function isMostlyFilled({ cells, filled }: Column): boolean {
  return filled.length >= 0.6 * cells.length;
}

function isVaried({ filled }: Column): boolean {
  return new Set(filled).size >= 0.3 * filled.length && (filled.length < 3 || new Set(filled).size > 1);
}

function claimOf(field: ListField, column: Column): number {
  const { heading, filled } = column;
  const word = plain(heading);
  const [named, hinted] = [field.named.test(word), field.hinted?.test(word)];
  if (!named && !hinted && !field.shows && !suggestsItself(field, column)) return 0;
  const fitting = field.fits ? shareOf(filled, field.fits) : 1;
  // Every row has a name and an address of its own.
  if (field.needed && column.cells.length > 0 && !(isMostlyFilled(column) && (named || isVaried(column))))
    return named ? CLAIM.headedOnly : 0;
  if (named && (fitting >= 0.5 || filled.length === 0)) return CLAIM.named + (filled.length > 0 ? 1 : 0);
  if (field.shows && shareOf(filled, field.shows) >= 0.7 && (filled.length > 4 || isMostlyFilled(column)))
    return CLAIM.cellsShow + (hinted ? 1 : 0);
  // Of two headings that hint at it, `ID` is the weaker.
  if (hinted && fitting >= 0.5) return CLAIM.hinted + (word === 'id' ? 0 : 0.5);
  // Of "Type" and "Data type", the longer says more.
  if (named) return CLAIM.headedOnly + word.length / 1000;
  return suggestsItself(field, column) && fitting >= 0.8 ? CLAIM.cellsSuggest - column.index / 1000 : 0;
}

/** What may be guessed from the cells alone: the names under any heading, and more in a table that has none. */
function suggestsItself({ id }: ListField, column: Column): boolean {
  const { bare, filled } = column;
  if (id === 'name') return new Set(filled).size >= 0.4 * filled.length && isVaried(column);
  if (!bare) return false;
  if (id === 'address') return new Set(filled).size >= 0.8 * filled.length;
  return id === 'scale' && looksLikeScales(filled);
}

export function looksLikeScales(cells: readonly string[]): boolean {
  const isPowerOfTen = (cell: string): boolean => /^(10{0,6}|0[.,]0{0,5}1)$/.test(cell);
  return (
    cells.length > 2 && shareOf(cells, isPowerOfTen) >= 0.9 && cells.some((cell) => cell !== '1' && isPowerOfTen(cell))
  );
}

/** Of two columns of addresses, the one on the wire is the address, and the other checks it. */
function pairAddresses(columns: readonly Column[], proposed: Columns): void {
  const mayBeAddresses = (column: Column): boolean => {
    const { index, heading, filled } = column;
    if (!fieldOf('address').headed(heading) || plain(heading) === 'id' || shareOf(filled, parseAddress) < 0.8)
      return false;
    // Offsets that are blank or 0 are those of values.
    if (proposed[index] === 'offset')
      return filled.length === column.cells.length && filled.some((cell) => Number(cell) > 0);
    return proposed[index] === undefined || proposed[index] === 'address';
  };
  const candidates = columns.filter(mayBeAddresses).slice(0, MOST_ADDRESS_COLUMNS);
  const pairs = candidates.flatMap((first) =>
    candidates.flatMap((second) => {
      const columnPair = first === second ? undefined : columnPairOf(first, second);
      return columnPair ? { first, second, rank: RELATIONS.indexOf(columnPair.relation) } : [];
    }),
  );
  const [best] = pairs.sort((a, b) => a.rank - b.rank);
  const address = columns[proposed.indexOf('address')];
  const offset = columns[proposed.indexOf('offset')];
  // An offset that rises with the address is a place within a block, and is added to no value.
  if (address && offset && risesWith(offset, address)) proposed[offset.index] = undefined;
  if (!best) return;
  if (address) proposed[address.index] = undefined;
  proposed[best.first.index] = 'address';
  proposed[best.second.index] = 'secondAddress';
}

function risesWith(offset: Column, address: Column): boolean {
  const stepsOf = ({ cells }: Column): number[] =>
    cells.slice(1).map((cell, row) => Number(cell || NaN) - Number(cells[row] || NaN));
  const steps = stepsOf(address);
  return shareOf([...stepsOf(offset).entries()], ([row, step]) => step !== 0 && step === steps[row]) >= 0.5;
}

/** Beside a word order, the byte order is that within a word. Alone, it is the whole order. */
function pairOrders(columns: readonly Column[], proposed: Columns): void {
  const [word, byte] = [/word/i, /byte/i].map((pattern) =>
    columns.find(({ heading }) => pattern.test(heading) && fieldOf('order').headed(heading)),
  );
  if (!word || !byte || word === byte) return;
  proposed[word.index] = 'order';
  proposed[byte.index] = 'byteOrder';
}
