// Follows every state that a block of timers and latches may be in: a timed automaton, with an interval for each clock.
// After a gap that is all of them. Its inputs and the passing of time rule states out, and so do logged outputs.
import type { Range } from '../../../core/neutral/signal';
import { Bound, type Fits, type Time } from './bound';
import type { Circuit, Move, State } from './circuit';

/** The share by which a unit's timers may run fast or slow. */
const TIMER_ERROR = 0.005;
/** A state that is reached again and again within a step may be reached until its end. */
const MOST_VISITS = 3;
/** How many scans back a logged output may tell of an input. */
const SCANS_BACK = 3;

/** The earliest and the latest time of the next scan, and then of the end of each countdown. */
type Times = number[];

export class Machine extends Bound {
  readonly outputs: Output[] = [];
  private states = new Map<State, Times>();
  /** The time up to which `states` has been followed. It rests while nothing can change. */
  private reached = 0;
  private inputs: number[] = [];
  private steadySince = Infinity;
  private silent = true;
  private readonly shortest: number[];
  private readonly longest: number[];
  /** The low and the high of each output, in the step that is being followed. */
  private seen: number[] = [];

  constructor(
    private readonly circuit: Circuit,
    operands: readonly Bound[],
    private readonly period: number,
    private readonly time: Time,
    /** Its memory feeds itself, so it can hold a state for ever. */
    readonly isLatch: boolean,
  ) {
    super([0, 0], operands);
    const countdowns = circuit.wiring.countdowns.map(({ signal }) => signal);
    this.shortest = countdowns.map(({ length }) => Math.floor(length * (1 - TIMER_ERROR)));
    this.longest = countdowns.map(
      ({ length, ticks }) => Math.ceil(length * (1 + TIMER_ERROR)) + (ticks ? ticks.period + period : 0),
    );
  }

  get hasTimers(): boolean {
    return this.longest.length > 0;
  }

  /** Only before it runs. `inner` is one of the circuit's bounds. */
  output(inner: Bound, range: Range): Output {
    this.circuit.wiring.outputs.push(inner);
    this.outputs.push(new Output(range, this, this.outputs.length));
    return this.outputs.at(-1)!;
  }

  override forget(time: number, silent: boolean): void {
    const times = [time, time + this.period, ...this.longest.flatMap((length) => [time, time + length])];
    this.states = new Map(Array.from({ length: silent ? 0 : this.circuit.size }, (_, state) => [state, [...times]]));
    Object.assign(this, { silent, reached: time, inputs: [], steadySince: Infinity, due: -Infinity });
  }

  override update(from: number, to: number): void {
    if (this.silent) return this.outputs.forEach((output) => output.set(...output.range, from));
    if (this.reached < from) this.follow(this.reached, from);
    const inputs = this.operands.flatMap(({ low, high }) => [low, high]);
    let isSteady = inputs.length === this.inputs.length && inputs.every((value, at) => value === this.inputs[at]);
    if (!isSteady || inputs.length === 0) this.circuit.give((this.inputs = inputs));
    const before = this.states;
    this.follow(from, to);
    isSteady &&= before.size === this.states.size && [...before.keys()].every((state) => this.states.has(state));
    this.outputs.forEach((output, at) => {
      if (output.set(this.seen[2 * at]!, this.seen[2 * at + 1]!, from)) isSteady = false;
    });
    this.steadySince = isSteady ? Math.min(this.steadySince, from) : Infinity;
    this.due = isSteady ? this.nextTurn(to) : to;
  }

  /** See `Bound.learn`. */
  learnFrom(output: number, fits: Fits, since: number, depth: number): void {
    const from = since - (SCANS_BACK + 1) * this.period;
    if (this.steadySince > from) return;
    const moves = this.movesAfter(this.states.keys());
    let fitting = moves.filter(({ outputs }) => fits(outputs[2 * output]!, outputs[2 * output + 1]!));
    if (fitting.length === 0 || fitting.length === moves.length) return;

    const after = new Set(fitting.map(({ to }) => to));
    for (const { to } of this.movesAfter(after)) after.add(to);
    if ([...this.states.keys()].some((state) => !after.has(state))) {
      if (this.reached < this.time.now) this.follow(this.reached, this.time.now);
      const left = [...this.states].filter(([state]) => after.has(state));
      if (left.length > 0) this.states = new Map(left);
      this.due = -Infinity;
    }
    for (let back = 0; back <= SCANS_BACK && fitting.length > 0; back++) {
      this.operands.forEach((operand, at) => {
        if (operand.low === operand.high) return;
        const least = fitting.reduce((low, { inputs }) => Math.min(low, inputs[2 * at]!), Infinity);
        const most = fitting.reduce((high, { inputs }) => Math.max(high, inputs[2 * at + 1]!), -Infinity);
        if (least > operand.low || most < operand.high)
          operand.learn((low, high) => low <= most && high >= least, from, depth + 1);
      });
      const starts = new Set(fitting.map((move) => move.from));
      fitting = moves.filter(({ to }) => this.expiries(to).some((state) => starts.has(state)));
    }
  }

  /** All that can follow these states, sooner or later. */
  private movesAfter(states: Iterable<State>): Move[] {
    const found = new Set(states);
    const scanned = new Set<State>();
    for (const state of found)
      for (const expired of this.expiries(state)) {
        if (scanned.has(expired)) continue;
        scanned.add(expired);
        for (const { to } of this.circuit.movesFrom(expired)) found.add(to);
      }
    return [...scanned].flatMap((state) => this.circuit.movesFrom(state));
  }

  /** The state itself, and with any of its countdowns run out. */
  private expiries(state: State): State[] {
    const running = state & ((1 << this.longest.length) - 1);
    const all = [state];
    for (let ended = running; ended > 0; ended = (ended - 1) & running) all.push(state - ended);
    return all;
  }

  /** A countdown's earliest end lets something new happen, so must be met. Its latest only rules something out. */
  private nextTurn(now: number): number {
    let [opens, closes] = [Infinity, Infinity];
    for (const [state, times] of this.states)
      this.longest.forEach((_, timer) => {
        if (!(state & (1 << timer))) return;
        if (times[2 * timer + 2]! > now) opens = Math.min(opens, times[2 * timer + 2]!);
        closes = Math.min(closes, times[2 * timer + 3]! + this.period);
      });
    // What has been met often to no purpose, as a flasher's is, is met less and less.
    const patience = closes < now + this.period * 1000 ? (now - this.steadySince) / 16 : 0;
    return Math.min(opens, Math.max(closes, now + patience));
  }

  private follow(from: number, to: number): void {
    const { period, shortest, longest } = this;
    const table = new Map(this.states);
    const visits = new Map<State, number>();
    const waiting = new Set(table.keys());
    const seen = (this.seen = this.outputs.flatMap(() => [Infinity, -Infinity]));
    for (const times of table.values()) times[0] = from;

    const reach = (state: State, times: Times): void => {
      const known = table.get(state);
      if (!known) table.set(state, times);
      else {
        const count = visits.get(state) ?? 0;
        let grew = false;
        for (let at = 0; at < times.length; at += 2) {
          if (at > 0 && !(state & (1 << (at / 2 - 1)))) continue;
          if (times[at]! < known[at]!) [known[at], grew] = [times[at]!, true];
          if (times[at + 1]! <= known[at + 1]!) continue;
          const latest = to + (at === 0 ? period : longest[at / 2 - 1]!);
          [known[at + 1], grew] = [count < MOST_VISITS ? times[at + 1]! : Math.max(times[at + 1]!, latest), true];
        }
        if (!grew) return;
        visits.set(state, count + 1);
      }
      waiting.add(state);
    };

    for (const state of waiting) {
      waiting.delete(state);
      const times = [...table.get(state)!];
      for (const scanned of this.expiries(state)) {
        // When such a scan can be: after the countdowns that have ended, and before those that have not.
        let [first, last, limit] = [times[0]!, Math.min(times[1]!, to), to];
        for (let timer = 0; timer < longest.length; timer++) {
          if (scanned & (1 << timer)) limit = Math.min(limit, times[2 * timer + 3]!);
          else if (state & (1 << timer)) first = Math.max(first, times[2 * timer + 2]!);
        }
        last = Math.min(last, limit);
        if (first > last) continue;
        for (const move of this.circuit.movesFrom(scanned)) {
          for (let at = 0; at < seen.length; at += 2) {
            seen[at] = Math.min(seen[at]!, move.outputs[at]!);
            seen[at + 1] = Math.max(seen[at + 1]!, move.outputs[at + 1]!);
          }
          const repeats = move.to === state && scanned === state;
          const until = repeats ? limit : last;
          const next = [first + period, until + period];
          for (let timer = 0; timer < longest.length; timer++)
            if (move.starts & (1 << timer)) next.push(first + shortest[timer]!, until + longest[timer]!);
            else next.push(times[2 * timer + 2]!, times[2 * timer + 3]!);
          reach(move.to, next);
        }
      }
    }
    this.states = new Map([...table].filter(([, times]) => times[1]! > to));
    this.reached = to;
  }
}

export class Output extends Bound {
  constructor(
    range: Range,
    readonly machine: Machine,
    private readonly index: number,
  ) {
    super(range, [machine]);
  }

  override learn(fits: Fits, since: number, depth: number): void {
    if (this.low !== this.high) this.machine.learnFrom(this.index, fits, since, depth);
  }
}
