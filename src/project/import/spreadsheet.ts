import { InputError } from '../../core/errors';
import { checkSize } from '../../core/limits';
import { isBlankRow, shareOf } from '../../core/sheets/cells';
import type { Sheet } from '../../core/table';
import { decodeText } from '../../core/text';
import { parseCsv } from '../csv';

const SAMPLE_BYTES = 20_000;
const ZIP = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/** The sheets of a CSV or XLSX file, going by its content and not its name. */
export async function readSpreadsheet(bytes: Uint8Array): Promise<Sheet[]> {
  checkSize('The file', bytes.length);
  const startsWith = (signature: number[]): boolean => signature.every((byte, index) => bytes[index] === byte);
  if (startsWith(ZIP)) return (await import('./workbook')).readWorkbook(bytes);
  if (startsWith(COMPOUND_FILE))
    throw new InputError('This is an old .xls workbook, or one with a password: save it as plain .xlsx or CSV');
  // Fixed-width exports pad a cell, or the file, with NULs.
  const text = (inOtherScript(bytes) ?? decodeText(bytes)).replace(/(?<!\0)\0+(?=[,;\t|"\r\n]|$)/g, '');
  if (text.includes('\0')) throw new InputError('This is neither CSV text nor an XLSX workbook');
  const sheet = parseCsv(text);
  if (sheet.rows.every(isBlankRow)) throw new InputError('The file is empty');
  return [sheet];
}

/**
 * Excel saves CSV in the code page of its Windows. In western text, accents stand alone among ASCII letters; in Russian
 * whole words are beyond ASCII, and in Chinese each character is two such bytes.
 */
function inOtherScript(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, SAMPLE_BYTES);
  const isUnicode = start.includes(0) || !new TextDecoder().decode(start, { stream: true }).includes('\ufffd');
  const runs = isUnicode ? [] : (String.fromCharCode(...start).match(/[\xa1-\xff]+/g) ?? []);
  if (runs.length < 3 || shareOf(runs, ({ length }) => length > 2) < 0.3) return undefined;
  const inPairs = shareOf(runs, ({ length }) => length % 2 === 0) >= 0.9;
  return new TextDecoder(inPairs ? 'gb18030' : 'windows-1251').decode(bytes);
}
