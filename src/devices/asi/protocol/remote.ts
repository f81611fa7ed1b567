import { NoReply, Refused } from '../../../core/link-errors';
import type { Channel } from '../../../core/protocol';
import { CODES, titleOf, type Code } from '../model/catalog';
import { allocationRows } from '../objects/allocation';
import type { Layout } from '../model/row';
import { readFrame, replyValues, writeFrame, type Attributes } from './frames';
import { SIMULATOR_MARK } from './simulator';

/** The most data that one read asks for. A unit's buffer is unknown, so it is kept small. */
const MOST_BYTES = 64;
/** Attributes that nobody wants are read too, where that saves a request. */
const WIDEST_GAP = 8;

const ALLOCATION = { size: 2, object: 0 };

export type Block = Omit<Attributes, 'attribute' | 'count'>;

/** An attribute's value; `null` where the unit says that it has none; or why it could not be read. */
type Fetched = number | null | NoReply;

/** What a unit's Allocation object says of one object. */
interface Allocated extends Layout {
  count: number;
}

/** A real unit's attributes, and what one connection has learned of it. */
export class Remote {
  /** Whether it answers a read of several attributes. Unknown until that has been tried. */
  private readsMany: boolean | undefined;
  private simulated: boolean | undefined;
  readonly allocation = new Map<Code, Allocated>();

  /** Once it is known to be a simulation of ours. */
  get isSimulator(): boolean {
    return this.simulated === true;
  }

  async learnKind(channel: Channel): Promise<void> {
    if (this.simulated !== undefined) return;
    const [mark] = await this.read(channel, { ...ALLOCATION, index: 0 }, allocationRows.ramStart.attribute, 1);
    this.simulated = mark === SIMULATOR_MARK;
  }

  /** Another unit may answer from now on. */
  forget(): void {
    this.simulated = undefined;
    this.allocation.clear();
  }

  async allocated(channel: Channel, code: Code): Promise<Allocated> {
    if (!this.allocation.has(code)) {
      const found = await this.fetch(channel, { ...ALLOCATION, index: CODES.indexOf(code) }, [0, 1, 2, 3]);
      const [size, count = 0, dynamic = 0, stored = 0] = [...found.values()].map((value) => must(value) ?? 0);
      if (count > 0 && ((size !== 1 && size !== 2) || count > 256 || dynamic + stored > 256 || dynamic + stored === 0))
        throw new Refused(`The unit's allocation for ${titleOf(code)} makes no sense`);
      this.allocation.set(code, { size: size === 1 ? 1 : 2, count, dynamic, attributes: dynamic + stored });
    }
    return this.allocation.get(code)!;
  }

  /** One attribute, or `null` if the unit has none such. */
  async attribute(channel: Channel, block: Block, attribute: number): Promise<number | null> {
    return (await this.read(channel, block, attribute, 1))[0] ?? null;
  }

  /** Reads in as few requests as it can. None crosses `boundary`, where RAM ends. */
  async fetch(
    channel: Channel,
    block: Block,
    attributes: readonly number[],
    boundary = 0,
  ): Promise<Map<number, Fetched>> {
    const found = new Map<number, Fetched>();
    for (const run of runsOf(attributes, boundary, MOST_BYTES / block.size)) {
      const first = run[0]!;
      const count = run.at(-1)! - first + 1;
      const many = count > 1 && this.readsMany !== false;
      const values = many ? await this.read(channel, block, first, count).catch(noReply) : [];
      if (!(values instanceof NoReply) && values.length === count) {
        this.readsMany = true;
        for (const attribute of run) found.set(attribute, values[attribute - first]!);
        continue;
      }
      let failure = this.readsMany && values instanceof NoReply ? values : undefined;
      for (const attribute of run) {
        const value = failure ?? (await this.attribute(channel, block, attribute).catch(noReply));
        if (value instanceof NoReply) failure = value;
        found.set(attribute, value);
      }
      if (many && run.every((attribute) => typeof found.get(attribute) === 'number')) this.readsMany ??= false;
    }
    return found;
  }

  /** One attribute to a frame, which is all that the manual's example shows. */
  async write(channel: Channel, block: Block, attribute: number, value: number): Promise<void> {
    await channel.exchange(writeFrame(channel.unit, { ...block, attribute }, [value]));
  }

  private async read(channel: Channel, block: Block, attribute: number, count: number): Promise<number[]> {
    const trying = count > 1 && this.readsMany === undefined;
    const request = readFrame(channel.unit, { ...block, attribute, count });
    return replyValues(await channel.exchange(request, trying ? { retries: 0 } : undefined));
  }
}

/** The value, or the error that kept it from being read. */
export function must(fetched: Fetched | undefined): number | null {
  if (fetched instanceof NoReply) throw fetched;
  return fetched ?? null;
}

function noReply(error: unknown): NoReply {
  if (error instanceof NoReply) return error;
  throw error;
}

function runsOf(attributes: readonly number[], boundary: number, longest: number): number[][] {
  const runs: number[][] = [];
  for (const attribute of [...new Set(attributes)].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    const joins =
      run &&
      attribute - run.at(-1)! <= WIDEST_GAP &&
      attribute - run[0]! < longest &&
      run[0]! < boundary === attribute < boundary;
    if (joins) run.push(attribute);
    else runs.push([attribute]);
  }
  return runs;
}
