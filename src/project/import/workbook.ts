// The library gives the cells. It has no limits, and does not tell what is hidden, merged or never calculated.
import { strFromU8, strToU8, unzipSync, zipSync, type Unzipped } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { InputError, messageOf } from '../../core/errors';
import { checkSize, LIMITS } from '../../core/limits';
import { columnIndex } from '../../core/sheets/headings';
import type { Sheet } from '../../core/table';
import { formatLocalTime, SECOND } from '../../core/time';
import { attributesOf, cleaned } from './worksheet';

/** A date is stored as a fraction of a day, which misses a whole second by less than this many milliseconds. */
const ROUNDING = 5;

export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const files = unpacked(bytes);
    const merges = new Map<string, string[]>();
    for (const [path, file] of Object.entries(files)) {
      if (!/worksheets\/[^/]+\.xml$/i.test(path)) continue;
      const xml = strFromU8(file);
      merges.set(
        fileName(path),
        attributesOf(xml, 'mergeCell').map(({ ref = '' }) => ref),
      );
      files[path] = strToU8(cleaned(xml));
    }
    const sheets = await readXlsxFile(zipSync(files, { level: 0 }).buffer as ArrayBuffer, { trim: false });
    const listed = listOfSheets(files);
    return sheets.map(({ sheet: name, data }, index) => {
      const { file = '', hidden } = listed.find((each) => each.name === name) ?? listed[index] ?? {};
      const rows = data.map((row) => row.map(textOf));
      fillMerged(rows, merges.get(file) ?? []);
      return { name, hidden, rows, decimalComma: false };
    });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`This is not a readable XLSX file: ${messageOf(error)}`);
  }
}

/** Unpacks no more than the archive declares, and checks that first. */
function unpacked(bytes: Uint8Array): Unzipped {
  let size = 0;
  return unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(xml|rels)$/i.test(name)) return false;
      checkSize('Unpacked, this workbook', (size += originalSize), LIMITS.unpackedBytes);
      return true;
    },
  });
}

function fileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

function listOfSheets(files: Unzipped): { name?: string; file: string; hidden: boolean }[] {
  const text = (path: string): string => strFromU8(files[path] ?? new Uint8Array());
  const relations = attributesOf(text('xl/_rels/workbook.xml.rels'), 'Relationship');
  const targets = new Map(relations.map(({ Id, Target = '' }) => [Id, fileName(Target)]));
  return attributesOf(text('xl/workbook.xml'), 'sheet').map(({ name, id, state = 'visible' }) => ({
    name,
    file: targets.get(id) ?? '',
    hidden: state !== 'visible',
  }));
}

function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '');
  const whole = Math.round(cell.getTime() / SECOND) * SECOND;
  const text = formatLocalTime(Math.abs(cell.getTime() - whole) < ROUNDING ? whole : cell.getTime());
  // A time of day alone is stored as a time on the first day of the spreadsheet's calendar.
  return cell.getUTCFullYear() < 1900 ? text.slice(11) : text;
}

/** Gives each cell of a merged range the text of its first. */
function fillMerged(rows: string[][], ranges: readonly string[]): void {
  let filled = 0;
  for (const range of ranges) {
    const [, left, top, right, bottom] = /^([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)$/.exec(range) ?? [];
    if (!left || !right) continue;
    const text = rows[Number(top) - 1]?.[columnIndex(left)];
    if (!text) continue;
    for (const cells of rows.slice(Number(top) - 1, Number(bottom))) {
      const [from, to] = [columnIndex(left), Math.min(cells.length, columnIndex(right) + 1)];
      if ((filled += to - from) > LIMITS.sheetCells) throw new InputError('The merged cells of a sheet overlap');
      cells.fill(text, from, to);
    }
  }
}
