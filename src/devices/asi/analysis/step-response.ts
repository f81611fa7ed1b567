import { InputError } from '../../../core/errors';
import type { Series } from '../../../core/sample';
import { SECOND } from '../../../core/time';

/** The four figures of the manual's open loop step test. Changes are raw and signed; times are in seconds. */
export interface StepResponse {
  outputChange: number;
  inputChange: number;
  delayTime: number;
  responseTime: number;
}

export interface FittedStep extends StepResponse {
  /** Where the input stood before the step. */
  initialInput: number;
  /** False if the input was still on its way at the end, so that the figures are too small. */
  settled: boolean;
}

/** The input must move by this many times its noise for a fit to mean anything. */
const LEAST_SIGNAL = 5;
/** In the last seconds of the rest, the input may move by this share of its response. */
const UNREST = { seconds: 15, share: 0.03 };

/**
 * The manual's construction: the tangent at the steepest point meets the initial value after the delay time, and the
 * final value one response time later. The series starts before `stepAt`, and the test ended at `endAt`.
 */
export function fitStep(input: Series, stepAt: number, endAt: number, outputChange: number): FittedStep {
  const before = eachSecond(input, input.times[0] ?? stepAt, stepAt).slice(-60);
  const after = eachSecond(input, stepAt, endAt);
  if (before.length === 0 || after.length < 10) throw new InputError('The test was too short to fit');
  if (after.some(Number.isNaN) || before.some(Number.isNaN))
    throw new InputError('The input could not be read for part of the test');

  const tail = Math.ceil(after.length / 10);
  const initialInput = mean(before.slice(-Math.max(tail, 5)));
  const inputChange = mean(after.slice(-tail)) - initialInput;
  const noise = noiseOf(after);
  if (Math.abs(inputChange) <= LEAST_SIGNAL * noise)
    throw new InputError('The input hardly moved: use a larger step, or wait longer');
  if (unrestOf(before) > Math.max(UNREST.share * Math.abs(inputChange) + 2 * noise, resolutionOf(after)))
    throw new InputError('The input was still moving before the step, so a fit would be wrong: rest for longer');

  const progress = after.map((value) => (value - initialInput) / inputChange);
  const blur = noise / Math.abs(inputChange);
  const drift = mean(progress.slice(-tail)) - mean(progress.slice(-2 * tail, -tail));
  const { delayTime, responseTime } = tangentOf(progress, blur);
  return {
    outputChange,
    inputChange: Math.round(inputChange),
    delayTime: Math.max(1, Math.round(delayTime)),
    responseTime: Math.max(1, Math.round(responseTime)),
    initialInput,
    settled: Math.abs(drift) < 0.02 + blur / 2,
  };
}

function unrestOf(values: number[]): number {
  const part = Math.min(UNREST.seconds, Math.floor(values.length / 2));
  return part && Math.abs(mean(values.slice(-part)) - mean(values.slice(-2 * part, -part)));
}

/** The sensor's smallest step. */
function resolutionOf(values: number[]): number {
  return Math.min(...values.slice(1).map((value, index) => Math.abs(value - values[index]!) || Infinity));
}

/** The steepest chord stands in for the tangent. It is as short as the noise allows. */
function tangentOf(progress: number[], blur: number): { delayTime: number; responseTime: number } {
  const timeTo = crossings(progress);
  const rise = Math.min(0.4, Math.max(0.08, 8 * blur));
  let best = { delayTime: 0, responseTime: Infinity };
  for (let level = Math.max(0.02, 2 * blur); level + rise < 0.9; level += 0.01) {
    const responseTime = (timeTo(level + rise) - timeTo(level)) / rise;
    if (responseTime < best.responseTime) best = { delayTime: timeTo(level) - level * responseTime, responseTime };
  }
  return best;
}

/**
 * When the curve reaches a level. Sorted, a noisy rise becomes a steady one that spends as long below each level,
 * and each run of equal readings, which a coarse sensor gives, counts at its middle.
 */
function crossings(progress: number[]): (level: number) => number {
  const sorted = progress.toSorted((a, b) => a - b);
  const knots = [...new Set(sorted)].map((level) => {
    const last = sorted.lastIndexOf(level);
    return { level, time: level <= 0 ? last : (sorted.indexOf(level) + last) / 2 };
  });
  return (level) => {
    const next = knots.findIndex((knot) => knot.level >= level);
    const [low, high] = [knots[next - 1], knots.at(next)!];
    return low ? low.time + ((high.time - low.time) * (level - low.level)) / (high.level - low.level) : 0;
  };
}

/** The scatter of the last third about its own course, and at least the half count that rounding hides. */
function noiseOf(values: number[]): number {
  const late = values.slice(-Math.ceil(values.length / 3));
  const bends = late.slice(2).map((value, index) => (value - 2 * late[index + 1]! + late[index]!) ** 2);
  return Math.max(0.5, Math.sqrt(mean(bends) / 6));
}

function eachSecond({ times, values }: Series, from: number, to: number): number[] {
  const samples: number[] = [];
  for (let time = from, index = 0; time < to; time += SECOND) {
    while ((times[index + 1] ?? Infinity) <= time) index++;
    samples.push(values[index] ?? NaN);
  }
  return samples;
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
