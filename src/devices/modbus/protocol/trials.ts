import { NoReply } from '../../../core/link-errors';
import type { Channel } from '../../../core/protocol';
import { isLasting, readValues } from './master';
import { keyOf, type Span } from './spans';

const MOST_MISSES = 4;

/** Reads that are made to find something out about a block, and that the unit may well refuse or ignore. */
export class Trials {
  /** In a row. They count for all of a block's trials together, until the unit has replied to any trial. */
  private readonly misses = new Map<string, number>();
  private hasReplied = false;

  /**
   * `undefined` if it is refused. With no reply it throws, so that the block is read again first: a unit that answers
   * that each time, and never the trial, is taken to ignore it.
   */
  async read(channel: Channel, trial: Span, block: Span): Promise<number[] | undefined> {
    const key = this.hasReplied ? keyOf(trial) : `any of ${keyOf(block)}`;
    const misses = this.misses.get(key) ?? 0;
    if (misses >= MOST_MISSES) return undefined;
    const values = await readValues(channel, trial.table, trial.address, trial.count).catch((error: unknown) => {
      if (isLasting(error)) return undefined;
      if (error instanceof NoReply) this.misses.set(key, misses + 1);
      throw error;
    });
    this.hasReplied = true;
    this.misses.delete(key);
    return values;
  }
}
