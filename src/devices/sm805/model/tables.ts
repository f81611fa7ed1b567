import type { Table } from '../../../core/table';
import { blockOf } from './cells';
import type { Sm805 } from './controller';
import { describeLine } from './describe';
import { calculationOf, isActive, tableOf } from './line';

/** For the report: the program in plain words. */
export function tablesOf(controller: Sm805): Table[] {
  const table = tableOf(controller);
  const rows = table.filter(isActive).map((line) => {
    const type = [line.Q, calculationOf(line)].filter(Boolean).join(', ');
    return [line.number, line.A, type, describeLine(line, table), controller.notes?.[blockOf(line.number)] ?? ''];
  });
  if (rows.length === 0) return [];
  const columns = ['Line', 'Name', 'Type', 'What it does', 'Annotation'];
  return [{ title: 'Table 1', columns, rows, note: 'The lines are scanned in this order, ten times a second.' }];
}
