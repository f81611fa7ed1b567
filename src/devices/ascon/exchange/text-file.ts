import { checkSize } from '../../../core/limits';
import { decodeText } from '../../../core/text';

/** A unit's whole database is 72 kB. */
const LARGEST_FILE = 4 * 1024 * 1024;
const DOS_END_OF_FILE = '\x1a';

/** A file's lines, however Windows, DOS or an old Mac saved it. */
export function linesOf(bytes: Uint8Array): string[] {
  checkSize('The file', bytes.length, LARGEST_FILE);
  const [text = ''] = decodeText(bytes).split(DOS_END_OF_FILE);
  const lines = text.split(/\r*\n|\r/).map((line) => line.trim());
  while (lines.at(-1) === '') lines.pop();
  return lines;
}
