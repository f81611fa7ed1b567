import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import writeXlsxFile from 'write-excel-file/universal';
import { InputError, messageOf } from '../core/errors';
import { checkSize, LIMITS } from '../core/limits';
import type { Sheet, Table } from '../core/table';
import { formatLocalTime } from '../core/time';

/** Reads the fullest sheet, so that a cover or a sheet of notes does not stand in the way. */
export async function readXlsx(bytes: Uint8Array): Promise<Sheet> {
  try {
    const sheets = await readXlsxFile(repacked(bytes), { trim: false });
    const filled = (data: unknown[][]): number => data.flat().filter((cell) => cell !== null).length;
    const [fullest] = sheets.map(({ data }) => data).sort((a, b) => filled(b) - filled(a));
    return { rows: (fullest ?? []).map((row) => row.map(textOf)), decimalComma: false };
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`This is not a readable XLSX file: ${messageOf(error)}`);
  }
}

export function writeXlsx(tables: readonly Table[]): Promise<Blob> {
  const sheets = tables.map(({ title, columns, rows, note }, index) => ({
    sheet:
      `${tables.length > 1 ? `${index + 1} ` : ''}${title.replace(/[\\/?*[\]:']/g, ' ')}`.slice(0, 31).trim() ||
      'Sheet',
    stickyRowsCount: 1,
    columns: columns.map((heading, column) => ({
      width:
        2 +
        Math.min(
          60,
          rows.reduce((most, row) => Math.max(most, String(row[column] ?? '').length), heading.length),
        ),
    })),
    data: [columns.map((value) => ({ value, fontWeight: 'bold' as const })), ...rows, ...(note ? [[], [note]] : [])],
  }));
  return writeXlsxFile(sheets).toBlob();
}

function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '');
  const text = formatLocalTime(Math.round(cell.getTime() / 1000) * 1000);
  // A time of day alone is stored as a time on the first day of the spreadsheet's calendar.
  return cell.getUTCFullYear() < 1900 ? text.slice(11) : text;
}

/** Unpacks no more than the archive declares, checks that, and packs it again for a reader that has no limits. */
function repacked(bytes: Uint8Array): ArrayBuffer {
  let unpacked = 0;
  const files = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(xml|rels)$/i.test(name)) return false;
      checkSize('Unpacked, this workbook', (unpacked += originalSize), LIMITS.unpackedBytes);
      return true;
    },
  });
  for (const [name, file] of Object.entries(files)) {
    if (!name.includes('worksheets/')) continue;
    const xml = strFromU8(file);
    checkExtent(xml);
    // The reader would take #REF! for an empty cell, and a broken formula would blank a setting. As text, it is refused.
    files[name] = strToU8(xml.replace(/(<(?:\w+:)?c\s[^<>]*\bt=["'])e(?=["'])/g, '$1str'));
  }
  return zipSync(files, { level: 0 }).buffer as ArrayBuffer;
}

function checkExtent(xml: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters = '', row] of xml.matchAll(/(?:\br=|dimension ref=)["'](?:[A-Z]+\d+:)?([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  if (rows > LIMITS.sheetRows || rows * columns > LIMITS.sheetCells)
    throw new InputError(
      `A sheet reaches row ${rows} and column ${columns}; the limits are ${LIMITS.sheetRows} rows and ${LIMITS.sheetCells} cells`,
    );
}
