import { messageOf } from '../../core/errors';
import type { Imported } from '../../core/family';
import type { Finding } from '../../core/finding';
import { sheetNumber, type Cell, type Sheet } from '../../core/table';
import { parseDuration, parseLocalTime, SECOND } from '../../core/time';
import type { Plant } from './model';

/** Reads a time and a value from the first two columns. Rows above the first time are titles and headers. */
export function readRecording(sheet: Sheet, base: Plant): Imported<Plant> {
  const samples: [number, number][] = [];
  const findings: Finding[] = [];
  const fault = (row: number, column: number, message: string): void => {
    findings.push({ severity: 'error', message, span: { line: row + 1, column } });
  };
  const used = sheet.rows.filter((cells) => cells.some((cell) => cell.trim()));
  const first = Math.min(...new Set(used.map((cells) => cells.findIndex((cell) => cell.trim()))));
  let origin: number | undefined;
  for (const [row, cells] of sheet.rows.entries()) {
    const [time = '', value = ''] = cells.slice(first).map((cell) => cell.trim());
    if (!time && !value) continue;
    const seconds = secondsOf(time, sheet);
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
        fault(row, first + 2, messageOf(error));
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

function secondsOf(text: string, sheet: Sheet): number | undefined {
  const clock = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  if (clock) return Number(clock[1]) * 3600 + Number(clock[2]) * 60 + Number(clock[3] ?? 0);
  try {
    if (/^\d{4}-/.test(text)) return parseLocalTime(text) / SECOND;
    return /[a-z]$/.test(text) ? parseDuration(text) / SECOND : sheetNumber(text, sheet);
  } catch {
    return undefined;
  }
}
