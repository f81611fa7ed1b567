// A log's columns for a chart: in engineering units, with a named state as its index. Each series ends in a gap.
import { decimalOf } from '../../core/decimal';
import { findNamed, namedValues, type Format } from '../../core/format';
import type { Range, Series } from '../../core/sample';
import type { Column } from '../log';
import { Envelope } from './envelope';
import { rowAtTime } from './rows';
import type { HeldBlock, SeekableLog } from './seekable';

/** By column. They say what the states are called. */
export type Formats = readonly (Format | undefined)[];

/** Each is exact, unless the range is long or it changes more than `limit` times. It is then thinned to lows and highs. */
export async function seriesOf(
  log: SeekableLog,
  formats: Formats,
  columns: readonly number[],
  range: Range,
  limit: number,
): Promise<Series[]> {
  const stretches = Math.ceil(limit / 2);
  if (log.isLong(range)) return log.overview(columns, range, stretches);
  const blocks: HeldBlock[] = [];
  for await (const block of log.blocksIn(range, columns)) blocks.push(block);
  const one = (column: number, at: number): Series | Promise<Series> => {
    const own = blocks.map((block) => ({ ...block, columns: [block.columns[at]!] }));
    const changes = changesIn(own, formats[column], range, limit);
    if (changes) return changes;
    const within = { from: Math.max(range.from, own[0]!.times[0]!), to: Math.min(range.to, own.at(-1)!.until - 1) };
    return thinned(own, [formats[column]], within, stretches).then(([series]) => series!);
  };
  return Promise.all(columns.map(one));
}

export function heightsOf({ numbers, texts }: Column, format: Format | undefined): Float64Array {
  if (!texts) return numbers;
  return numbers.map((number, row) => {
    const text = texts[row];
    if (text === undefined) return number;
    if (format?.kind !== 'choice' && decimalOf(text)) return Number(text);
    const named = format && findNamed(text, format);
    if (!named) return NaN;
    return typeof named.value === 'number' ? named.value : namedValues(format).indexOf(named);
  });
}

/** Of the first column. `undefined` if there are more than `limit`. */
function changesIn(
  blocks: readonly HeldBlock[],
  format: Format | undefined,
  { from, to }: Range,
  limit: number,
): Series | undefined {
  const times: number[] = [];
  const values: number[] = [];
  for (const block of blocks) {
    const heights = heightsOf(block.columns[0]!, format);
    for (let row = Math.max(0, rowAtTime(block, from)), last = rowAtTime(block, to); row <= last; row++) {
      if (Object.is(heights[row], values.at(-1))) continue;
      if (times.push(block.times[row]!) > limit) return undefined;
      values.push(heights[row]!);
    }
  }
  const end = Math.min(to + 1, blocks.at(-1)?.until ?? Infinity);
  return { times: Float64Array.from([...times, end]), values: Float64Array.from([...values, NaN]) };
}

/** Of every column of the blocks, over a range that they cover. */
export async function thinned(
  blocks: Iterable<HeldBlock> | AsyncIterable<HeldBlock>,
  formats: Formats,
  { from, to }: Range,
  stretches: number,
): Promise<Series[]> {
  // On a grid, so that the stretches stay where they are as the range moves.
  const step = 2 ** Math.ceil(Math.log2((to + 1 - from) / stretches));
  let envelope: Envelope | undefined;
  for await (const { times, columns, until } of blocks) {
    const start = Math.max(Math.floor(from / step) * step, times[0]!);
    envelope ??= new Envelope(formats.length, Math.ceil((to + 1 - start) / step), start, step);
    const heights = columns.map((column, at) => heightsOf(column, formats[at]));
    envelope.add(times, heights, Math.min(until, to + 1));
  }
  return formats.map((_, column) => envelope!.series(column, from, to, Infinity));
}
