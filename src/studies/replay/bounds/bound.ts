// A bound holds every value that a signal of the real unit can have had during a step of time, given what was logged.
// Bounds may be too wide, and then less is judged. They must never be too narrow.
import type { Range } from '../../../core/neutral/signal';
import { clamp } from '../../../core/value';

/** Whether a signal that lay within these limits could have given what was logged. */
export type Fits = (low: number, high: number) => boolean;

/** Where a replay has got to. The clock shows `now` plus `shift`. */
export interface Time {
  now: number;
  shift: number;
}

/** A signal with no more values than this is a state, and not a measure. */
const MOST_STATES = 16;

export function isDiscrete([min, max]: Range): boolean {
  return max - min < MOST_STATES && Number.isInteger(min) && Number.isInteger(max);
}

/** On its own, it stays as it is set. It begins as wide as its range. */
export class Bound {
  low: number;
  high: number;
  changedAt = -Infinity;
  /** It must be updated in the first step that reaches this time. */
  due = Infinity;
  readonly readers: Bound[] = [];

  constructor(
    readonly range: Range,
    readonly operands: readonly Bound[] = [],
  ) {
    [this.low, this.high] = range;
    for (const operand of operands) operand.readers.push(this);
    if (operands.length > 0) this.due = -Infinity;
  }

  get isOn(): boolean {
    return this.low > 0;
  }

  /** Returns whether that changed it. */
  set(low: number, high: number, time: number): boolean {
    if (low === this.low && high === this.high) return false;
    this.low = low;
    this.high = high;
    this.changedAt = time;
    for (const reader of this.readers) reader.due = -Infinity;
    return true;
  }

  /** Works it out for a step of time. Its operands have been. */
  update(_from: number, _to: number): void {}

  /** Its controller has fallen silent, or is back. It may have lost its power meanwhile. */
  forget(_time: number, _silent: boolean): void {}

  /** Draws conclusions about timers and latches from this: at some instant from `since` on, it had a value that fits. */
  learn(_fits: Fits, _since: number, _depth: number): void {}

  /** Whether it is as narrow as sampling allows. */
  isKnown(): boolean {
    return this.low === this.high;
  }
}

/** What nothing in the log can tell. */
export class Unknown extends Bound {
  constructor(
    range: Range,
    /** The input that is not in the log, or what else it is, for people. */
    readonly lacks: { input: string } | { block: string },
  ) {
    super(range);
  }
}

/** A bound that is set from a column of the log. */
export class Logged extends Bound {
  private hasValue = false;

  /** Between two samples that differ, it may have had either value. A measure may have gone a little beyond both. */
  between(before: number, now: number, next: number, resolution: number, time: number): boolean {
    const [min, max] = this.range;
    const low = Math.min(before, now, next);
    const high = Math.max(before, now, next);
    this.hasValue = !Number.isNaN(low);
    if (!this.hasValue) return this.set(min, max, time);
    const margin = resolution && resolution * (1 + Math.floor((high - low) / 2 / resolution));
    return this.set(clamp(low - margin, min, max), clamp(high + margin, min, max), time);
  }

  override isKnown(): boolean {
    return this.low === this.high || (this.hasValue && !isDiscrete(this.range));
  }
}

/** These and all that they are worked out from. */
export function boundsBehind(bounds: Iterable<Bound>, sourcesOf = ({ operands }: Bound) => operands): Set<Bound> {
  const found = new Set(bounds);
  for (const bound of found) for (const source of sourcesOf(bound)) found.add(source);
  return found;
}
