import { failedReading, NoReply, Refused } from '../../../core/link-errors';
import type { Channel, Reading } from '../../../core/protocol';
import { holdsBits, ILLEGAL_ADDRESS, ILLEGAL_VALUE, mostAtOnce, TABLES, type Table } from './frames';
import { readValues } from './master';

/** Bits or registers that are read together, and never apart: a float's two. */
export interface Span {
  table: Table;
  address: number;
  count: number;
}

/** A span's values, or why there are none. `absent` says that the unit has no such address. */
type SpanReading = number[] | Exclude<Reading, { value: unknown }>;

/** A request of its own costs 20 characters on the wire, so a hole up to that size is cheaper read than skipped. */
const LARGEST_HOLE = { bits: 160, registers: 10 };

/** Merges neighbouring reads, and learns where one unit will not have them merged. */
export class BlockReader {
  /** A request must not run on into these addresses from below. */
  private readonly cuts: Record<Table, Set<number>> = {
    coil: new Set(),
    discrete: new Set(),
    holding: new Set(),
    input: new Set(),
  };
  private readonly answered = new Set<string>();
  /** Reads that have never had a reply, and whether the unit had answered any other before. */
  private readonly missed = new Map<string, { extent: Span; wasAnswering: boolean }>();
  private lastAnswered?: Span;
  private probes = 0;

  /** `mayRead` keeps a merged request off addresses that nobody asked for, such as a password's. */
  constructor(private readonly mayRead: (span: Span) => boolean = () => true) {}

  async read<S extends Span>(
    channel: Channel,
    spans: readonly S[],
    report: (span: S, reading: SpanReading) => void,
  ): Promise<void> {
    // A read that may time out must not keep the others waiting.
    const blocks = this.merge(spans).sort((a, b) => this.missesAround(a[0]!) - this.missesAround(b[0]!));
    for (const block of blocks) await this.readBlock(channel, block, report);
  }

  private missesAround({ table, address }: Span): number {
    return [...this.missed.values()].filter(
      ({ extent }) => extent.table === table && address >= extent.address && address < extent.address + extent.count,
    ).length;
  }

  private merge<S extends Span>(spans: readonly S[]): S[][] {
    const sorted = spans.toSorted((a, b) => TABLES.indexOf(a.table) - TABLES.indexOf(b.table) || a.address - b.address);
    const blocks: S[][] = [];
    for (const span of sorted) {
      const block = blocks.at(-1);
      if (block && this.joins(extentOf(block), span)) block.push(span);
      else blocks.push([span]);
    }
    return blocks;
  }

  private joins(block: Span, span: Span): boolean {
    const { table, address } = block;
    const end = address + block.count;
    const hole = span.address - end;
    return (
      span.table === table &&
      hole <= LARGEST_HOLE[holdsBits(table) ? 'bits' : 'registers'] &&
      span.address + span.count - address <= mostAtOnce('read', table) &&
      ![...this.cuts[table]].some((cut) => cut > address && cut <= span.address) &&
      (hole <= 0 || this.mayRead({ table, address: end, count: hole }))
    );
  }

  private async readBlock<S extends Span>(
    channel: Channel,
    block: S[],
    report: (span: S, reading: SpanReading) => void,
  ): Promise<void> {
    const { table, address, count } = extentOf(block);
    const at = weakestJoint(block);
    let values: number[];
    try {
      values = await (at === undefined ? this.ask(channel, extentOf(block)) : this.askMerged(channel, block));
    } catch (error) {
      const code = error instanceof Refused ? error.code : undefined;
      // A unit with a small buffer calls a long read an illegal value.
      if (at !== undefined && (code === ILLEGAL_ADDRESS || code === ILLEGAL_VALUE)) {
        this.cuts[table].add(block[at]!.address);
        await this.readBlock(channel, block.slice(0, at), report);
        return this.readBlock(channel, block.slice(at), report);
      }
      const { problem } = failedReading(error) as { problem: string };
      for (const span of block) report(span, { problem, absent: code === ILLEGAL_ADDRESS && span.count === count });
      return;
    }
    for (const span of block) report(span, values.slice(span.address - address, span.address - address + span.count));
  }

  /** Some units ignore a read that they should refuse. That shows when they answer before it and after it. */
  private async askMerged(channel: Channel, block: Span[]): Promise<number[]> {
    const extent = extentOf(block);
    for (;;) {
      const miss = this.missed.get(keyOf(extent));
      if (miss) await this.probe(channel, block);
      if (miss?.wasAnswering) throw new Refused('No reply', ILLEGAL_VALUE);
      try {
        return await this.ask(channel, extent);
      } catch (error) {
        if (!(error instanceof NoReply) || this.answered.has(keyOf(extent))) throw error;
      }
    }
  }

  /** Throws unless the unit is answering. Until it has, any part of the block may be the one that it ignores. */
  private async probe(channel: Channel, block: Span[]): Promise<void> {
    await this.ask(channel, this.lastAnswered ?? block[this.probes++ % block.length]!).catch((error: unknown) => {
      if (!(error instanceof Refused)) throw error;
    });
  }

  private async ask(channel: Channel, extent: Span): Promise<number[]> {
    const key = keyOf(extent);
    const noteReply = (): void => {
      this.lastAnswered = extent;
      this.answered.add(key);
      this.missed.delete(key);
    };
    try {
      const values = await readValues(channel, extent.table, extent.address, extent.count);
      noteReply();
      return values;
    } catch (error) {
      if (error instanceof Refused) noteReply();
      if (error instanceof NoReply && !this.answered.has(key))
        this.missed.set(key, { extent, wasAnswering: this.lastAnswered !== undefined });
      throw error;
    }
  }
}

function keyOf({ table, address, count }: Span): string {
  return `${table} ${address} ${count}`;
}

function extentOf(block: readonly Span[]): Span {
  const { table, address } = block[0]!;
  return { table, address, count: Math.max(...block.map((span) => span.address + span.count)) - address };
}

/** Where to part a block: at its largest hole, or else nearest its middle. */
function weakestJoint(block: readonly Span[]): number | undefined {
  const joints = block.flatMap((span, index) => {
    const before = block[index - 1];
    if (!before || before.address === span.address) return [];
    return [
      { index, hole: span.address - before.address - before.count, offCentre: Math.abs(index - block.length / 2) },
    ];
  });
  return joints.sort((a, b) => b.hole - a.hole || a.offCentre - b.offCentre)[0]?.index;
}
