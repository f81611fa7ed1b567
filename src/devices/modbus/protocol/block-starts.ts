import type { Channel } from '../../../core/protocol';
import { endOf } from '../model/ranges';
import { blocksOf, extentOf, keyOf, type Span } from './spans';
import type { Trials } from './trials';

/** Makers start their blocks at multiples of these. */
const ROUND_NUMBERS = [2, 4, 8, 10, 16, 20, 50, 100];
const NEAREST_POINTS = 3;

/** Some units give a register only in a read that starts where its block does, and otherwise say that they lack it. */
export class BlockStarts {
  /** By the key of a point's own span: the read in which the unit gives it. */
  readonly found = new Map<string, Span>();
  private readonly lacking = new Set<string>();
  /** A start from which a read was refused will not do for a later address either. */
  private readonly refused = new Set<string>();

  constructor(private readonly trials: Trials) {}

  /** Looks for a read that gives a span which was refused. `table` has the spans of all the points. */
  async search(channel: Channel, span: Span, table: readonly Span[], allows: (read: Span) => boolean): Promise<void> {
    if (this.lacking.has(keyOf(span)) || this.found.has(keyOf(span))) return;
    for (const read of this.candidates(span, table).filter(allows)) {
      if (await this.trials.read(channel, read, span)) {
        this.found.set(keyOf(span), { ...read, startsRead: true });
        return;
      }
      if (endOf(read) === endOf(span)) this.refused.add(keyOf({ ...read, count: 0 }));
    }
    this.refused.add(keyOf({ ...span, count: 0 }));
    this.lacking.add(keyOf(span));
  }

  /** From the blocks that are known, the points just below and round numbers; and last, its whole run of points. */
  private candidates(span: Span, points: readonly Span[]): Span[] {
    const { table, address } = span;
    const neighbours = points.filter((point) => point.table === table);
    const runs = blocksOf([span, ...neighbours], { mayCross: () => false });
    const run = extentOf(runs.find((each) => each.includes(span))!);
    const below = neighbours
      .map((point) => point.address)
      .filter((start) => start < address)
      .sort((a, b) => b - a);
    const starts = new Set([
      ...[...this.found.values()].filter((read) => read.table === table).map((read) => read.address),
      run.address,
      ...below.slice(0, NEAREST_POINTS),
      address - 1,
      ...ROUND_NUMBERS.map((round) => address - (address % round)),
    ]);
    const reads = [...starts]
      .filter((start) => start >= 0 && start < address && !this.refused.has(keyOf({ table, address: start, count: 0 })))
      .map((start) => ({ table, address: start, count: endOf(span) - start }));
    return endOf(run) > endOf(span) ? [...reads, run] : reads;
  }
}
