import { NoReply, Refused } from '../../../core/link-errors';
import type { Channel } from '../../../core/protocol';
import { endOf } from '../model/ranges';
import { readValues } from './master';
import { extentOf, keyOf, type Span } from './spans';

/** The unit answers other reads, and not this one. */
export class Ignored extends Refused {
  constructor() {
    super('No reply to this read, though the unit answers others');
  }
}

/** Some units ignore a read that they should refuse. That shows when they answer before it and after it. */
export class IgnoredReads {
  private readonly answered = new Set<string>();
  /** Reads that have never had a reply, and whether the unit had answered any other before. */
  private readonly missed = new Map<string, { extent: Span; wasAnswering: boolean }>();
  private lastAnswered?: Span;
  private probes = 0;

  missesAround({ table, address }: Span): number {
    return [...this.missed.values()].filter(
      ({ extent }) => extent.table === table && address >= extent.address && address < endOf(extent),
    ).length;
  }

  /** Reads a block that could be parted, and throws `Ignored` once that is the thing to do. */
  async readMerged(channel: Channel, block: readonly Span[]): Promise<number[]> {
    const extent = extentOf(block);
    for (;;) {
      const miss = this.missed.get(keyOf(extent));
      if (miss) await this.probe(channel, block);
      if (miss?.wasAnswering) throw new Ignored();
      try {
        return await this.read(channel, extent);
      } catch (error) {
        if (!(error instanceof NoReply) || this.answered.has(keyOf(extent))) throw error;
      }
    }
  }

  async read(channel: Channel, extent: Span): Promise<number[]> {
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

  /** Throws unless the unit is answering. Until it has, any part of the block may be the one that it ignores. */
  private async probe(channel: Channel, block: readonly Span[]): Promise<void> {
    await this.read(channel, this.lastAnswered ?? block[this.probes++ % block.length]!).catch((error: unknown) => {
      if (!(error instanceof Refused)) throw error;
    });
  }
}
