import { NoReply } from '../../../core/link-errors';
import type { Channel } from '../../../core/protocol';
import { CODES, type Code } from '../model/catalog';
import { allocationRows } from '../objects/allocation';
import type { Layout } from '../model/row';
import { readFrame, replyValues, writeFrame, type Attributes } from './frames';
import { SIMULATOR_MARK } from './simulator';

/** The most data that a reply can count. A unit's buffer is unknown, so a shorter read is tried where that fails. */
const LONG_READ = 254;
const SHORT_READ = 64;
/** Attributes that nobody wants are read too, where that saves a request. */
const WIDEST_GAP = 16;

const ALLOCATION = { size: 2, object: 0 };

export type Block = Omit<Attributes, 'attribute' | 'count'>;

/** An attribute's value; `null` where the unit says that it has none; or why it could not be read. */
export type Fetched = number | null | NoReply;

/** What a unit's Allocation object says of one object. */
export interface Allocated extends Layout {
  count: number;
  /** False for sizes that no object can have. */
  isSound: boolean;
}

/** A real unit's attributes, and what one connection has learned of it. */
export class Remote {
  /** In bytes: the most that a read may ask for, and the most that one of several attributes has been given. */
  private longestRead = LONG_READ;
  private longestAnswered = 0;
  private simulated: boolean | undefined;
  private surveyedBy: Channel | undefined;
  readonly allocation = new Map<Code, Allocated>();
  /** For the work that uploads the unit: each instance's static attributes, which it reads only once. */
  readonly uploads = new WeakMap<Channel, Map<string, Map<number, Fetched>>>();

  /** Once it is known to be a simulation of ours. */
  get isSimulator(): boolean {
    return this.simulated === true;
  }

  async learnKind(channel: Channel): Promise<void> {
    if (this.simulated !== undefined) return;
    const mark = await this.attribute(channel, { ...ALLOCATION, index: 0 }, allocationRows.ramStart.attribute);
    this.simulated = mark === SIMULATOR_MARK;
  }

  /** Another unit may answer from now on. */
  forget(): void {
    this.simulated = this.surveyedBy = undefined;
    this.allocation.clear();
  }

  /** Reads the whole allocation, unless this very piece of work has done so. */
  async survey(channel: Channel): Promise<void> {
    if (this.surveyedBy === channel) return;
    this.forget();
    await this.learnKind(channel);
    for (const code of CODES.slice(1)) await this.allocated(channel, code);
    this.surveyedBy = channel;
  }

  async allocated(channel: Channel, code: Code): Promise<Allocated> {
    const known = this.allocation.get(code);
    if (known) return known;
    const found = await this.fetch(channel, { ...ALLOCATION, index: CODES.indexOf(code) }, [0, 1, 2, 3]);
    const [size, count = 0, dynamic = 0, stored = 0] = [...found.values()].map((value) => must(value) ?? 0);
    const attributes = dynamic + stored;
    const isSound = (size === 1 || size === 2) && count <= 256 && attributes > 0 && attributes <= 256;
    const allocated = { size: size === 1 ? 1 : 2, count, dynamic, attributes, isSound } as const;
    this.allocation.set(code, allocated);
    return allocated;
  }

  /** One attribute, or `null` if the unit has none such. */
  async attribute(channel: Channel, block: Block, attribute: number): Promise<number | null> {
    return (await this.read(channel, block, attribute, 1))[0] ?? null;
  }

  /** Reads in as few requests as it can. None crosses `boundary`, where RAM ends. */
  fetch(channel: Channel, block: Block, attributes: readonly number[], boundary = 0): Promise<Map<number, Fetched>> {
    return this.fetchRuns(channel, block, runsOf(attributes, boundary, this.longestRead / block.size));
  }

  /** Several attributes go in one frame only where they must change together. The manual's example shows one. */
  async write(channel: Channel, block: Block, attribute: number, values: readonly number[]): Promise<void> {
    await channel.exchange(writeFrame(channel.unit, { ...block, attribute }, values));
  }

  /** After one silence, the rest are not asked for. */
  private async fetchRuns(channel: Channel, block: Block, runs: readonly number[][]): Promise<Map<number, Fetched>> {
    const found = new Map<number, Fetched>();
    let silence: NoReply | undefined;
    for (const run of runs) {
      const values = silence ? run.map(() => silence!) : await this.fetchRun(channel, block, run);
      run.forEach((attribute, place) => found.set(attribute, values[place]!));
      silence = values.find((value) => value instanceof NoReply);
    }
    return found;
  }

  private async fetchRun(channel: Channel, block: Block, run: readonly number[]): Promise<Fetched[]> {
    const first = run[0]!;
    if (run.length === 1) return [await this.attribute(channel, block, first).catch(noReply)];
    const count = run.at(-1)! - first + 1;
    const bytes = count * block.size;
    const isTrial = bytes > this.longestAnswered;
    const values = await this.read(channel, block, first, count).catch(noReply);
    if (values instanceof NoReply && !isTrial) return run.map(() => values);
    if (!(values instanceof NoReply) && values.length === count) {
      this.longestAnswered = Math.max(this.longestAnswered, bytes);
      return run.map((attribute) => values[attribute - first]!);
    }
    // Either the read was too long for this unit, or it lacks some of these attributes.
    const shorter = isTrial ? Math.max(this.longestAnswered, bytes > SHORT_READ ? SHORT_READ : 0) : 0;
    const parts = [...(await this.fetchRuns(channel, block, runsOf(run, 0, shorter / block.size))).values()];
    if (isTrial && parts.every((part) => typeof part === 'number'))
      this.longestRead = Math.min(this.longestRead, shorter);
    return parts;
  }

  private async read(channel: Channel, block: Block, attribute: number, count: number): Promise<number[]> {
    const isFirstTrial = count > 1 && this.longestAnswered === 0;
    const request = readFrame(channel.unit, { ...block, attribute, count });
    return replyValues(await channel.exchange(request, isFirstTrial ? { retries: 0 } : undefined));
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
      attribute - run[0]! + 1 <= longest &&
      run[0]! < boundary === attribute < boundary;
    if (joins) run.push(attribute);
    else runs.push([attribute]);
  }
  return runs;
}
