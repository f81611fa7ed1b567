import { messageOf } from '../../../core/errors';
import type { Imported } from '../../../core/family';
import type { Finding } from '../../../core/finding';
import { sheetNumber, type Cell, type Sheet } from '../../../core/table';
import type { Plant } from '../model/model';
import { readTimes } from './recorded-times';

/** Reads a time and a value from the first two columns that hold anything. Rows above the first time are titles and headers. */
export function readRecording(sheet: Sheet, base: Plant): Imported<Plant> {
  const samples: [number, number][] = [];
  const findings: Finding[] = [];
  const fault = (row: number, column: number, message: string): void => {
    findings.push({ severity: 'error', message, span: { line: row + 1, column } });
  };
  const filled = new Set(sheet.rows.flatMap((cells) => cells.flatMap((cell, column) => (cell.trim() ? column : []))));
  const [first = 0, second = first + 1] = [...filled].sort((a, b) => a - b);
  const written = sheet.rows.map((cells) => cells[first]?.trim() ?? '');
  let times: (number | undefined)[];
  try {
    times = readTimes(written, sheet);
  } catch (error) {
    const row = written.findIndex((time) => /^\d/.test(time));
    fault(Math.max(row, 0), first + 1, messageOf(error));
    return { controller: { ...base, samples }, findings };
  }
  let origin: number | undefined;
  for (const [row, time] of written.entries()) {
    const value = sheet.rows[row]![second]?.trim() ?? '';
    if (!time && !value) continue;
    const seconds = times[row];
    if (seconds === undefined) {
      if (origin !== undefined || /^\d/.test(value))
        fault(row, first + 1, `"${time}" is not a time: give seconds, 07:30:00 or 2026-01-05 07:30:00`);
      continue;
    }
    origin ??= seconds;
    if (seconds - origin < (samples.at(-1)?.[0] ?? 0)) fault(row, first + 1, `${time} is earlier than the row above`);
    else
      try {
        samples.push([seconds - origin, sheetNumber(value, sheet)]);
      } catch (error) {
        fault(row, second + 1, `${messageOf(error)}. The time goes in the first column, and the value in the next`);
      }
  }
  if (origin === undefined && findings.length === 0)
    fault(0, 1, 'No row has a time in its first column and a value in its second');
  return { controller: { ...base, samples }, findings };
}

/** No other model has a spreadsheet form. */
export function writeRecording(plant: Plant): Cell[][] {
  return plant.model === 'recording' ? [['Seconds', 'Value'], ...(plant.samples ?? [])] : [];
}
