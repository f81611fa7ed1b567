// The parameters as a spreadsheet: a row for each, found by its address or its key.
import { produce } from 'immer';
import { InputError } from '../../../core/errors';
import type { Imported } from '../../../core/family';
import type { Finding } from '../../../core/finding';
import { findNamed, namedValues, unitsOf } from '../../../core/format';
import { sheetNumber, type Cell, type Sheet } from '../../../core/table';
import type { AsconController } from '../model/controller';
import { describeRow } from '../model/points';
import { findRow } from '../model/rows';
import { configure, PARAMETERS, settingOf } from '../model/settings';

export function writeParameters(controller: AsconController): Cell[][] {
  const rows = PARAMETERS.map((row) => {
    const [value, { name, format }] = [settingOf(controller, row), describeRow(controller, row)];
    const named = namedValues(format).find((choice) => choice.value === value);
    return [row.address, row.key, name, named?.label ?? value, unitsOf(format)];
  });
  return [['Address', 'Key', 'Name', 'Value', 'Units'], ...rows];
}

export function readParameters(sheet: Sheet, base: AsconController): Imported<AsconController> {
  const findings: Finding[] = [];
  const fault = (line: number, column: number, message: string): void =>
    void findings.push({ severity: 'error', message, span: { line: line + 1, column: column + 1 } });
  const columnOf = (cells: readonly string[], ...names: string[]): number =>
    names.map((name) => cells.findIndex((cell) => cell.trim().toLowerCase() === name)).find((at) => at >= 0) ?? -1;
  const columnsOf = (cells: readonly string[]): number[] => [
    columnOf(cells, 'address', 'key'),
    columnOf(cells, 'value'),
  ];
  const header = sheet.rows.findIndex((cells) => !columnsOf(cells).includes(-1));
  if (header < 0) {
    fault(0, 0, 'No row has the headers "Address" (or "Key") and "Value"');
    return { controller: base, findings };
  }

  const [nameColumn = 0, valueColumn = 0] = columnsOf(sheet.rows[header]!);
  const seen = new Set<string>();
  const controller = produce(base, (draft) => {
    for (const [line, cells] of sheet.rows.entries()) {
      const [name = '', text = ''] = [cells[nameColumn]?.trim(), cells[valueColumn]?.trim()];
      if (line <= header || text === '') continue;
      const row = findRow(base, /^\d+$/.test(name) ? `R${name}` : name);
      if (!row || !PARAMETERS.includes(row)) fault(line, nameColumn, `"${name}" is not the address of a parameter`);
      else if (seen.has(row.key)) fault(line, nameColumn, `${row.address} is given twice`);
      else
        try {
          seen.add(row.key);
          // A spreadsheet may turn 06:00 into 6:00:00.
          const time = text.replace(/^(\d:)/, '0$1').replace(/^(\d\d:\d\d):00$/, '$1');
          configure(draft, row.address, findNamed(time, row.format)?.value ?? sheetNumber(text, sheet));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          fault(line, valueColumn, `${row.address}: ${error.message}`);
        }
    }
  });
  return { controller, findings };
}
