// The point types that do more with their source than show it (4.3.8 to 4.3.12).
import { limitPassed } from './alarms';
import { Turn } from './clock';
import type { Row } from './compile';
import { HI_LIMIT, LO_LIMIT, MAX, MIN, NORMAL, type Memory } from './memory';

/** What a line's point type does with its result. */
export const enum Shape {
  Plain,
  Averaged,
  PulseWidth,
  DeadBand,
  Counter,
}

const LONGEST_PULSE = 255;
const SAMPLES_PER_MINUTE = 6;
const FOUR_DIGITS = 10_000;

/** The line's value, given what it has just read or calculated. */
export function shapeValue(row: Row, input: number, memory: Memory): number {
  const { line } = row;
  const { words, source, minuteSum: width } = memory;
  const before = source[line]!;
  source[line] = input;
  if (row.shape === Shape.Averaged) return words[line]!;
  if (row.shape === Shape.Counter && memory.started[line]) addToTotal(words, line, (input - before) & 0xffff);
  if (row.shape !== Shape.PulseWidth) return input;
  if (input !== 0) width[line] = Math.min((before === 0 ? 0 : width[line]!) + 1, LONGEST_PULSE);
  // A pulse is shown once its width is known.
  return (input === 0 ? before !== 0 : width[line] === LONGEST_PULSE) ? width[line]! : words[line]!;
}

export function deadBandOf(range: number): number {
  return range === 0 ? 5 : ((Math.abs(range) * 23) / 1000) | 0;
}

export function centreLimits({ line, range }: Row, words: Int16Array): void {
  words[HI_LIMIT + line] = Math.min(words[line]! + deadBandOf(range), 32767);
  words[LO_LIMIT + line] = Math.max(words[line]! - deadBandOf(range), -32768);
}

/** AI w/DBA: gives the limit that the value has passed, and moves both limits to stand around it. */
export function moveLimits(row: Row, { words }: Memory): number {
  const passed = limitPassed(words, row.line);
  if (passed !== NORMAL) centreLimits(row, words);
  return passed;
}

function addToTotal(words: Int16Array, line: number, amount: number): void {
  const low = words[MIN + line]! + amount;
  words[MIN + line] = low % FOUR_DIGITS;
  words[MAX + line] = (words[MAX + line]! + ((low / FOUR_DIGITS) | 0)) % FOUR_DIGITS;
}

/** AVERAGE and TOTALIZE, every ten seconds. */
export function average({ line, type, invert }: Row, turn: Turn, memory: Memory): void {
  const { words, minuteSum, minuteCount, hourSum, hourCount } = memory;
  const sum = (minuteSum[line]! += memory.source[line]!);
  const samples = ++minuteCount[line]!;
  if (turn < Turn.Minute) return;
  const mean = (sum / samples) | 0;
  minuteSum[line] = minuteCount[line] = 0;
  if (!memory.pinned[line]) words[line] = mean;
  if (type === 'TOTALIZE') {
    // A first minute that was cut short adds only its share.
    const flow = ((invert ? -sum : sum) / SAMPLES_PER_MINUTE) | 0;
    if (flow > 0) addToTotal(words, line, flow);
    return;
  }
  hourSum[line]! += mean;
  hourCount[line]!++;
  if (turn < Turn.Hour) return;
  words[MAX + line] = (hourSum[line]! / hourCount[line]!) | 0;
  hourSum[line] = hourCount[line] = 0;
}
