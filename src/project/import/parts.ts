// Finds the tables in a sheet: their heading rows, and what each column is.
import { InputError } from '../../core/errors';
import { isBlankRow, textsOf, widthOf } from '../../core/sheets/cells';
import type { Columns, Part, Rows, SheetForm } from '../../core/sheets/form';
import { columnsByHeading, findColumn, plain } from '../../core/sheets/headings';
import type { Sheet } from '../../core/table';
import type { Choices, ColumnChoice } from './choices';

type Form = Omit<SheetForm<never>, 'read' | 'write'>;

const MOST_TABLES = 500;

export function partsOf(sheet: Sheet, form: Form, { headingRows, columns = [] }: Choices): Part[] {
  const chosen =
    headingRows && Object.hasOwn(headingRows, sheet.name ?? '') ? headingRows[sheet.name ?? ''] : undefined;
  const first = Math.min(sheet.rows.length, chosen ?? findHeadings(sheet.rows, form, columns));
  const starts = [first];
  if (form.key && first > 0)
    for (const [index, cells] of sheet.rows.entries()) {
      if (index <= starts.at(-1)!) continue;
      if (startsTable(cells, form) && !sameTexts(cells, sheet.rows[starts.at(-1)! - 1]!)) starts.push(index + 1);
    }
  if (starts.length > MOST_TABLES)
    throw new InputError(`A sheet has more than the limit of ${MOST_TABLES} heading rows`);
  return starts.map((start, at) => partAt(sheet, start, (starts[at + 1] ?? sheet.rows.length + 1) - 1, form, columns));
}

/** A printed table repeats its headings on each page. */
export function sameTexts(a: readonly string[], b: readonly string[]): boolean {
  const [longer, shorter] = a.length > b.length ? [a, b] : [b, a];
  return longer.every((cell, index) => cell.trim() === (shorter[index]?.trim() ?? ''));
}

export function lacking({ columns }: Part, { fields }: Form): string[] {
  return fields.flatMap(({ id, label, needed }) => (needed && !columns.includes(id) ? label : []));
}

/** Those that the user may have meant to be read. */
export function unusedColumns({ headings, columns, headingRow }: Part, form: Form): number[] {
  return headings.flatMap((heading, index) =>
    columns[index] || form.ignores?.(heading) || (!heading && headingRow > 0) ? [] : index,
  );
}

function partAt(sheet: Sheet, start: number, lastRow: number, form: Form, chosen: readonly ColumnChoice[]): Part {
  let headingRow = start;
  let written = sheet.rows[start - 1]?.map(oneLine) ?? [];
  const below = sheet.rows[start]?.map(oneLine);
  if (start > 0 && start < lastRow && below && isSubheading(below, form)) {
    written = joined(written, below, form);
    headingRow++;
  }
  const rows = sheet.rows.slice(headingRow, lastRow).filter((cells) => !isBlankRow(cells));
  written = form.alignHeadings?.(written, rows) ?? written;
  const headings = Array.from({ length: widthOf([written, ...rows]) }, (_, index) => written[index] ?? '');
  const columns = form.propose?.(headings, rows) ?? columnsByHeading(form.fields, headings);
  return { sheet, headingRow, headings, columns: overruled(columns, headings, form, chosen), lastRow };
}

function oneLine(cell: string): string {
  return cell.trim().replace(/\s+/g, ' ');
}

function findHeadings(rows: Rows, form: Form, chosen: readonly ColumnChoice[]): number {
  const proposed = form.findHeadings?.(rows) ?? rows.findIndex((cells) => isHeading(cells, form)) + 1;
  // A heading that the user names shows which row the headings are in.
  const named = chosen.map(({ column }) => column).filter((column) => !/^(\$[a-z]+|[a-z]{1,2})$/i.test(column));
  const wanted = named.map(plain).filter(Boolean);
  const hasAll = (cells: readonly string[]): boolean => wanted.every((name) => cells.map(plain).includes(name));
  return hasAll(rows[proposed - 1] ?? []) ? proposed : rows.findIndex(hasAll) + 1 || proposed;
}

function isHeading(cells: readonly string[], { fields }: Form): boolean {
  if (textsOf(cells).length < 2) return false;
  if (!fields.every(({ needed, headed }) => !needed || cells.some((cell) => headed(cell)))) return false;
  return cells.filter((cell) => isKnown(cell, fields)).length > 1;
}

function isKnown(heading: string, fields: Form['fields']): boolean {
  return fields.some(({ headed }) => headed(heading));
}

/** Further down, a row must be plainly one of headings. */
function startsTable(cells: readonly string[], form: Form): boolean {
  if (cells.some((cell) => /^\s*\d/.test(cell)) || !isHeading(cells, form)) return false;
  const texts = textsOf(cells);
  return 2 * texts.filter((text) => isKnown(text, form.fields)).length > texts.length;
}

/** Under the headings may stand a second row of them (names under letters, Min and Max under Range), or one of units. */
function isSubheading(cells: readonly string[], { fields }: Form): boolean {
  const texts = textsOf(cells);
  const isUnit = (text: string): boolean => /^[([]\D*[)\]]$/.test(text);
  if (isBlankRow(cells) || (texts.length === 1 && !isUnit(texts[0]!))) return false;
  return texts.every((text) => !/^\d/.test(text) && (isUnit(text) || isKnown(text, fields)));
}

/** The lower heading stands in for one that is blank, or merged across several columns. */
function joined(upper: readonly string[], lower: readonly string[], { fields }: Form): string[] {
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, index) => {
    const [heading = '', under = ''] = [upper[index], lower[index]];
    const shared = !heading || heading === upper[index - 1] || heading === upper[index + 1] || upper[index + 1] === '';
    return shared && isKnown(under, fields) ? under : heading;
  });
}

function overruled(proposed: Columns, headings: string[], { fields }: Form, chosen: readonly ColumnChoice[]): Columns {
  const columns = headings.map((_, index) => proposed[index]);
  const kept = new Set<number>();
  for (const { column, field } of chosen) {
    const index = findColumn(headings, column);
    if (index < 0) continue;
    const { repeats, adds } = fields.find(({ id }) => id === field) ?? {};
    for (const [other, id] of columns.entries())
      if (id === field && !adds && !(repeats && kept.has(other))) columns[other] = undefined;
    columns[index] = field;
    kept.add(index);
  }
  return columns;
}
