import type { Range } from '../../core/sample';
import { rowIn, type Block, type Column, type LogRow, type LogTime } from '../log';
import type { SeekableLog } from './seekable';

/** The row that holds then. -1 before the first. */
export function rowAtTime({ times }: Block, time: LogTime): number {
  return times.findLastIndex((each) => each <= time);
}

export async function rowAt(log: SeekableLog, time: LogTime): Promise<LogRow | undefined> {
  for await (const block of log.blocksIn({ from: time, to: time }, [...log.addresses.keys()]))
    return rowIn(block, rowAtTime(block, time));
  return undefined;
}

/** The time of the first row after that time or, with -1, of the last one before it. */
export async function timeBeside(log: SeekableLog, time: LogTime, way: 1 | -1): Promise<LogTime | undefined> {
  const at = way < 0 ? time - 1 : time;
  for await (const block of log.blocksIn({ from: at, to: at }, []))
    return way < 0 ? block.times[rowAtTime(block, at)] : (block.times[rowAtTime(block, at) + 1] ?? block.until);
  return undefined;
}

/** Only the rows that hold at some moment of the range. */
export async function* excerptOf(log: SeekableLog, range: Range, columns: readonly number[]): AsyncGenerator<Block> {
  for await (const block of log.blocksIn(range, columns)) {
    const [first, end] = [Math.max(0, rowAtTime(block, range.from)), rowAtTime(block, range.to) + 1];
    const cut = ({ numbers, texts }: Column): Column => ({
      numbers: numbers.subarray(first, end),
      texts: texts?.slice(first, end),
    });
    yield { ...block, times: block.times.subarray(first, end), columns: block.columns.map(cut) };
  }
}
