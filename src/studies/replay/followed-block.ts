// Judges what the neutral form leaves opaque, as a loop's output or a programmer's, by the simulation itself.
// That needs the simulation to be in step with the unit: from a standstill of the block, or from the unit's own output.
import { joinAddress, type Address } from '../../core/address';
import type { Followed, Range } from '../../core/neutral/signal';
import { MINUTE, SECOND } from '../../core/time';
import { clamp, type Value } from '../../core/value';
import { isDiscrete, type Bound } from './bounds/bound';
import type { Envelope, OpaqueBound } from './bounds/envelope';
import { RecentRange } from './bounds/recent-range';
import { ThreeRows } from './columns';
import type { LatchAligner } from './latch-aligner';
import type { Verdict } from './result';

/** The unit and the simulation may do the same thing this far apart: so many rows, and so long. */
const WINDOW_ROWS = 3;
const WINDOW_TIME = 15 * SECOND;
/** A loop's tolerance, against that of other analog points. */
const LOOP_TOLERANCE = 5;
/** A loop's input was only sampled, so a share of its movement may stay in its integral: more, the longer a row is. */
const LEAST_KEPT = 0.2;
const ROW_THAT_KEEPS_ALL = MINUTE;
/** A loop that agrees takes the unit's output again this often, so that small errors cannot add up. */
const RENEWAL = 30 * MINUTE;
/** Sooner, once it has moved so much that little could be judged. */
const EARLY_RENEWAL = 5 * MINUTE;
/** How long a loop is given to come to rest, before it is judged all the same. */
const LONGEST_ALIGNING = 10 * MINUTE;

/** A logged point that shows the block: its value in the newest row, as the lowest and the highest that give it. */
export type LoggedOutput = () => Range | undefined;

export class FollowedBlock {
  verdict: Verdict = 'unjudged';
  /** In milliseconds: for how long the two have differed when that is first seen. */
  window = 0;
  loggedOutput: LoggedOutput | undefined;
  readonly inputs: readonly Bound[];
  readonly runs: Bound | undefined;
  private readonly how: Followed | undefined;
  private readonly address: Address | undefined;
  private readonly read: (() => Value) | undefined;
  private readonly simulated = new ThreeRows();
  private readonly lows = new ThreeRows();
  private readonly highs = new ThreeRows();
  private readonly simulatedPast = new RecentRange();
  private readonly loggedPast = new RecentRange();
  /** Whether the simulation is where the unit should be. */
  private inStep = false;
  private inputsAreKnown = false;
  private version = -1;
  /** When the block came to stand still, or the loop could first be aligned. */
  private since = Infinity;
  private loggedSince = Infinity;
  private fedAt = 0;
  private slack = 0;
  private restedAt = -Infinity;
  private alignedAt = 0;
  private allowance = 0;

  constructor(
    readonly bound: OpaqueBound,
    private readonly envelope: Envelope,
    private readonly states: LatchAligner,
    /** A share of full scale. */
    private readonly tolerance: number,
  ) {
    const { signal, controller } = bound;
    this.address = signal.point && joinAddress(controller, signal.point);
    this.read = signal.followed && this.address ? states.probe(this.address) : undefined;
    const how = (this.how = this.read && signal.followed);
    this.runs = how && 'runs' in how ? envelope.boundOf(controller, how.runs) : undefined;
    this.inputs = this.runs ? signal.inputs.map((input) => envelope.boundOf(controller, input)) : [];
  }

  /** Whether it can do without some rows. */
  get isAtRest(): boolean {
    return this.how?.kind !== 'loop' || this.inStep || this.since === Infinity;
  }

  get canFollow(): boolean {
    return !!this.how && (!!this.loggedOutput || this.how.kind !== 'loop');
  }

  /** Takes the newest row, and sets the block's bound for the one before, which begins at `from`. */
  take(from: number, silent: boolean): void {
    const { bound, simulated, lows, highs } = this;
    const isClock = this.how?.kind === 'clock';
    const shown = this.loggedOutput?.();
    if (!this.canFollow && !this.loggedOutput) return;
    if (this.read) simulated.push(Number(this.read()));
    lows.push(shown?.[0] ?? NaN);
    highs.push(shown?.[1] ?? NaN);
    const source = isClock ? simulated : lows;
    const top = isClock ? simulated : highs;
    // A clock that has come round may have shown anything meanwhile.
    const hasTurned = isClock && (simulated.next < simulated.now || simulated.now < simulated.before);
    const low = silent || hasTurned ? NaN : Math.min(source.before, source.now, source.next);
    const high = Math.max(top.before, top.now, top.next);
    const resolution = isDiscrete(bound.range) || isClock ? 0 : 1;
    if (bound.between(low, high, high, resolution, from)) this.envelope.touch();
  }

  /** After the envelope has been through the row, or through several that are alike and `interval` apart. */
  judge(from: number, to: number, interval: number, silent: boolean): void {
    const { bound, envelope, how, simulated, lows, highs, simulatedPast, loggedPast } = this;
    this.verdict = 'unjudged';
    if (!how || !this.canFollow) return;
    if (this.version !== envelope.version) this.inputsAreKnown = this.inputs.every((input) => input.isKnown());
    this.version = envelope.version;
    const isFed = !silent && this.inputsAreKnown && this.states.areInLine(this);
    const hasValue = !Number.isNaN(lows.now);
    this.window = WINDOW_ROWS * interval + WINDOW_TIME + this.slack;
    simulatedPast.note(simulated.now, simulated.now, from);
    simulatedPast.since(from - this.window);
    this.loggedSince = hasValue ? Math.min(this.loggedSince, from) : Infinity;
    if (hasValue) loggedPast.note(lows.now, highs.now, from);
    loggedPast.since(from - this.window);

    const distance = Math.max(lows.now - simulated.now, simulated.now - highs.now);
    if (how.kind === 'loop')
      this.keepLoopInStep(from, interval, isFed && hasValue, !silent && distance <= this.toleranceNow());
    else this.keepInStep(from, to, isFed, silent);
    // On a ramp, a little time makes a lasting error in a loop that reads it.
    const isExact = this.inStep && (how.kind !== 'sequence' || simulatedPast.low === simulatedPast.high);
    if (isExact !== bound.isExact) envelope.version++;
    bound.isExact = isExact;
    if (!this.inStep || !hasValue) return;

    const tolerance = this.toleranceNow();
    const { allowance } = this;
    const apart = Math.max(loggedPast.low - simulatedPast.high, simulatedPast.low - loggedPast.high);
    if (distance <= tolerance) this.verdict = 'agrees';
    else if (apart > tolerance + allowance && from >= this.loggedSince + this.window) this.verdict = 'differs';
    const isDue = from > this.alignedAt + (allowance > tolerance ? EARLY_RENEWAL : RENEWAL);
    if (how.kind === 'loop' && isDue && distance <= tolerance + allowance && this.isCalm()) this.align(from);
  }

  /** An input's edge, as when a program is held, is unknown for a few rows. So much more may its timing be out. */
  private keepInStep(from: number, to: number, isFed: boolean, silent: boolean): void {
    const rests = !silent && !this.runs?.high;
    this.since = rests ? Math.min(this.since, from) : Infinity;
    if (isFed || rests) this.fedAt = to;
    else this.slack += to - from;
    if (rests) this.slack = 0;
    if (rests) this.inStep ||= from >= this.since + this.window;
    else this.inStep &&= !silent && to - this.fedAt <= WINDOW_ROWS * (to - from);
  }

  private keepLoopInStep(from: number, interval: number, isFed: boolean, isNear: boolean): void {
    const { runs, simulated } = this;
    const canBe = isFed && runs!.isOn;
    if (!runs!.high && isNear) [this.restedAt, this.alignedAt, this.allowance] = [from, from, 0];
    this.allowance +=
      clamp(interval / ROW_THAT_KEEPS_ALL, LEAST_KEPT, 1) * Math.abs(simulated.now - simulated.before) || 0;
    // One that starts from a standstill needs no aligning.
    if (canBe && this.since === Infinity) this.inStep = from <= this.restedAt + 2 * this.window;
    this.since = canBe ? Math.min(this.since, from) : Infinity;
    this.inStep &&= canBe;
    if (canBe) this.restedAt = -Infinity;
    if (this.inStep || !canBe) return;
    this.align(from);
    const waited = from - this.since;
    this.inStep = waited >= 2 * this.window && (this.isCalm() || waited > LONGEST_ALIGNING);
  }

  private align(time: number): void {
    const [low, high, simulated] = [this.lows.next, this.highs.next, this.simulated.next];
    if (simulated < low || simulated > high) this.states.align(this.address!, simulated < low ? low : high);
    this.alignedAt = time;
    this.allowance = 0;
  }

  private isCalm(): boolean {
    return this.loggedPast.high - this.loggedPast.low <= this.toleranceNow() + this.highs.now - this.lows.now;
  }

  private toleranceNow(): number {
    const { how, bound, tolerance } = this;
    if (how?.kind === 'loop') return LOOP_TOLERANCE * tolerance * (how.limits[1] - how.limits[0]);
    return isDiscrete(bound.range) || how?.kind === 'clock' ? 0 : tolerance * (bound.range[1] - bound.range[0]);
  }
}
