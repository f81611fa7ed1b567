// What a cause does to one switched output, from two traces of it: with the cause, and left alone.

/** An output's state at the start of a stretch of time, and when it changed. All times are in milliseconds. */
export interface Trace {
  initial: boolean;
  /** From the start. */
  changes: number[];
  length: number;
}

/** While the cause lasts, and when it has gone. */
export type Phases = [during: Trace, afterwards: Trace];

/** How long an output that cycles is on, and off, on average. */
export interface CycleTimes {
  on: number;
  off: number;
}

export type Standing = 'on' | 'off' | 'cycles';

export interface Effect {
  /** How it stands while the cause lasts. A pulse comes back by itself, and one that cycles never rests. */
  kind: Standing | 'pulse';
  /** From the cause to its first departure from what it would have done. */
  after: number;
  /** Of a pulse: its length. Of several: the first one's, and their number. */
  pulse?: number;
  pulses?: number;
  cycleTimes?: CycleTimes;
  /** Of one that goes on or off, but not at the first try: from the cause to when it stays so. */
  steadyAfter?: number;
  /** From the cause's going to when it is back for good. */
  runOn?: number;
  /** It does not come back when the cause has gone. */
  latches: boolean;
  /** It does not follow the cause, but the cause's going. `after` is counted from then. */
  onClearing?: boolean;
}

/** An output that cycles anyway follows a cause only if its rate changes by more than this share. */
const SAME_RATE = 0.25;

export function joined(first: Trace, second: Trace): Trace {
  const changes = [...first.changes, ...second.changes.map((time) => first.length + time)];
  return { initial: first.initial, changes, length: first.length + second.length };
}

export function standingOf({ initial, changes, length }: Trace): Standing {
  if (changes.length > 3 && changes.at(-1)! > length / 2) return 'cycles';
  return initial === (changes.length % 2 === 0) ? 'on' : 'off';
}

export function cycleTimesOf(trace: Trace): CycleTimes | undefined {
  if (standingOf(trace) !== 'cycles') return undefined;
  const { initial, changes } = trace;
  const spells = changes.slice(1).map((time, at) => time - changes[at]!);
  const mean = (parity: number): number => {
    const some = spells.filter((_, at) => at % 2 === parity);
    return Math.round(some.reduce((sum, spell) => sum + spell) / some.length);
  };
  return initial ? { on: mean(1), off: mean(0) } : { on: mean(0), off: mean(1) };
}

/** Whether the two end up doing the same. One that cycles may only have been shifted in time. */
function standAlike(alone: Trace, tried: Trace): boolean {
  const [usual, now] = [cycleTimesOf(alone), cycleTimesOf(tried)];
  if (!usual || !now) return standingOf(alone) === standingOf(tried);
  const near = (a: number, b: number): boolean => Math.abs(a - b) <= SAME_RATE * Math.max(a, b);
  return near(usual.on, now.on) && near(usual.off, now.off);
}

/** The times at which the two part, and meet again, in turn. */
function partings(alone: Trace, tried: Trace): number[] {
  const times = new Set(alone.initial === tried.initial ? [] : [0]);
  for (const time of [...alone.changes, ...tried.changes]) if (!times.delete(time)) times.add(time);
  return [...times].sort((a, b) => a - b);
}

export function effectOf(alone: Phases, tried: Phases): Effect | undefined {
  const latches = !standAlike(alone[1], tried[1]);
  const during = responseOf(alone[0], tried[0]);
  if (during) {
    const runOn = latches ? undefined : runOnOf(alone[1], tried[1], during);
    return { ...during, latches, ...(runOn !== undefined && { runOn }) };
  }
  const afterwards = responseOf(alone[1], tried[1]);
  return afterwards && { ...afterwards, latches, onClearing: true };
}

type Response = Omit<Effect, 'latches' | 'runOn' | 'onClearing'>;

function responseOf(alone: Trace, tried: Trace): Response | undefined {
  const times = partings(alone, tried);
  const [after, back] = times;
  const [usual, kind] = [standingOf(alone), standingOf(tried)];
  if (after === undefined) return undefined;
  if (standAlike(alone, tried)) {
    if (usual === 'cycles') return undefined;
    const pulses = Math.ceil(times.length / 2);
    return { kind: 'pulse', after, pulse: (back ?? tried.length) - after, ...(pulses > 1 && { pulses }) };
  }
  if (kind === 'cycles') return { kind, after, cycleTimes: cycleTimesOf(tried) };
  return { kind, after, ...(usual !== 'cycles' && times.length > 1 && { steadyAfter: times.at(-1) }) };
}

function runOnOf(alone: Trace, tried: Trace, { kind }: Response): number | undefined {
  if (standingOf(alone) !== 'cycles') return partings(alone, tried).at(-1) ?? (kind === 'pulse' ? undefined : 0);
  // One that was stopped is back when it moves again. Where a change of rate ends cannot be told.
  return kind === 'cycles' ? undefined : tried.changes[0];
}
