import { InputError } from '../../core/errors';
import { checkSize } from '../../core/limits';
import type { Sheet } from '../../core/table';
import { decodeText } from '../../core/text';
import { parseCsv } from '../csv';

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
  const text = decodeText(bytes).replace(/(?<!\0)\0+(?=[,;\t|"\r\n]|$)/g, '');
  if (text.includes('\0')) throw new InputError('This is neither CSV text nor an XLSX workbook');
  return [parseCsv(text)];
}
