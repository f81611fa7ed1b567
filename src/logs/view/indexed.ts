// A file is gone through once, to note where each block is and to make an overview. Blocks are then read again as they
// are needed, and kept for a while.
import type { Address } from '../../core/address';
import type { Range, Series } from '../../core/sample';
import { BLOCK_ROWS } from '../block-builder';
import type { Block, LogTime } from '../log';
import type { Page, PagedLog } from '../pages';
import { Envelope } from './envelope';
import { zonesOf, type Outline } from './outline';
import type { HeldBlock, SeekableLog } from './seekable';
import { heightsOf, type Formats } from './series';

/** Over all columns: the overview's stretches, of 17 bytes each, and the values that are kept, of 8. */
const BUDGET = { overview: 2_000_000, kept: 8_000_000 };
const MOST_STRETCHES = 16_384;
/** Reading this many blocks again takes a few tenths of a second, however few columns they have. */
const MOST_KEPT = 160;
/** Milliseconds. It doubles to whole seconds. */
const FINEST_STEP = 125;

interface Entry extends Pick<Block, 'shift' | 'offset'> {
  first: LogTime;
  until: LogTime;
  again: Page['again'];
}

export class IndexedLog implements SeekableLog {
  readonly addresses: readonly Address[];
  private readonly pages: AsyncIterator<Page>;
  private readonly entries: Entry[] = [];
  /** The least recently used comes first. */
  private readonly kept = new Map<Entry, Promise<Block>>();
  private readonly mostKept: number;
  /** It is added once the next shows how long its last row holds. */
  private pending?: Page;
  private envelope?: Envelope;
  private rows = 0;
  private done = 0;

  constructor(
    private readonly log: PagedLog,
    private readonly formats: Formats = [],
    private readonly budget = BUDGET,
  ) {
    this.addresses = log.addresses;
    this.pages = log.pages()[Symbol.asyncIterator]();
    // A block with few rows may still hold the memory of a full one.
    this.mostKept = Math.min(MOST_KEPT, budget.kept / ((log.addresses.length + 1) * BLOCK_ROWS));
  }

  outline(): Outline | undefined {
    const { entries, rows, done } = this;
    const { warnings = [] } = this.log;
    const [from, to] = [entries[0]?.first, (entries.at(-1)?.until ?? 0) - 1];
    return from === undefined ? undefined : { from, to, rows, zones: zonesOf(entries), done, warnings };
  }

  /** After a fault, the log ends with the last block that was read. */
  async readOn(): Promise<void> {
    const { pending } = this;
    this.pending = undefined;
    try {
      this.pending = ((await this.pages.next()) as IteratorResult<Page, undefined>).value;
    } finally {
      if (pending) this.add(pending, this.pending?.block.times[0] ?? pending.block.times.at(-1)! + 1);
      this.done = this.pending ? Math.min(this.pending.done, 0.999) : 1;
    }
  }

  async *blocksIn(range: Range, columns: readonly number[]): AsyncGenerator<HeldBlock> {
    for (const entry of this.entriesIn(range)) {
      const block = await this.blockOf(entry);
      yield { ...block, columns: columns.map((column) => block.columns[column]!), until: entry.until };
    }
  }

  isLong(range: Range): boolean {
    return this.entriesIn(range).length > Math.max(2, 0.8 * this.mostKept);
  }

  async overview(columns: readonly number[], { from, to }: Range, stretches: number): Promise<Series[]> {
    return columns.map((column) => this.envelope!.series(column, from, to, stretches));
  }

  private add({ block: { times, columns, shift, offset }, again }: Page, until: LogTime): void {
    const first = times[0]!;
    const size = Math.min(MOST_STRETCHES, Math.ceil(this.budget.overview / columns.length));
    const heights = columns.map((column, index) => heightsOf(column, this.formats[index]));
    (this.envelope ??= new Envelope(columns.length, size, first, FINEST_STEP)).add(times, heights, until);
    this.entries.push({ first, until, shift, offset, again });
    this.rows += times.length;
  }

  private entriesIn({ from, to }: Range): Entry[] {
    return this.entries.filter(({ first, until }) => until > from && first <= to);
  }

  private blockOf(entry: Entry): Promise<Block> {
    const { kept } = this;
    const block = kept.get(entry) ?? entry.again();
    if (!kept.delete(entry)) block.catch(() => kept.delete(entry));
    for (const oldest of kept.keys()) if (kept.size >= this.mostKept) kept.delete(oldest);
    kept.set(entry, block);
    return block;
  }
}
