// A log in which any range can be found, in bounded memory.
import type { Address } from '../../core/address';
import type { Range, Series } from '../../core/sample';
import type { Block, LogTime } from '../log';
import type { Outline } from './outline';

export interface HeldBlock extends Block {
  /** Its last row holds until then. */
  until: LogTime;
}

export interface SeekableLog {
  addresses: readonly Address[];
  /** Of what has been read. `undefined` until there is a row. */
  outline(): Outline | undefined;
  /** Reads a little more, until the outline is `done`. What has been read can be asked for meanwhile. */
  readOn(): Promise<void>;
  /** The whole blocks that hold at some moment of the range, with these columns. */
  blocksIn(range: Range, columns: readonly number[]): AsyncIterable<HeldBlock>;
  /** Whether the range has too many rows to go through while the user waits. */
  isLong(range: Range): boolean;
  /** For such a range: the lows and highs of about so many stretches. */
  overview(columns: readonly number[], range: Range, stretches: number): Promise<Series[]>;
}
