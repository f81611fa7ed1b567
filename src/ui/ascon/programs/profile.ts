// The geometry of a program's chart, in the program's own units.
import type { Program, Segment } from '../../../devices/ascon/model/controller';
import { heldForm } from '../../../devices/ascon/model/program';

export interface Leg extends Segment {
  start: number;
  end: number;
  /** The setpoint at its start. */
  from: number;
}

export function legsOf(program: Program): Leg[] {
  let end = 0;
  return heldForm(program).segments.map((segment, index, all) => ({
    ...segment,
    start: end,
    end: (end += segment.time),
    from: all[Math.max(index - 1, 0)]!.setpoint,
  }));
}

export function setpointAt({ start, time, from, setpoint }: Leg, at: number): number {
  return time > 0 ? from + ((setpoint - from) * (at - start)) / time : setpoint;
}

/** The least of 1, 2 and 5 times a power of ten that parts the span into no more than `parts`. */
export function roundStep(span: number, parts: number): number {
  const power = 10 ** Math.floor(Math.log10(span / parts));
  return [1, 2, 5, 10].find((factor) => factor * power * parts >= span)! * power;
}

/** The same for time, which counts in sixties. */
export function timeStep(span: number, parts: number): number {
  return [1, 2, 5, 10, 15, 30].find((step) => step * parts >= span) ?? 60 * Math.max(roundStep(span / 60, parts), 1);
}

export function snap(value: number, step: number): number {
  return Number((Math.round(value / step) * step).toPrecision(7));
}

export function ticks(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => snap((first + index) * step, step));
}

/** Parts the segment under way at this time in two, which leaves the profile as it was. */
export function splitAt(program: Program, at: number): void {
  const legs = legsOf(program);
  const index = legs.findIndex(({ start, end }) => at > start && at < end);
  const leg = legs[index];
  if (!leg) return;
  const whole = program.segments[index]!;
  const first = { ...whole, time: at - leg.start, setpoint: Number(setpointAt(leg, at).toPrecision(6)) };
  program.segments.splice(index, 1, first, { ...whole, time: leg.end - at });
}
