// Reads a log file of any size: `time` and the addresses, and then a row for each time.
import type { Address } from '../../core/address';
import { InputError } from '../../core/errors';
import type { Finding } from '../../core/finding';
import { quoted } from '../../core/table';
import { decodeText } from '../../core/text';
import { parseCells } from '../../project/csv';
import { findPoint } from '../../project/points';
import type { Project } from '../../project/project';
import type { Block, Log } from '../log';
import { withPauses } from '../pauses';
import { NEWLINE, wholeLines } from './lines';
import { LogError, RowParser } from './row-parser';
import { TIME_HEADING } from './write';

export { LogError };

const MOST_COLUMNS = 10_000;

export interface LogFile extends Log {
  /** As the file spells them. They need not be points of the project. */
  addresses: Address[];
  /** It grows as the blocks are read. Each has the `span` of its line. */
  warnings: Finding[];
}

/**
 * Reads the first line now, and the rest as the blocks are asked for. Either throws a `LogError` at a fault.
 * The project says which columns hold text, and what their states are called.
 */
export async function readLog(source: AsyncIterable<Uint8Array>, project: Project): Promise<LogFile> {
  const pieces = wholeLines(source);
  const { value: first = new Uint8Array(0) } = (await pieces.next()) as IteratorResult<Uint8Array, undefined>;
  const addresses = addressesIn(decodeText(first));
  const formats = addresses.map((address) => findPoint(project, address)?.point.format);
  const parser = new RowParser(addresses, formats);

  async function* blocks(): AsyncGenerator<Block> {
    for await (const piece of pieces) {
      if (piece.at(-1) === NEWLINE) parser.readLines(piece);
      else parser.readUnended(piece);
      yield* parser.builder.take();
    }
    parser.builder.finishBlock();
    yield* parser.builder.take();
  }
  return { addresses, warnings: parser.warnings, blocks: () => withPauses(blocks()) };
}

/** Of a log's first line. */
export function addressesIn(line: string): Address[] {
  const [time = '', ...addresses] = parseCells(line, ',')[0]?.map((cell) => cell.trim()) ?? [];
  const refuse = (message: string, column = 1): InputError => new LogError(message, { line: 1, column });
  if (line.trim() === '') throw refuse('This is not a log: its first line is empty');
  if (/^time[;\t]/i.test(time))
    throw refuse('This is not a log: its cells are not separated by commas. The workstation can import it');
  if (time.toLowerCase() !== TIME_HEADING)
    throw refuse(`This is not a log: its first heading is ${quoted(time)}, and not "${TIME_HEADING}"`);
  if (/\r[^\r\n]/.test(line))
    throw refuse('This is not a log: its rows end with a carriage return alone. The workstation can import it');
  if (addresses.length === 0) throw refuse('The log has no points');
  if (addresses.length > MOST_COLUMNS) throw refuse(`A log has at most ${MOST_COLUMNS} points`);
  const seen = new Set<Address>();
  addresses.forEach((address, index) => {
    if (address === '') throw refuse('This column has no address', index + 2);
    if (seen.has(address)) throw refuse(`${quoted(address)} heads two columns`, index + 2);
    seen.add(address);
  });
  return addresses;
}
