// A log that is read once, and whose blocks can each be read again.
import type { Address } from '../core/address';
import type { Finding } from '../core/finding';
import type { Block } from './log';

export interface Page {
  block: Block;
  /** The part of the log that has been read, from 0 to 1. */
  done: number;
  /** Reads the same block again. Keeping this does not keep the block. */
  again(): Promise<Block>;
}

export interface PagedLog {
  addresses: readonly Address[];
  /** In order of time. They can be gone through once. */
  pages(): AsyncIterable<Page>;
  /** It grows as the pages are read. */
  warnings?: readonly Finding[];
}

/** A log that is in memory already. */
export interface HeldLog {
  addresses: readonly Address[];
  blocks: readonly Block[];
  warnings?: readonly Finding[];
}

export function pagesOfHeld({ addresses, blocks, warnings }: HeldLog): PagedLog {
  async function* pages(): AsyncGenerator<Page> {
    for (const [index, block] of blocks.entries())
      yield { block, done: (index + 1) / blocks.length, again: async () => block };
  }
  return { addresses, pages, warnings };
}
