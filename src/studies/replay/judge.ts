// Compares one logged point with the simulation, row by row.
import { sameValue } from '../../core/point';
import type { Value } from '../../core/value';
import type { Column, LogTime } from '../../logs/log';
import type { SitePoint } from '../../project/points';
import { plottable } from '../../sim/track';
import { isDiscrete, type Bound } from './bounds/bound';
import type { Envelope } from './bounds/envelope';
import { RecentRange } from './bounds/recent-range';
import { PointColumn, resolutionOf } from './columns';
import type { Disagreement, Score, Verdict } from './result';
import type { ShownBlock } from './shown-block';

/** One sample may be a misreading. */
const SAMPLES_TO_DISAGREE = 2;
/** A disagreement is dated back to where the two values parted, but no further than this many rows. */
const ROWS_BACK = 4;
const ROWS_IN_MIND = 12;
/** A range with no more counts than this is a full scale, as an output's is. */
const LARGEST_SCALE = 4096;
const RELEARN_ROWS = 64;

/** How a point is judged. With neither a bound nor `isSetting`, it is not. */
export interface Basis {
  bound?: Bound;
  /** Milliseconds from one scan to the next. */
  period: number;
  /** The opaque block that it shows. */
  shown?: ShownBlock;
  isSetting?: boolean;
}

export class Judge extends PointColumn {
  readonly score: Score;
  /** Of the row that is being judged: one before the newest. */
  verdict: Verdict = 'unjudged';
  loggedNow = NaN;
  simulatedNow = NaN;
  private loggedRaw: Value | undefined;
  private simulatedRaw: Value | undefined;
  private newest: Value | undefined;
  private newestNumber = NaN;
  private readonly past = new RecentRange();
  private readonly isAnalog: boolean;
  private isKnown = false;
  /** It agrees, and will until one of its values or its bound changes. */
  private isSettled = false;
  private version = -1;
  /** Since the two values parted: the first rows, and in how many and for how long they have surely differed. */
  private parted: Disagreement[] = [];
  private differing = 0;
  /** The rows in which they have been unlike, from the first that surely differed. */
  private unlike = 0;
  private suspected = 0;
  private open: Disagreement | undefined;
  private rowsAlike = 0;

  constructor(
    at: SitePoint,
    column: number,
    readonly basis: Basis,
    private readonly probe: () => Value,
    private readonly envelope: Envelope,
    private readonly tolerance: number,
    private readonly found: (disagreement: Disagreement) => void,
  ) {
    super(at, column);
    const { format } = at.point;
    const { bound } = basis;
    this.isAnalog = format.kind === 'number' && !!bound && (!!format.real || !isDiscrete(bound.range));
    this.score = { address: at.address, logged: 0, agreed: 0, differed: 0, disagreements: 0, missing: [] };
  }

  /** Whether more rows like the last would tell nothing new. */
  get isAtRest(): boolean {
    const hasPast = this.past.oldest < Infinity;
    return !hasPast && this.simulatedRaw === this.newest && (this.open !== undefined || this.differing === 0);
  }

  /** The simulation has reached this row. */
  take(column: Column, row: number): void {
    if (this.loggedRaw !== this.raw) this.rowsAlike = 0;
    if (this.loggedRaw !== this.raw || this.simulatedRaw !== this.newest) this.isSettled = false;
    this.loggedRaw = this.raw;
    this.loggedNow = this.number;
    this.simulatedRaw = this.newest;
    this.simulatedNow = this.newestNumber;
    this.read(column, row);
    const simulated = this.probe();
    if (simulated !== this.newest) this.newestNumber = plottable((this.newest = simulated), this.at.point.format);
  }

  /** After each step of the envelope. */
  see(from: number): void {
    const { bound } = this.basis;
    if (bound && bound.changedAt >= from) [this.rowsAlike, this.isSettled] = [0, false];
    if (bound) this.past.note(bound.low, bound.high, from);
  }

  judge(from: LogTime, to: LogTime, clock: number, silent: boolean): void {
    const { score, loggedRaw: logged, simulatedRaw: simulated } = this;
    if (this.isSettled && !silent) {
      score.logged += to - from;
      score.agreed += to - from;
      return;
    }
    const isAlike = logged === undefined || this.isAlike();
    this.verdict = logged === undefined || silent ? 'unjudged' : this.verdictAt(from, isAlike);
    if (logged !== undefined) score.logged += to - from;
    if (this.verdict === 'agrees') score.agreed += to - from;
    if (isAlike || silent || this.verdict === 'agrees') this.meet(from, to, silent);
    else this.part({ address: score.address, from, to, clock, logged, simulated: simulated! });
    const isExact = !this.basis.shown && (!this.basis.bound || this.past.low === this.past.high);
    this.isSettled = isExact && this.verdict === 'agrees' && this.parted.length === 0;
  }

  /** One that differed a few rows ago stays in mind, since a short difference may come again and again. */
  private meet(from: LogTime, to: LogTime, silent: boolean): void {
    const first = this.parted[0];
    if (!first || (!this.open && !silent && this.differing > 0 && from < first.to + ROWS_IN_MIND * (to - from))) return;
    this.open = undefined;
    this.differing = this.unlike = this.suspected = 0;
    this.parted = [];
  }

  private part(row: Disagreement): void {
    const { parted, basis, score } = this;
    const { from, to } = row;
    if (this.differing === 0) {
      const reach = Math.max(ROWS_BACK * Math.max(to - from, basis.period), basis.shown?.follower.window ?? 0);
      parted.push(row);
      while (parted[0]!.from < from - reach) parted.shift();
    }
    if (this.verdict === 'differs') {
      this.suspected += to - from;
      this.differing++;
    }
    if (this.differing > 0) this.unlike++;
    if (this.differing === 0 || this.unlike < SAMPLES_TO_DISAGREE) return;
    if (!this.open) {
      this.found((this.open = parted[0]!));
      score.disagreements++;
    }
    this.open.to = to;
    score.differed += this.suspected;
    this.suspected = 0;
  }

  private verdictAt(from: LogTime, isAlike: boolean): Verdict {
    const { bound, period, shown, isSetting } = this.basis;
    if (!bound) return !isSetting ? 'unjudged' : isAlike ? 'agrees' : 'differs';
    const { envelope, loggedNow: logged, simulatedNow: simulated } = this;
    // It shows what the last scan left, which may have been before the row.
    const { low, high } = this.past.since(from - period);
    const tolerance = this.toleranceAt(logged);
    if (low !== high) this.learn(from - period, tolerance);
    if (shown && !(shown.onlyRunning && shown.follower.runs!.high === 0)) return shown.follower.verdict;
    const isSimulatedWithin = simulated >= low - tolerance && simulated <= high + tolerance;
    if (!(logged >= low - tolerance && logged <= high + tolerance))
      return !isAlike && isSimulatedWithin ? 'differs' : 'unjudged';
    if (!isSimulatedWithin) return 'unjudged';
    if (low === high) return 'agrees';
    if (!this.isAnalog || shown) return 'unjudged';
    if (this.version !== envelope.version) this.isKnown = bound.isKnown();
    this.version = envelope.version;
    return this.isKnown && high - low < (bound.range[1] - bound.range[0]) / 4 ? 'agrees' : 'unjudged';
  }

  /** What one row could not tell, the next like it seldom can. */
  private learn(since: number, tolerance: number): void {
    const rows = ++this.rowsAlike;
    const isWorthIt = rows <= 4 || (rows & (rows - 1)) === 0 || rows % RELEARN_ROWS === 0;
    const { bound, shown } = this.basis;
    if (!isWorthIt || (this.isAnalog && (shown ? shown.follower.runs?.isKnown() !== false : this.isKnown))) return;
    const logged = this.loggedNow;
    bound!.learn((low, high) => logged >= low - tolerance && logged <= high + tolerance, since, 0);
    this.envelope.touch();
  }

  private isAlike(): boolean {
    const { loggedNow: logged, simulatedNow: simulated } = this;
    if (logged === simulated && this.at.point.format.kind !== 'number') return true;
    if (this.isAnalog) return Math.abs(logged - simulated) <= this.toleranceAt(logged);
    return sameValue(this.at.point, this.loggedRaw, this.simulatedRaw);
  }

  private toleranceAt(value: number): number {
    if (!this.isAnalog) return 0;
    const [min, max] = this.basis.bound!.range;
    const scale = max - min <= LARGEST_SCALE ? max - min : Math.abs(value);
    return Math.max(scale * this.tolerance, resolutionOf(this.at, value));
  }
}
