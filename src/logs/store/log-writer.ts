// Adds to a stored log. Each write is one transaction, so a crash leaves the log as it was after the last.
import { InputError } from '../../core/errors';
import { BlockBuilder } from '../block-builder';
import { rowIn, type Block, type Cells, type ZonedTime } from '../log';
import { database, GROUP_COLUMNS, keysOf, TIMES, type Extent, type Schema, type TailRows } from './database';
import { claim } from './locks';
import { outlineOf } from './outline';
import { pack, sizeOf } from './packing';
import { blockOfTail, deleted, spanOf } from './stored-log';

/** What a cell of the tail is counted as: about what it will take once it is packed. */
const TAIL_CELL_BYTES = 1;

export class LogWriter {
  private readonly builder: BlockBuilder;
  /** Finished, and not yet stored. */
  private blocks: Block[] = [];
  /** How many rows the stored tail has. They are the first of the next block. */
  private tailRows = 0;
  private writing: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly id: string,
    width: number,
    /** What is in storage. */
    public extent: Extent,
    tail: Block | undefined,
    readonly release: () => Promise<unknown>,
  ) {
    this.builder = new BlockBuilder(width, extent.end);
    if (tail) [this.blocks, this.tailRows] = [[tail], tail.times.length];
  }

  /** It has the log to itself until `release`. `prepare` runs first, with that already so. */
  static async open(id: string, prepare?: () => Promise<unknown>): Promise<LogWriter> {
    const release = await claim(id);
    if (!release) throw new InputError('Another tab is writing to this log');
    try {
      await prepare?.();
      const stored = await database();
      const [description, extent, tails] = await Promise.all([
        stored.get('logs', id),
        stored.get('extents', id),
        stored.getAll('tails', keysOf(id)),
      ]);
      if (!description || !extent) throw deleted();
      const width = description.points.length;
      return new LogWriter(id, width, extent, extent.end && blockOfTail(tails.flat(), width, extent.end), release);
    } catch (error) {
      await release();
      throw error;
    }
  }

  addRow(stamp: ZonedTime, values: Cells): void {
    this.builder.add(stamp, values);
  }

  /** Ends the last row's values, this long after it. */
  pause(after: number): void {
    this.builder.pause(after);
  }

  /** For a log that is given in blocks, and not in rows. */
  addBlock(block: Block): void {
    this.blocks.push(block);
  }

  /** Stores all that was added. If it fails, that is kept for the next try. `strict` waits for the disk. */
  flush(durability: IDBTransactionDurability = 'strict'): Promise<void> {
    const write = (): Promise<void> => this.write(durability);
    return (this.writing = this.writing.then(write, write));
  }

  /** As `flush`, but it leaves no tail. */
  finish(): Promise<void> {
    this.builder.finishBlock();
    return this.flush();
  }

  private async write(durability: IDBTransactionDurability): Promise<void> {
    const stored = await database();
    const { id } = this;
    this.blocks.push(...this.builder.take());
    const [blocks, { open }] = [[...this.blocks], this.builder];
    const tail = open ? rowsFrom(open, blocks.length > 0 ? 0 : this.tailRows) : [];
    if (blocks.length + tail.length === 0) return;
    const cells = blocks.flatMap((block, index) => cellsOf(id, this.extent.blocks + index, block));
    const all = open ? [...blocks, open] : blocks;
    const { last, shift, offset } = spanOf(all.at(-1)!);
    const tailGrowth = ((open?.times.length ?? 0) - this.tailRows) * (all[0]!.columns.length + 1) * TAIL_CELL_BYTES;
    const extent: Extent = {
      first: this.extent.first ?? all[0]!.times[0],
      end: { time: last, shift, offset },
      rows: all.reduce((rows, { times }) => rows + times.length, this.extent.rows - this.tailRows),
      blocks: this.extent.blocks + blocks.length,
      bytes: cells.reduce((bytes, { value }) => bytes + sizeOf(value), this.extent.bytes + tailGrowth),
    };

    const transaction = stored.transaction(['extents', 'spans', 'cells', 'tails'], 'readwrite', { durability });
    const [spans, tails] = [transaction.objectStore('spans'), transaction.objectStore('tails')];
    await Promise.all([
      transaction.done,
      ...cells.map(({ key, value }) => transaction.objectStore('cells').put(value, key)),
      ...blocks.map((block, index) => spans.put(spanOf(block), [id, this.extent.blocks + index])),
      blocks.length > 0 && tails.delete(keysOf(id)),
      tail.length > 0 && tails.put(tail, [id, extent.rows]),
      transaction.objectStore('extents').put(extent, id),
    ]);
    this.blocks.splice(0, blocks.length);
    this.tailRows = open?.times.length ?? 0;
    this.extent = extent;
  }
}

function rowsFrom(block: Block, first: number): TailRows {
  return Array.from(block.times.subarray(first), (time, at) => ({ time, values: rowIn(block, first + at).values }));
}

function cellsOf(log: string, index: number, whole: Block): Schema['cells'][] {
  return (['whole', 'outline'] as const).flatMap((detail) => {
    const { times, columns } = detail === 'whole' ? whole : outlineOf(whole);
    const cells: Schema['cells'][] = [{ key: [log, detail, TIMES, index], value: pack([{ numbers: times }]) }];
    for (let at = 0; at < columns.length; at += GROUP_COLUMNS)
      cells.push({ key: [log, detail, at / GROUP_COLUMNS, index], value: pack(columns.slice(at, at + GROUP_COLUMNS)) });
    return cells;
  });
}
