import { withPower } from '../../../core/decimal';
import { formatWithUnits, toEngineering, unitsOf, type Format } from '../../../core/format';
import type { Series } from '../../../core/sample';
import { SECOND } from '../../../core/time';

const FIRST_SCANS = 2 * SECOND;
const SETTLING = 30 * SECOND;

export interface Lane {
  /** Indexes of the formats that it draws. */
  members: number[];
  units: string;
  /** The number of states, for a lane of one flag or choice. */
  states?: number;
}

/** Analog points with the same units share a lane. Each digital point has a thin one of its own, below them. */
export function lanesFor(formats: readonly Format[]): Lane[] {
  const analog: Lane[] = [];
  const digital: Lane[] = [];
  formats.forEach((format, index) => {
    const units = unitsOf(format);
    const shared = analog.find((lane) => lane.units === units);
    if (format.kind === 'flag') digital.push({ members: [index], units, states: 2 });
    else if (format.kind === 'choice') digital.push({ members: [index], units, states: format.choices.length });
    else if (shared) shared.members.push(index);
    else analog.push({ members: [index], units });
  });
  return [...analog, ...digital];
}

/** Puts series on common times that end at `end`. A value holds until its next; `null` is before the first, or a gap. */
export function align(series: readonly Series[], end?: number): { times: number[]; columns: (number | null)[][] } {
  const all = new Set(series.flatMap(({ times }) => [...times]));
  if (end !== undefined && all.size > 0) all.add(end);
  const times = [...all].sort((a, b) => a - b);
  const columns = series.map(({ times: own, values }) => {
    let next = 0;
    return times.map((time) => {
      while ((own[next] ?? Infinity) <= time) next++;
      const value = values[next - 1] ?? NaN;
      return Number.isNaN(value) ? null : value;
    });
  });
  return { times, columns };
}

/** The height at which a recorded value is drawn: engineering units, or the index of its state. */
export function heightOf(raw: number, format: Format): number {
  if (format.kind === 'flag') return Number(raw !== 0);
  if (format.kind !== 'choice') return toEngineering(raw, format);
  const index = format.choices.findIndex(({ value }) => value === raw);
  return index < 0 ? raw : index;
}

/** A state that has a name for its value is recorded as its index, and a count with its power of ten as their product. */
export function recordedValue(raw: number, format: Format): number | string {
  if (format.kind === 'number' && format.scaleFrom) return withPower(raw, 0);
  const named = format.kind === 'choice' ? format.choices[raw]?.value : undefined;
  return typeof named === 'string' ? named : raw;
}

/**
 * The index from which values set the scale. Readings are zero until the first scans after power-up, and smoothed ones
 * then climb. That is drawn, but the zero never sets the scale, nor does the climb once there is as much again to see.
 */
export function firstSettled(times: readonly number[], poweredUpAt: number): number {
  const young = (times.at(-1) ?? 0) < poweredUpAt + 2 * SETTLING;
  const settled = poweredUpAt + (young ? FIRST_SCANS : SETTLING);
  return Math.max(
    0,
    times.findLastIndex((time) => time <= settled),
  );
}

export interface Recorded {
  /** NaN where nothing was recorded. */
  raw: number;
  /** The true sample may have been thinned away. */
  rough: boolean;
}

export function recordedAt({ times, values, thinnedBefore = -Infinity }: Series, time: number): Recorded {
  return { raw: values[times.findLastIndex((sampled) => sampled <= time)] ?? NaN, rough: time < thinnedBefore };
}

export function recordedText({ raw, rough }: Recorded, format: Format): string {
  return Number.isNaN(raw) ? '–' : (rough ? '≈ ' : '') + formatWithUnits(recordedValue(raw, format), format);
}

/** The limits of a lane's scale: its values from index `from` on, with a margin. A flat line gets the middle. */
export function scaleOf(
  columns: readonly (readonly (number | null)[])[],
  from: number,
  withZero = false,
): [number, number] {
  let [min, max] = [Infinity, -Infinity];
  for (const column of columns)
    for (let index = Math.max(0, from); index < column.length; index++) {
      min = Math.min(min, column[index] ?? Infinity);
      max = Math.max(max, column[index] ?? -Infinity);
    }
  if (min > max) return [0, 1];
  if (withZero) [min, max] = [Math.min(min, 0), Math.max(max, 0)];
  const margin = Math.max((max - min) * 0.08, Math.abs(max) * 0.005) || 1;
  return [min >= 0 ? Math.max(0, min - margin) : min - margin, max + margin];
}
