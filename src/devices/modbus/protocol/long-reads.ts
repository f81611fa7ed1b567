import type { Channel } from '../../../core/protocol';
import { endOf, partsOf } from '../model/ranges';
import type { Table } from './frames';
import { readValues } from './master';
import { blocksOf, extentOf, keyOf, kindOfTable, valuesOf, type Span } from './spans';
import type { Trials } from './trials';

/** Polling takes it that any unit can give this many at once. A backup takes nothing for granted. */
const SURELY_GIVEN = { bits: 16, registers: 4 };
/** A block that really was blank may have stopped being so. */
const CHECK_EVERY = 100;
/** No point but a string is longer. */
const LONGEST_NUMBER = 4;

/** One bit or register that a long read gave as `blank`, and a short one did not. */
type Witness = Span & { blank: number };

const isBlank = (value: number): boolean => value === 0 || value === 0xffff;

/** Some units answer a read that is too long for them with zeros, or with FFFFh, wholly or from some point on. */
export class LongReads {
  /** The most that the unit has been found to give in one read. */
  readonly limit: { bits?: number; registers?: number } = {};
  /** The longest read that has ended in a real value. */
  private readonly proven = { bits: 0, registers: 0 };
  private readonly readsSinceCheck = new Map<string, number>();

  constructor(private readonly trials: Trials) {}

  /**
   * Whether the values of a block can be believed. Blanks that only a long read has shown are read again in short ones.
   * If not, the block must be read again, within the limit that may now be known.
   */
  async areTrue(
    channel: Channel,
    block: readonly Span[],
    values: readonly number[],
    strictly: boolean,
  ): Promise<boolean> {
    const extent = extentOf(block);
    const kind = kindOfTable(extent.table);
    const real = values.findLastIndex((value) => !isBlank(value)) + 1;
    this.proven[kind] = Math.max(this.proven[kind], real);
    const safe = Math.max(this.proven[kind], strictly ? 1 : SURELY_GIVEN[kind]);
    if (extent.count <= safe || !(strictly || this.isDue(extent))) return true;

    const parts = block.flatMap((span) => partsOf(span, Math.max(safe, LONGEST_NUMBER)));
    const suspects = parts.filter((part) => real === 0 || endOf(part) > extent.address + safe);
    const witness = await this.findValue(channel, suspects, safe, extent, values);
    if (witness) await this.findLimit(channel, parts, witness);
    else this.readsSinceCheck.set(keyOf(extent), 0);
    return !witness;
  }

  private isDue(extent: Span): boolean {
    const reads = (this.readsSinceCheck.get(keyOf(extent)) ?? Infinity) + 1;
    this.readsSinceCheck.set(keyOf(extent), reads);
    return reads > CHECK_EVERY;
  }

  /** A bit or a register that is blank in `values`, and otherwise in a short read. */
  private async findValue(
    channel: Channel,
    suspects: Span[],
    most: number,
    extent: Span,
    values: readonly number[],
  ): Promise<Witness | undefined> {
    for (const short of blocksOf(suspects, { most: () => most }).map(extentOf)) {
      const before = valuesOf(short, extent, values);
      const found = (await this.trials.read(channel, short, extent)) ?? [];
      const index = found.findLastIndex((value, at) => value !== before[at] && isBlank(before[at]!));
      if (index >= 0) return { table: short.table, address: short.address + index, count: 1, blank: before[index]! };
    }
    return undefined;
  }

  /** By halving, among ever longer reads around the witness. There is no limit if it had only just changed. */
  private async findLimit(channel: Channel, parts: Span[], witness: Witness): Promise<void> {
    const whole = extentOf(parts);
    const shows = (read: Span, values: readonly number[] = []): boolean =>
      valuesOf(witness, read, values).some((value) => value !== witness.blank);
    if (shows(whole, await readValues(channel, whole.table, whole.address, whole.count))) return;

    const reads = readsAround(witness, parts);
    let [good, bad] = [-1, reads.length - 1];
    while (bad - good > 1) {
      const middle = (good + bad) >> 1;
      if (shows(reads[middle]!, await this.trials.read(channel, reads[middle]!, whole))) good = middle;
      else bad = middle;
    }
    // A value that comes and goes shows in no read for certain.
    const longest = reads[good];
    if (longest && shows(longest, await this.trials.read(channel, longest, whole)))
      this.setLimit(whole.table, longest.count);
  }

  private setLimit(table: Table, count: number): void {
    const kind = kindOfTable(table);
    this.limit[kind] = Math.min(this.limit[kind] ?? Infinity, count);
    this.proven[kind] = Math.min(this.proven[kind], count);
  }
}

/** Ever longer reads that cut no part, with the witness as late in each as it can be. The last is the whole block. */
function readsAround(witness: Span, parts: readonly Span[]): Span[] {
  const { table, address } = witness;
  const whole = extentOf(parts);
  const edges = Array.from({ length: whole.count + 1 }, (_, index) => whole.address + index).filter(
    (edge) => !parts.some((part) => edge > part.address && edge < endOf(part)),
  );
  const starts = edges.filter((edge) => edge <= address).reverse();
  const ends = edges.filter((edge) => edge > address);
  const between = (start: number, end: number): Span => ({ table, address: start, count: end - start });
  return [
    ...starts.map((start) => between(start, ends[0]!)),
    ...ends.slice(1).map((end) => between(starts.at(-1)!, end)),
  ];
}
