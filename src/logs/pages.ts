// A log in which any moment can be found again, without holding it all in memory.
import type { Address } from '../core/address';
import type { Finding } from '../core/finding';
import type { Block, Log } from './log';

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
}

export function pagesOfHeld({ addresses, blocks }: HeldLog): PagedLog {
  async function* pages(): AsyncGenerator<Page> {
    for (const [index, block] of blocks.entries())
      yield { block, done: (index + 1) / blocks.length, again: async () => block };
  }
  return { addresses, pages };
}

/** With only the columns that are given an address. */
export function withColumns(log: PagedLog, addresses: readonly (Address | undefined)[]): Log {
  async function* blocks(): AsyncGenerator<Block> {
    for await (const { block } of log.pages())
      yield { ...block, columns: block.columns.filter((_, column) => addresses[column] !== undefined) };
  }
  return { addresses: addresses.filter((address) => address !== undefined), blocks };
}
