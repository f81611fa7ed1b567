// The bounds that depend on time, and hold no state that a log could tell.
import { BIT } from '../../../core/neutral/build';
import { isScheduledOn } from '../../../core/neutral/schedule';
import type { Range, Schedule } from '../../../core/neutral/signal';
import { DAY, millisecondOfDay, SECOND } from '../../../core/time';
import { Bound, isDiscrete, type Fits, type Time } from './bound';
import { RecentRange } from './recent-range';

/** How far a unit's clock may be from the log's. */
const CLOCK_SLACK = 2 * SECOND;

export interface Delay {
  /** In milliseconds. */
  most: number;
  /** For so long after a gap it may hold anything. */
  ready?: number;
  /** By how many counts it may fall short of its source. */
  error?: number;
}

/** Some value that its source had of late. */
export class Delayed extends Bound {
  private readonly past = new RecentRange();
  private readyAt = Infinity;

  constructor(
    range: Range,
    private readonly source: Bound,
    private readonly lateness: Delay,
  ) {
    super(range, [source]);
  }

  override update(from: number): void {
    const { past, source, range, readyAt } = this;
    const { most, error = 0 } = this.lateness;
    past.note(source.low, source.high, from);
    past.since(from - most);
    if (from < readyAt) this.set(range[0], range[1], from);
    else this.set(Math.max(past.low - error, range[0]), Math.min(past.high + error, range[1]), from);
    this.due = from < readyAt ? readyAt : past.oldest + most;
  }

  override forget(time: number, silent: boolean): void {
    const { most, ready = 0 } = this.lateness;
    this.readyAt = silent ? Infinity : time + Math.max(most, ready);
    this.due = -Infinity;
  }

  override learn(fits: Fits, since: number, depth: number): void {
    const { most, error } = this.lateness;
    if (!error && since >= this.readyAt) this.source.learn(fits, since - most, depth);
  }

  override isKnown(): boolean {
    const { low, high, range } = this;
    return low === high || (!isDiscrete(range) && high - low < (range[1] - range[0]) / 2 && this.source.isKnown());
  }
}

export class Scheduled extends Bound {
  /** The times of day at which it may change, in order, and on into the next day. */
  private readonly turns: number[];

  constructor(
    private readonly schedule: Schedule,
    private readonly time: Time,
  ) {
    super(BIT);
    this.turns = [...schedule.days.flatMap(({ periods }) => periods.flat()), DAY].sort((a, b) => a - b);
  }

  override update(from: number, to: number): void {
    const { schedule, turns } = this;
    const { shift } = this.time;
    let [low, high] = [1, 0];
    let clock = from + shift - CLOCK_SLACK;
    let next = Infinity;
    while (clock <= to + shift + CLOCK_SLACK) {
      const on = Number(isScheduledOn(schedule, clock));
      [low, high] = [Math.min(low, on), Math.max(high, on)];
      const ofDay = millisecondOfDay(clock);
      clock += turns.find((turn) => turn > ofDay)! - ofDay;
      next = Math.min(next, clock);
    }
    this.set(low, high, from);
    this.due = next - shift - CLOCK_SLACK;
  }

  override forget(): void {
    this.due = -Infinity;
  }
}

/** A flag that is on but for short gaps. It counts as on, which holds only for what reads it through a timer. */
export class Blinking extends Bound {
  constructor() {
    super(BIT);
    this.low = 1;
  }
}
