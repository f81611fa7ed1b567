import { NoReply } from '../../../core/link-errors';
import type { Channel } from '../../../core/protocol';
import { isLasting, readValues } from './master';
import { keyOf, type Span } from './spans';

const MOST_MISSES = 3;

/** Reads that are made to find something out about a block, and that the unit may well refuse or ignore. */
export class Trials {
  private readonly misses = new Map<string, number>();

  /**
   * `undefined` if it is refused. With no reply it throws, so that the block is read again first: a unit that answers
   * that each time, and never a trial, is taken to ignore them.
   */
  async read(channel: Channel, { table, address, count }: Span, about: Span): Promise<number[] | undefined> {
    const misses = this.misses.get(keyOf(about)) ?? 0;
    if (misses >= MOST_MISSES) return undefined;
    try {
      return await readValues(channel, table, address, count);
    } catch (error) {
      if (isLasting(error)) return undefined;
      if (error instanceof NoReply) this.misses.set(keyOf(about), misses + 1);
      throw error;
    }
  }

  /** All the trials for a block were answered, so their earlier misses were the line's fault. */
  succeeded(about: Span): void {
    if ((this.misses.get(keyOf(about)) ?? 0) < MOST_MISSES) this.misses.delete(keyOf(about));
  }
}
