// Makes a file ready to be added to: a new one, or a log that was cut off, or one that has other columns.
import { createReadStream } from 'node:fs';
import { open, realpath, rename, rm, type FileHandle } from 'node:fs/promises';
import type { Address } from '../../core/address';
import { counted } from '../../core/counted';
import { decodeText } from '../../core/text';
import { parseIsoTime } from '../../logs/csv/iso-time';
import { NEWLINE, wholeLines } from '../../logs/csv/lines';
import { addressesIn, LogError } from '../../logs/csv/read';
import { headingLine, TIME_HEADING } from '../../logs/csv/write';
import { findPoint } from '../../project/points';
import type { Project } from '../../project/project';
import { EXIT, findingLine, Stop } from '../files';

/** No heading or row is longer. */
const LONGEST_LINE = 1 << 20;

export interface Layout {
  /** For each of the file's columns: which of the logged points it holds, or -1. */
  sources: number[];
  ending: string;
}

export async function prepare(path: string, addresses: readonly Address[], project: Project): Promise<Layout> {
  const { headings, ending } = await repair(path, addresses);
  const canonical = (address: Address): Address => findPoint(project, address)?.address ?? address;
  const logged = new Map(addresses.map((address, index) => [canonical(address), index]));
  const present = new Set(headings.map(canonical));
  const added = addresses.filter((address) => !present.has(canonical(address)));
  const all = [...headings, ...added];
  const sources = all.map((address) => logged.get(canonical(address)) ?? -1);
  const idle = sources.filter((source) => source < 0).length;
  if (added.length > 0) {
    await widen(await realpath(path), headingLine(all), added.length, ending);
    warn(path, `Added ${counted(added.length, 'column')}, with no values in the earlier rows`);
  }
  if (idle > 0) warn(path, `It has ${counted(idle, 'other column')}, which will have no values in the new rows`);
  return { sources, ending };
}

/** Leaves a file that has a heading, and ends with a whole line. One that is no log is left as it is. */
async function repair(path: string, addresses: readonly Address[]): Promise<{ headings: Address[]; ending: string }> {
  await (await open(path, 'a')).close();
  const file = await open(path, 'r+');
  try {
    const size = await sizeWithoutZeros(file);
    const start = await bytesAt(file, 0, Math.min(size, LONGEST_LINE));
    const first = start.subarray(0, start.indexOf(NEWLINE) + 1 || start.length);
    const line = decodeText(first);
    const hasHeading = first.at(-1) === NEWLINE;
    const isCutHeading =
      !/[\r\n]./s.test(line) && `${TIME_HEADING},`.startsWith(line.slice(0, TIME_HEADING.length + 1));
    if (!hasHeading && size === first.length && isCutHeading) {
      await replaceEnd(file, 0, `${headingLine(addresses)}\n`);
      return { headings: [...addresses], ending: '\n' };
    }
    const headings = headingsIn(path, line, hasHeading && !first.includes(0));
    const ending = line.endsWith('\r\n') ? '\r\n' : '\n';
    const end = await bytesAt(file, Math.max(0, size - LONGEST_LINE), Math.min(size, LONGEST_LINE));
    const rest = end.subarray(end.lastIndexOf(NEWLINE) + 1);
    const row = completed(rest.toString(), headings.length);
    await replaceEnd(file, size - rest.length, row ? row + ending : '');
    if (rest.length > 0 && rest.at(-1) !== 0x0d)
      warn(path, `Its last row was cut off, and ${row ? 'keeps the values that were complete' : 'has been dropped'}`);
    return { headings, ending };
  } finally {
    await file.close();
  }
}

function headingsIn(path: string, line: string, isPlain: boolean): Address[] {
  try {
    const headings = addressesIn(line);
    if (isPlain) return headings;
    throw new LogError('This log cannot be added to: save it as UTF-8, with a line feed after each row', {
      line: 1,
      column: 1,
    });
  } catch (error) {
    if (!(error instanceof LogError)) throw error;
    const message = `${error.message}. It is left as it is`;
    throw new Stop(findingLine(path, { severity: 'error', message }, error.span), EXIT.failed);
  }
}

/** The last cell of a line with no ending may have been cut anywhere, even within a number. */
function completed(line: string, width: number): string | undefined {
  if (line.endsWith('\r')) return line.slice(0, -1);
  const whole = line.match(/("[^"]*"|[^,"])*,/gy) ?? [];
  if (whole.length < 2 || whole.length > width) return undefined;
  try {
    parseIsoTime(whole[0]!.slice(0, -1));
  } catch {
    return undefined;
  }
  return whole.join('') + ','.repeat(width - whole.length);
}

/** Through a copy, so that the log is whole at every moment. */
async function widen(path: string, heading: string, more: number, ending: string): Promise<void> {
  const copy = `${path}.part`;
  const file = await open(copy, 'w');
  try {
    let oldHeading: string | undefined;
    for await (const piece of wholeLines(createReadStream(path))) {
      const lines = Buffer.from(piece).toString('latin1').split(/\r?\n/).slice(0, -1);
      if (oldHeading === undefined) await file.writeFile(heading + ending);
      oldHeading ??= lines[0];
      // Logs that were joined have their heading more than once.
      const rows = lines.filter((line) => line !== '' && line !== oldHeading);
      await file.writeFile(rows.map((row) => row + ','.repeat(more) + ending).join(''), 'latin1');
    }
    await file.sync();
    await file.close();
    await rename(copy, path);
  } catch (error) {
    await file.close();
    await rm(copy, { force: true });
    throw error;
  }
}

/** After a power cut, a file may end in zeros where its last rows were to go. */
async function sizeWithoutZeros(file: FileHandle): Promise<number> {
  for (let { size } = await file.stat(); size > 0; size -= LONGEST_LINE) {
    const from = Math.max(0, size - LONGEST_LINE);
    const last = (await bytesAt(file, from, size - from)).findLastIndex((byte) => byte !== 0);
    if (last >= 0) return from + last + 1;
  }
  return 0;
}

async function bytesAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

async function replaceEnd(file: FileHandle, position: number, text: string): Promise<void> {
  await file.truncate(position);
  await file.write(text, position);
}

function warn(path: string, message: string): void {
  console.error(`${path}: ${message}.`);
}
