// The calculations that have a state or several modes (4.4.2). Each gives its result.
import { clamp } from '../../../core/value';
import { multiplierOf } from '../model/calculations';
import { LINES } from '../model/codes';
import type { Clock } from './clock';
import type { Program, Row } from './compile';
import { HI_LIMIT, LO_LIMIT, type Memory } from './memory';

export function isEnabled({ third }: Row, words: Int16Array): boolean {
  return third === 0 || words[third] !== 0;
}

export function multiply({ first, second, third, constant }: Row, words: Int16Array): number {
  if ((first | second | third) === 0) return constant;
  let product = constant === 0 ? 1 : constant;
  if (first !== 0) product = Math.imul(product, words[first]!);
  if (second !== 0) product = Math.imul(product, words[second]!);
  return third === 0 ? product : Math.imul(product, words[third]!);
}

export function divide({ first, second, third, factor, target }: Row, words: Int16Array): number {
  const divisor = second === 0 ? 1 : words[second]!;
  if (divisor === 0) return words[target]!;
  return ((words[first]! * (factor || multiplierOf(words[third]!))) / divisor) | 0;
}

export function clip({ line, first, second: mode, factor }: Row, words: Int16Array): number {
  const limits = mode & 2 ? line : first;
  const high = words[HI_LIMIT + limits]!;
  const low = words[LO_LIMIT + limits]!;
  const clipped = clamp(words[first]!, low, high);
  if ((mode & 1) === 0) return clipped;
  return high > low ? (((clipped - low) * factor) / (high - low)) | 0 : 0;
}

export function copyIn({ first, second: column, third, target }: Row, words: Int16Array): number {
  const source = first + words[third]!;
  return words[source >= 1 && source <= LINES ? column + source : target]!;
}

/** 4.6.3: a CTRLR needs its source's alarms enabled. */
function hasThresholds(line: number, words: Int16Array, { byLine }: Program): boolean {
  return (
    line !== 0 && byLine[line]?.alarmEnabled !== false && (words[HI_LIMIT + line]! | words[LO_LIMIT + line]!) !== 0
  );
}

export function isAboveHigh(line: number, words: Int16Array, program: Program): boolean {
  return words[line]! > words[HI_LIMIT + line]! && hasThresholds(line, words, program);
}

export function isBelowLow(line: number, words: Int16Array, program: Program): boolean {
  return words[line]! < words[LO_LIMIT + line]! && hasThresholds(line, words, program);
}

export function controller(row: Row, words: Int16Array, program: Program): number {
  const { first, second, invert } = row;
  if (!isEnabled(row, words) || (first | second) === 0) return 0;
  const high = isAboveHigh(first, words, program);
  const low = isBelowLow(second, words, program);
  if (first === 0 || second === 0) return (high || low) !== invert ? 1 : 0;
  if (invert ? high : low) return 0;
  return high || low || words[row.target] !== 0 ? 1 : 0;
}

const SET = 1;
const RESET = 2;

export function latch(row: Row, { words, inputs }: Memory): number {
  const levels = (words[row.first] === 0 ? 0 : SET) | (words[row.second] === 0 ? 0 : RESET);
  const acting = row.constant === 1 ? levels : levels & ~inputs[row.line]!;
  inputs[row.line] = levels;
  if (acting & RESET || !isEnabled(row, words)) return 0;
  return acting & SET || words[row.target] !== 0 ? 1 : 0;
}

export function changeDetect(row: Row, { words, inputs, started }: Memory): number {
  const { line, mask, constant: edge } = row;
  const now = mask === 1 ? (words[row.first] === 0 ? 0 : 1) : words[row.first]! & mask;
  const before = started[line] ? inputs[line]! : now;
  inputs[line] = now;
  if (!isEnabled(row, words)) return 0;
  const changed = edge === 1 ? now & ~before : edge === 2 ? before & ~now : now ^ before;
  return changed !== 0 || (row.second === 1 && words[row.target] !== 0) ? 1 : 0;
}

export function cycleTimer(row: Row, { words, count }: Memory): number {
  const { line, factor: period } = row;
  if (period === 0 || !isEnabled(row, words)) return (count[line] = 0);
  const square = (row.constant & 2) !== 0;
  const elapsed = count[line]! + 1;
  count[line] = elapsed >= (square ? 2 * period : period) ? 0 : elapsed;
  return (square ? elapsed <= period : elapsed >= period) ? 1 : 0;
}

const TRIGGERED = 1;
const COUNTING = 2;

export function countDown(row: Row, { words, inputs, count, started }: Memory): number {
  const { line, first, second } = row;
  const before = inputs[line]!;
  const trigger = words[first] === 0 ? 0 : TRIGGERED;
  inputs[line] = trigger;
  if (!isEnabled(row, words)) return 0;
  if ((before & COUNTING) === 0) count[line] = second === 0 ? row.constant : words[second]!;
  if (count[line]! > 0 && (first === 0 || (trigger & ~before && started[line]))) count[line]!--;
  const done = count[line]! <= 0;
  // With no enable point it starts again by itself.
  if (!done || row.third !== 0) inputs[line] = trigger | COUNTING;
  return done ? 1 : 0;
}

export function timeOfDay(row: Row, words: Int16Array, { hour, minute, weekdayBit }: Clock): number {
  const days = row.third === 0 ? row.mask : words[row.third]!;
  return (days & weekdayBit) !== 0 && isTimeOfDay(row, hour, minute) ? 1 : 0;
}

export function isTimeOfDay({ first, second, constant: mode }: Row, hour: number, minute: number): boolean {
  if (mode === 0) return minute === second && (first > 24 || first % 24 === hour);
  const now = mode === 1 ? minute : hour;
  return first <= second ? now >= first && now < second : now >= first || now < second;
}

export function dateCheck({ first, second, constant }: Row, words: Int16Array, { month, day }: Clock): number {
  if (constant === 1) return words[first] === month && words[second] === day ? 1 : 0;
  return first === month && second === day ? 1 : 0;
}
