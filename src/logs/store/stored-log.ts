// Reads a stored log, in the page or in any worker.
import type { Address } from '../../core/address';
import { InputError } from '../../core/errors';
import type { Project } from '../../project/project';
import { BlockBuilder } from '../block-builder';
import type { Block, Log, Zone } from '../log';
import type { Page, PagedLog } from '../pages';
import { database, keysOf, type Description, type Detail, type Extent, type Span, type TailRows } from './database';
import { headingsOf } from './logged-points';
import { unpack, type Packed } from './packing';

/** As many blocks are fetched at a time as have this many columns between them. */
const COLUMNS_AT_ONCE: Record<Detail, number> = { whole: 1000, outline: 10_000 };

/** A log as it was when it was opened. To see what has been logged since, open it again. */
export class StoredLog implements Log, PagedLog {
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

  blocks(): AsyncGenerator<Block> {
    return this.read('whole', 0, this.spans.length);
  }

  async *pages(detail: Detail = 'whole'): AsyncGenerator<Page> {
    let count = 0;
    for await (const block of this.read(detail, 0, this.spans.length)) {
      const index = count++;
      yield { block, rows: this.spans[index]!.rows, done: count / this.spans.length, again: this.reader(index) };
    }
  }

  private reader(index: number): Page['again'] {
    return async () => (await this.read('whole', index, index + 1).next()).value as Block;
  }

  private async *read(detail: Detail, first: number, end: number): AsyncGenerator<Block> {
    const finished = Math.min(end, this.info.blocks);
    const batch = Math.ceil(COLUMNS_AT_ONCE[detail] / this.addresses.length);
    for (let start = first; start < finished; start += batch) {
      const records = await this.fetch(detail, start, Math.min(batch, finished - start));
      for (const [at, packed] of records.entries()) {
        const { shift, offset } = this.spans[start + at]!;
        const columns = this.addresses.map((_, column) => unpack(packed, column + 1));
        yield { times: unpack(packed, 0).numbers, shift, offset, columns };
      }
    }
    if (this.tail && end > finished) yield this.tail;
  }

  private async fetch(detail: Detail, start: number, count: number): Promise<Packed[]> {
    const { id } = this.info;
    const keys = IDBKeyRange.bound([id, detail, start], [id, detail, start + count - 1]);
    const found = await (await database()).getAll('cells', keys);
    if (found.length < count) throw deleted();
    return found;
  }
}

export function spanOf({ times, shift, offset }: Block): Span {
  return { first: times[0]!, last: times.at(-1)!, rows: times.length, shift, offset };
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
