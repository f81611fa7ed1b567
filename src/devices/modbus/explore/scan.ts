// Maps which addresses of one table answer. A refused read says only that some address in it is missing, so a gap is
// crossed address by address, or in steps; a block that is found is then measured by halving.
import { ADDRESSES, endOf, type Range } from '../model/ranges';
import { holdsBits, mostAtOnce } from '../protocol/frames';

export interface TableScan extends Range {
  /** In a gap, every so many addresses are tried. Above 1, a shorter block may be missed. */
  step: number;
  /** The most registers to ask for at once. */
  maxRead?: number;
}

/** One read that the unit answered. */
export interface Answered extends Range {
  values: number[];
}

/** Addresses that did not answer, so far as they were tried. */
export interface Gap extends Range {
  problem: string;
}

export type Stretch = Answered | Gap;

/** The values, or why there are none. */
export type Ask = (range: Range) => Promise<number[] | string>;

/** Gives the stretches in order, with nothing between them, each as soon as it is certain. */
export async function* scanTable(scan: TableScan, ask: Ask): AsyncGenerator<Stretch> {
  const scanner = new Scanner(scan, ask);
  const { table, step } = scan;
  const end = Math.min(endOf(scan), ADDRESSES);
  let mapped = scan.address;
  let lastMiss: { address: number; problem: string } | undefined;
  const gapUpTo = (address: number): Gap[] =>
    lastMiss && address > mapped
      ? [{ table, address: mapped, count: address - mapped, problem: lastMiss.problem }]
      : [];

  for (let address = mapped; address < end;) {
    const found = await scanner.probe(address, !lastMiss);
    if (typeof found === 'string') {
      lastMiss = { address, problem: found };
      yield* gapUpTo(address + 1);
      mapped = address + 1;
      address += step - (address % step);
    } else {
      const first = lastMiss ? await scanner.firstOfBlock(found, lastMiss.address) : found;
      yield* gapUpTo(first.address);
      const read = await scanner.longestFrom(first, end);
      yield read;
      address = mapped = endOf(read);
      lastMiss = undefined;
    }
  }
  yield* gapUpTo(end);
}

class Scanner {
  /** The longest read that is worth trying first. */
  private longest: number;
  /** The last read that had to be shortened. */
  private shortened?: Answered;

  constructor(
    private readonly scan: TableScan,
    private readonly ask: Ask,
  ) {
    const most = mostAtOnce('read', scan.table);
    this.longest = holdsBits(scan.table) ? most : Math.min(most, scan.maxRead ?? most);
  }

  /**
   * Some units give a 32-bit value only whole. Such values lie at even addresses, or follow another value at once, so
   * there two registers are tried as well as one.
   */
  async probe(address: number, followsValue: boolean): Promise<Answered | string> {
    const one = await this.read(address, 1);
    const mayBePair = !holdsBits(this.scan.table) && this.longest > 1 && (followsValue || address % 2 === 0);
    if (typeof one !== 'string' || !mayBePair || address + 2 > ADDRESSES) return one;
    const two = await this.read(address, 2);
    return typeof two === 'string' ? one : two;
  }

  /** The start of the block that `found` lies in, which is after `missed`. */
  async firstOfBlock(found: Answered, missed: number): Promise<Answered> {
    const { address, count: width } = found;
    const valuesBefore = Math.floor((address - missed - 1) / width);
    return this.furthest(found, valuesBefore, (back) => this.read(address - back * width, width));
  }

  /** The longest read from where `first` starts that the unit answers. */
  async longestFrom(first: Answered, end: number): Promise<Answered> {
    const { address, count: width } = first;
    const valuesAfter = Math.floor(Math.min(this.longest, end - address) / width) - 1;
    if (valuesAfter < 1) return first;
    const readMore = (more: number): Promise<Answered | string> => this.read(address, (more + 1) * width);
    const whole = await readMore(valuesAfter);
    if (typeof whole !== 'string') return whole;
    const read = await this.furthest(first, valuesAfter - 1, readMore);
    // Twice in a row at one length, with no gap between, is the unit's own limit and not an edge.
    if (this.shortened && endOf(this.shortened) === address && this.shortened.count === read.count && read.count > 2)
      this.longest = read.count;
    return (this.shortened = read);
  }

  /** By halving: the read for the largest distance up to `most` that is answered. `known` is that for 0. */
  private async furthest(
    known: Answered,
    most: number,
    readAt: (distance: number) => Promise<Answered | string>,
  ): Promise<Answered> {
    let best = known;
    for (let [low, high] = [0, most]; low < high;) {
      const middle = Math.ceil((low + high) / 2);
      const read = await readAt(middle);
      if (typeof read === 'string') high = middle - 1;
      else [best, low] = [read, middle];
    }
    return best;
  }

  private async read(address: number, count: number): Promise<Answered | string> {
    const range = { table: this.scan.table, address, count };
    const values = await this.ask(range);
    return typeof values === 'string' ? values : { ...range, values };
  }
}
