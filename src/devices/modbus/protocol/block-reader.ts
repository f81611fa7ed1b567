import { NoReply, Refused } from '../../../core/link-errors';
import type { Channel, Reading } from '../../../core/protocol';
import { holdsBits, ILLEGAL_ADDRESS, ILLEGAL_VALUE, TABLES, type Table } from './frames';
import { Ignored, IgnoredReads } from './ignored-reads';
import { isLasting, readInPieces } from './master';
import { blocksOf, canBeParted, extentOf, hasHoles, valuesOf, weakestJoint, type Bounds, type Span } from './spans';

export type { Span };

/** Why there are no values. `absent` says that the unit has no such address. */
export type Failure = Exclude<Reading, { value: unknown }>;

/** From a block's first address to its last. One span that is too long for a read comes `inPieces`. */
export interface BlockValues {
  values: number[];
  inPieces: boolean;
}

export type BlockListener<S> = (block: S[], outcome: BlockValues | NoReply | Refused) => Promise<void> | void;

export function failureOf(error: NoReply | Refused): Failure {
  return { problem: error.message, absent: error instanceof Refused && error.code === ILLEGAL_ADDRESS };
}

/** Merges neighbouring reads, and learns where one unit will not have them merged. */
export class BlockReader {
  /** It refused a read across addresses that nobody asked for, and answered either side of them. */
  refusesHoles = false;
  /** In registers: the longest read that it answered, and the shortest that it answered only in parts. */
  readonly lengths = { answered: 0, refused: Infinity };
  private readonly cuts = new Map(TABLES.map((table) => [table, new Set<number>()]));
  private readonly ignored = new IgnoredReads();

  /** `mayCross` keeps a merged request off addresses that nobody asked for, such as a password's. */
  constructor(private readonly mayCross?: Bounds['mayCross']) {}

  async read<S extends Span>(
    channel: Channel,
    spans: readonly S[],
    report: (span: S, reading: number[] | Failure) => void,
  ): Promise<void> {
    await this.readBlocks(channel, spans, {}, (block, outcome) => {
      const extent = extentOf(block);
      for (const span of block)
        report(span, 'values' in outcome ? valuesOf(span, extent, outcome.values) : failureOf(outcome));
    });
  }

  /** Gives the number of spans that had values. */
  async readBlocks<S extends Span>(
    channel: Channel,
    spans: readonly S[],
    bounds: Bounds,
    hear: BlockListener<S>,
  ): Promise<number> {
    const cuts = (table: Table): Set<number> => this.cuts.get(table)!;
    const blocks = blocksOf(spans, { mayCross: this.mayCross, ...bounds, cuts });
    // A read that may time out must not keep the others waiting.
    blocks.sort((a, b) => this.ignored.missesAround(a[0]!) - this.ignored.missesAround(b[0]!));
    let answered = 0;
    for (const block of blocks) answered += await this.readBlock(channel, block, bounds, hear);
    return answered;
  }

  private async readBlock<S extends Span>(
    channel: Channel,
    block: S[],
    bounds: Bounds,
    hear: BlockListener<S>,
  ): Promise<number> {
    const extent = extentOf(block);
    const isMerged = canBeParted(block);
    const most = bounds.most?.(extent.table) ?? Infinity;
    let values: number[];
    // The unit's limit was found after this block had been planned.
    if (extent.count > most && isMerged) return this.readBlocks(channel, block, bounds, hear);
    try {
      if (extent.count > most) values = await readInPieces(channel, block[0]!, most);
      else if (!isMerged) values = await this.ignored.read(channel, extent);
      else values = await this.ignored.readMerged(channel, block);
    } catch (error) {
      if (!(error instanceof NoReply || error instanceof Refused)) throw error;
      if (isMerged && isLasting(error)) return this.readApart(channel, block, error, bounds, hear);
      await hear(block, error);
      return 0;
    }
    if (!holdsBits(extent.table)) this.lengths.answered = Math.max(this.lengths.answered, Math.min(extent.count, most));
    await hear(block, { values, inPieces: extent.count > most });
    return block.length;
  }

  /** Units give any exception for a read that is too long for them, or that crosses what they lack. */
  private async readApart<S extends Span>(
    channel: Channel,
    block: S[],
    refusal: Refused,
    bounds: Bounds,
    hear: BlockListener<S>,
  ): Promise<number> {
    const { table, count } = extentOf(block);
    const cuts = this.cuts.get(table)!;
    const joint = weakestJoint(block);
    const cut = block[joint]!.address;
    const isNewCut = cut > block[0]!.address && !cuts.has(cut);
    if (isNewCut) cuts.add(cut);
    let answered = await this.readBlock(channel, block.slice(0, joint), bounds, hear);
    answered += await this.readBlock(channel, block.slice(joint), bounds, hear);

    const isAboutAddresses = refusal instanceof Ignored || [ILLEGAL_ADDRESS, ILLEGAL_VALUE].includes(refusal.code!);
    // A unit that fails every read for a while would otherwise be read point by point ever after.
    if (answered === 0 && !isAboutAddresses && isNewCut) cuts.delete(cut);
    if (answered < block.length) return answered;
    if (hasHoles(block) && refusal.code !== ILLEGAL_VALUE) this.refusesHoles = true;
    else if (!holdsBits(table)) this.lengths.refused = Math.min(this.lengths.refused, count);
    return answered;
  }
}
