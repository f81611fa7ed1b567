// Reads a stored log, in the page or in any worker.
import type { Address } from '../../core/address';
import { InputError } from '../../core/errors';
import type { Project } from '../../project/project';
import { BlockBuilder } from '../block-builder';
import { rowIn, type Block, type Log, type LogRow, type LogTime, type Zone } from '../log';
import {
  database,
  GROUP_COLUMNS,
  keysOf,
  TIMES,
  type Description,
  type Detail,
  type Extent,
  type Span,
  type TailRows,
} from './database';
import { headingsOf } from './logged-points';
import { outlineOf } from './outline';
import { unpack, type Packed } from './packing';

/** Records are fetched about this many at a time. */
const BATCH: Record<Detail, number> = { whole: 64, outline: 1024 };

export interface Selection {
  /** Whole blocks come, from the one that holds at `from`, so there may be rows on either side. */
  from?: LogTime;
  to?: LogTime;
  /** The blocks have only these columns, in this order. */
  columns?: readonly number[];
  /** An `outline` has a sixteenth of the rows, with every peak and gap, but not at their exact times. */
  detail?: Detail;
}

/** A log as it was when it was opened. To see what has been logged since, open it again. */
export class StoredLog implements Log {
  private constructor(
    readonly info: Description & Extent,
    readonly addresses: readonly Address[],
    /** One for each block, in order. */
    readonly spans: readonly Span[],
    private readonly tail: Block | undefined,
  ) {}

  /** Its addresses are as this version of its project spells them. With no project, they are as they were logged. */
  static async open(id: string, project?: Project): Promise<StoredLog> {
    const transaction = (await database()).transaction(['logs', 'extents', 'spans', 'tails']);
    const [description, extent, spans, tails] = await Promise.all([
      transaction.objectStore('logs').get(id),
      transaction.objectStore('extents').get(id),
      transaction.objectStore('spans').getAll(keysOf(id)),
      transaction.objectStore('tails').getAll(keysOf(id)),
    ]);
    if (!description || !extent) throw deleted();
    const { points } = description;
    const addresses = project ? headingsOf(description, project) : points.map(({ address }) => address);
    const tail = extent.end && blockOfTail(tails.flat(), points.length, extent.end);
    return new StoredLog({ ...description, ...extent }, addresses, tail ? [...spans, spanOf(tail)] : spans, tail);
  }

  async *blocks({ from, to = Infinity, columns, detail = 'whole' }: Selection = {}): AsyncGenerator<Block> {
    const chosen = columns ?? [...this.addresses.keys()];
    const groups = [...new Set([TIMES, ...chosen.map(groupOf)])];
    const [first, last] = [from === undefined ? 0 : Math.max(0, this.blockAt(from)), this.blockAt(to)];
    const end = Math.min(last + 1, this.info.blocks);
    const batch = Math.ceil(BATCH[detail] / groups.length);
    for (let start = first; start < end; start += batch) {
      const count = Math.min(batch, end - start);
      const records = await this.fetch(detail, groups, start, count);
      for (let at = 0; at < count; at++) {
        const { shift, offset } = this.spans[start + at]!;
        const times = unpack(records.get(TIMES)![at]!, 0).numbers;
        const columns = chosen.map((column) => unpack(records.get(groupOf(column))![at]!, column % GROUP_COLUMNS));
        yield { times, shift, offset, columns };
      }
    }
    if (!this.tail || last < this.info.blocks) return;
    const tail = detail === 'whole' ? this.tail : outlineOf(this.tail);
    yield { ...tail, columns: chosen.map((column) => tail.columns[column]!) };
  }

  /** The last row at or before this time. */
  async rowAt(time: LogTime): Promise<LogRow | undefined> {
    for await (const block of this.blocks({ from: time, to: time }))
      return rowIn(
        block,
        block.times.findLastIndex((each) => each <= time),
      );
    return undefined;
  }

  private blockAt(time: LogTime): number {
    return this.spans.findLastIndex(({ first }) => first <= time);
  }

  private async fetch(detail: Detail, groups: number[], start: number, count: number): Promise<Map<number, Packed[]>> {
    const { id } = this.info;
    const { store } = (await database()).transaction('cells');
    const read = async (group: number): Promise<[number, Packed[]]> => {
      const found = await store.getAll(
        IDBKeyRange.bound([id, detail, group, start], [id, detail, group, start + count - 1]),
      );
      if (found.length < count) throw deleted();
      return [group, found];
    };
    return new Map(await Promise.all(groups.map(read)));
  }
}

export function spanOf({ times, shift, offset }: Block): Span {
  return { first: times[0]!, last: times.at(-1)!, shift, offset };
}

export function blockOfTail(rows: TailRows, width: number, { shift, offset }: Zone): Block | undefined {
  const builder = new BlockBuilder(width);
  for (const { time, values } of rows) builder.add({ clock: time, offset }, values);
  const block = builder.open;
  return block && { ...block, shift };
}

export function deleted(): InputError {
  return new InputError('This log has been deleted');
}

function groupOf(column: number): number {
  return Math.floor(column / GROUP_COLUMNS);
}
