import { holdsDecimals, lacksPower, meansNoValue, namedValues, type Format } from '../core/format';
import type { Series } from '../core/sample';
import { countUpTo } from '../core/sorted';
import type { Value } from '../core/value';

const CAPACITY = 4096;
/** The newest samples are never thinned. */
const EXACT = 1024;
/** A stretch of time keeps its lowest, its highest and its last sample. */
const KEPT_PER_BUCKET = 3;

/** A value as a chart takes it. */
export function plottable(value: Value | undefined, format: Format): number {
  if (value === undefined || meansNoValue(value, format) || lacksPower(value, format)) return NaN;
  if (holdsDecimals(format)) return Number(value);
  if (typeof value === 'number') return format.kind === 'flag' ? Number(value !== 0) : value;
  const index = namedValues(format).findIndex((choice) => choice.value === value);
  return index < 0 ? NaN : index;
}

/** One point's past, in bounded memory: it keeps changes only, and thins the old ones evenly when it is full. */
export class Track {
  private times = new Float64Array(8);
  private values = new Float64Array(8);
  private length = 0;
  private last = NaN;
  private exactFrom = -Infinity;
  /** Up to this time the point was looked at only now and then, so a change was seen late. */
  private seenLateUntil = -Infinity;

  /** When it last changed at or before `time`, or `undefined` if it has not since recording began. */
  changedAt(time: number): number | undefined {
    const index = this.countUpTo(time) - 1;
    return index > 0 ? this.times[index] : undefined;
  }

  /** Whether a change that it has at this time is dated to the millisecond. */
  isExactAt(time: number): boolean {
    return time > this.seenLateUntil && time >= this.exactFrom;
  }

  /** Takes a replay's samples in place of its own, from where the replay began. */
  refine(replayed: Track): void {
    const start = replayed.times[0]!;
    this.truncate(start - 1);
    this.seenLateUntil = this.length > 0 ? start : -Infinity;
    this.exactFrom = Math.max(this.exactFrom, replayed.exactFrom);
    for (let at = 0; at < replayed.length; at++) this.record(replayed.times[at]!, replayed.values[at]!);
  }

  /** Times must not fall. NaN records a gap. */
  record(time: number, value: number): void {
    if (this.length > 0 && Object.is(value, this.last)) return;
    if (this.length > 0 && this.times[this.length - 1] === time) this.length--;
    if (this.length === this.times.length) this.makeRoom();
    this.times[this.length] = time;
    this.values[this.length++] = this.last = value;
  }

  /** Replaces each value. Gaps stay. */
  map(change: (value: number) => number): void {
    for (let at = 0; at < this.length; at++)
      if (!Number.isNaN(this.values[at])) this.values[at] = change(this.values[at]!);
    this.last = this.values[this.length - 1] ?? NaN;
  }

  /** Forgets what came after `time`. */
  truncate(time: number): void {
    this.length = this.countUpTo(time);
    this.exactFrom = Math.min(this.exactFrom, time);
    this.last = this.values[this.length - 1] ?? NaN;
  }

  /** From the value that held at `from` to the one that holds at `to`, with `shift` added to each time. */
  series(from: number, to: number, limit: number, shift = 0): Series {
    const first = Math.max(0, this.countUpTo(from) - 1);
    const end = this.countUpTo(to);
    const kept = this.thinned(first, end, limit);
    const times = kept.map((index) => Math.max(from, this.times[index]!) + shift);
    const values = kept.map((index) => this.values[index]!);
    if (times.length > 0 && times.at(-1)! < to + shift) {
      times.push(to + shift);
      values.push(values.at(-1)!);
    }
    const thinnedBefore = (end - first > limit ? to : this.exactFrom) + shift;
    return { times: Float64Array.from(times), values: Float64Array.from(values), thinnedBefore };
  }

  private countUpTo(time: number): number {
    return countUpTo(this.times, time, this.length);
  }

  /** The indexes to keep of those from `first` up to `end`. */
  private thinned(first: number, end: number, limit: number): number[] {
    const { times, values } = this;
    if (end - first <= limit) return Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index);
    const origin = times[first + 1]!;
    const width = (times[end - 1]! - origin + 1) / Math.max(1, Math.floor(limit / KEPT_PER_BUCKET));
    const kept = [first];
    for (let index = first + 1; index < end;) {
      const bucketEnd = origin + (Math.floor((times[index]! - origin) / width) + 1) * width;
      let [low, high] = [index, index];
      for (index++; index < end && times[index]! < bucketEnd; index++) {
        // A gap counts as the lowest, so that it is not drawn over.
        if (values[index]! < values[low]! || Number.isNaN(values[index])) low = index;
        if (values[index]! > values[high]!) high = index;
      }
      for (const keep of [Math.min(low, high), Math.max(low, high), index - 1])
        if (keep !== kept.at(-1)) kept.push(keep);
    }
    return kept;
  }

  private makeRoom(): void {
    if (this.length < CAPACITY) {
      for (const name of ['times', 'values'] as const) {
        const grown = new Float64Array(this.length * 2);
        grown.set(this[name]);
        this[name] = grown;
      }
      return;
    }
    const old = this.length - EXACT;
    this.exactFrom = this.times[old]!;
    const kept = this.thinned(0, old, CAPACITY / 2);
    for (const column of [this.times, this.values]) {
      kept.forEach((index, slot) => (column[slot] = column[index]!));
      column.copyWithin(kept.length, old, this.length);
    }
    this.length = kept.length + EXACT;
  }
}
