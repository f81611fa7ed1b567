import { InputError } from '../../../core/errors';
import type { Imported } from '../../../core/family';
import type { Finding } from '../../../core/finding';
import { engineeringValue } from '../../../core/format';
import type { Cell, Sheet } from '../../../core/table';
import type { ModbusController } from '../model/controller';
import { describeRow } from '../model/points';
import { referenceOf } from '../model/reference';
import { columnsOf, holdsReferences, RowReader, type Column } from './sheet-row';

/** Reads a vendor's register list. A row replaces the point of the same name; a row with an error is left out. */
export function readRegisterList(sheet: Sheet, base: ModbusController): Imported<ModbusController> {
  const findings: Finding[] = [];
  const headerIndex = sheet.rows.findIndex((row) => isHeader(columnsOf(row)));
  const header = sheet.rows[headerIndex];
  if (!header) {
    const message = 'No row has the headings Name and Address (or Register, or Reference)';
    return { controller: base, findings: [{ severity: 'error', message, span: { line: 1, column: 1 } }] };
  }
  const columns = columnsOf(header);
  const note = (severity: Finding['severity'], line: number, index: number, message: string): void =>
    void findings.push({ severity, message, span: { line, column: index + 1 } });
  for (const [index, heading] of header.entries())
    if (heading.trim() && ![...columns.values()].includes(index))
      note('warning', headerIndex + 1, index, `The column "${heading}" is not used`);

  const body = sheet.rows.map((cells, index) => ({ cells, line: index + 1 })).slice(headerIndex + 1);
  // A row with one cell is a section's title, and a long list may repeat its headings on each page.
  const rows = body.filter(
    ({ cells }) => cells.filter((cell) => /[^\s-]/.test(cell)).length > 1 && cells.join() !== header.join(),
  );
  if (
    endsInTotal(
      rows.map(({ cells }) => cells),
      columns,
    )
  )
    note(
      'warning',
      rows.pop()!.line,
      columns.get('name')!,
      'This row is taken as the total of the list, and not as a point',
    );
  const plain = columns.get('address');
  const byReference = holdsReferences(
    rows.map(({ cells }) => cells),
    columns,
  );
  if (plain !== undefined && !columns.has('wire') && !columns.has('reference') && rows.length > 0) {
    const how = byReference
      ? 'references, so 40001 is holding register 0 on the wire'
      : 'those on the wire, counted from 0. If this list counts from 1, shift them by -1';
    note('warning', headerIndex + 1, plain, `The addresses are taken as ${how}`);
  }

  const points = new Map((base.points ?? []).map((point) => [point.name, point]));
  const seen = new Set<string>();
  for (const { cells, line } of rows) {
    const reader = new RowReader(cells, columns, sheet, byReference);
    try {
      const point = reader.point();
      if (seen.has(point.name)) reader.fail('name', `An earlier row is also named "${point.name}"`);
      seen.add(point.name);
      points.set(point.name, point);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      note('error', line, columns.get(reader.at) ?? 0, error.message);
    }
  }
  return { controller: { ...base, points: [...points.values()] }, findings };
}

/** A point may be named Total too, so the last row must also lack what the others have, or hold the sum of their addresses. */
function endsInTotal(rows: readonly string[][], columns: Map<Column, number>): boolean {
  const cellsOf = (column: Column): string[] => rows.map((row) => row[columns.get(column) ?? -1]?.trim() ?? '');
  const isTotal = (cell: string): boolean => /^(grand |sub)?totals?:?$/i.test(cell.trim());
  if (rows.length < 2 || !rows.at(-1)!.some(isTotal)) return false;
  const lacks = (cells: string[]): boolean => !cells.pop() && cells.every(Boolean);
  const sums = (cells: string[]): boolean => {
    const last = Number(cells.pop());
    return last > 0 && cells.length > 1 && last === cells.reduce((sum, cell) => sum + Number(cell), 0);
  };
  const addresses: Column[] = ['address', 'wire', 'reference'];
  const described = ['table', 'type'] as const;
  if ([...addresses, ...described].some((column) => lacks(cellsOf(column)))) return true;
  const stated = described.some((column) => cellsOf(column).at(-1) && !isTotal(cellsOf(column).at(-1)!));
  return !stated && addresses.some((column) => sums(cellsOf(column)));
}

function isHeader(columns: Map<Column, number>): boolean {
  return columns.has('name') && (columns.has('address') || columns.has('wire') || columns.has('reference'));
}

export function writeRegisterList({ points = [] }: ModbusController): Cell[][] {
  const headings = [
    'Name',
    'Table',
    'Wire address',
    'Reference',
    'Type',
    'Order',
    'Bit',
    'Scale',
    'Offset',
    'Units',
    'Min',
    'Max',
  ];
  const rows = points.map((row): Cell[] => {
    const { name, table, address, type, order, bit, scale, offset, units, min, max, value, description } = row;
    const flags = [row.writable, row.command, row.identity].map((flag) => (flag ? 'yes' : undefined));
    const shown = value === undefined ? undefined : engineeringValue(value, describeRow(row).format);
    const cells = [
      name,
      table,
      address,
      referenceOf(row),
      type,
      order,
      bit,
      scale,
      offset,
      units,
      min,
      max,
      ...flags,
      shown,
      description,
    ];
    return cells.map((cell) => cell ?? null);
  });
  return [[...headings, 'Writable', 'Command', 'Identity', 'Value', 'Description'], ...rows];
}
