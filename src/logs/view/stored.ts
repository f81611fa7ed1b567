// A stored log has its index and its overview already, so it opens with no pass over its rows.
import type { Range } from '../../core/sample';
import type { Detail } from '../store/database';
import type { StoredLog } from '../store/stored-log';
import { zonesOf } from './outline';
import type { HeldBlock, SeekableLog } from './seekable';
import { thinned, type Formats } from './series';

const MOST_WHOLE_BLOCKS = 32;

export function seekableStored(log: StoredLog, formats: Formats): SeekableLog {
  const { addresses, spans, info } = log;
  const [from, to] = [spans[0]?.first, spans.at(-1)?.last ?? 0];
  const indexAt = (time: number): number => spans.findLastIndex(({ first }) => first <= time);

  async function* blocksIn(range: Range, columns: readonly number[], detail?: Detail): AsyncGenerator<HeldBlock> {
    if (range.from > to) return;
    let index = Math.max(0, indexAt(range.from));
    for await (const block of log.blocks({ ...range, columns, detail }))
      yield { ...block, until: spans[++index]?.first ?? to + 1 };
  }
  return {
    addresses,
    outline: () =>
      from === undefined ? undefined : { from, to, rows: info.rows, zones: zonesOf(spans), done: 1, warnings: [] },
    readOn: async () => undefined,
    blocksIn,
    isLong: (range) => indexAt(range.to) - indexAt(range.from) > MOST_WHOLE_BLOCKS,
    overview(columns, range, stretches) {
      const within = { from: Math.max(range.from, from!), to: Math.min(range.to, to) };
      const chosen = columns.map((column) => formats[column]);
      return thinned(blocksIn(range, columns, 'outline'), chosen, within, stretches);
    },
  };
}
