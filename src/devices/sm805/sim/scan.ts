import { SECOND } from '../../../core/time';
import { OUTPUT_FULL_SCALE, scaleInput, scaleOutput } from '../model/scaling';
import { followCondition, isFlashing, limitPassed } from './alarms';
import {
  changeDetect,
  clip,
  controller,
  copyIn,
  countDown,
  cycleTimer,
  dateCheck,
  divide,
  latch,
  multiply,
  timeOfDay,
} from './calculate';
import { SCANS_PER_SECOND, type Clock } from './clock';
import type { Program, Row } from './compile';
import { ALL_LINES, TIME_COLUMNS, WORD_COLUMNS, type Memory } from './memory';
import { centreLimits, moveLimits, Shape, shapeValue } from './point-types';
import { restartSummary } from './summary';

/** What a line does at each scan. It stands here because a `switch` is a jump table only over its own file's numbers. */
export const enum Op {
  Hold,
  ReadBit,
  ReadWord,
  WriteBit,
  WriteWord,
  SendWord,
  Add,
  Subtract,
  Multiply,
  Divide,
  And,
  Or,
  OnlyOne,
  Select,
  Compare,
  Clip,
  CopyIn,
  CopyOut,
  Controller,
  Latch,
  ChangeDetect,
  CycleTimer,
  CountDown,
  TimeOfDay,
  DateCheck,
}

// The engine folds a constant of this file into the loop, and loads an imported one each time.
const { G: MAX, H: MIN, L: HI_LIMIT, M: LO_LIMIT } = WORD_COLUMNS;
const SCANS_PER_MINUTE = 60 * SCANS_PER_SECOND;
const { I: LAST_ON, J: LAST_OFF, J: TIME_OF_MAX, K: TIME_OF_MIN } = TIME_COLUMNS;

/** One pass over the active lines, in line order. It allocates nothing. */
export function scan(program: Program, memory: Memory, clock: Clock): void {
  const { rows } = program;
  const { words, pinned, registers, failed, times, last, onScans, alarm, alarmWait, started } = memory;
  const { secondOfDay } = clock;
  const starting = started[ALL_LINES] === 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    const { line, first, second, third } = row;
    let { target } = row;
    if (row.simple === false && row.linkFrom !== 0) store(memory, line, words[row.linkFrom]!, row.digital);

    let result = 0;
    switch (row.op) {
      case Op.Hold:
        break;
      case Op.ReadBit:
        if (failed[row.module]) target = 0;
        result = registers[row.register]! & row.mask ? 1 : 0;
        break;
      case Op.ReadWord:
        if (failed[row.module]) target = 0;
        result = scaleInput(registers[row.register]!, row.fullScale, row.range, row.offset);
        break;
      case Op.WriteBit:
      case Op.WriteWord:
        if (!failed[row.module]) drive(row, memory, clock);
        break;
      case Op.SendWord:
        if (!failed[row.module]) registers[row.register] = words[line]!;
        break;
      case Op.Add:
        result = words[first]! + words[second]! + words[third]! + row.constant;
        break;
      case Op.Subtract:
        result = words[first]! - words[second]! - words[third]! - row.constant;
        break;
      case Op.Multiply:
        result = multiply(row, words);
        break;
      case Op.Divide:
        result = divide(row, words);
        break;
      case Op.And: {
        const anyOff = (first && !words[first]) || (second && !words[second]) || (third && !words[third]);
        result = anyOff || (first | second | third) === 0 ? 0 : 1;
        break;
      }
      case Op.Or:
        result = words[first]! | words[second]! | words[third]! ? 1 : 0;
        break;
      case Op.OnlyOne:
        result = (words[first] ? 1 : 0) + (words[second] ? 1 : 0) + (words[third] ? 1 : 0) === 1 ? 1 : 0;
        break;
      case Op.Select:
        result = words[words[third] ? second : first]!;
        break;
      case Op.Compare:
        result = words[first]! >= words[second]! ? 1 : 0;
        break;
      case Op.Clip:
        result = clip(row, words);
        break;
      case Op.CopyIn:
        result = copyIn(row, words);
        break;
      case Op.CopyOut:
        result = words[first]!;
        break;
      case Op.Controller:
        result = controller(row, words, program);
        break;
      case Op.Latch:
        result = latch(row, memory);
        break;
      case Op.ChangeDetect:
        result = changeDetect(row, memory);
        break;
      case Op.CycleTimer:
        result = cycleTimer(row, memory);
        if (target !== line) store(memory, line, result, true);
        break;
      case Op.CountDown:
        result = countDown(row, memory);
        break;
      case Op.TimeOfDay:
        result = timeOfDay(row, words, clock);
        break;
      case Op.DateCheck:
        result = dateCheck(row, words, clock);
        break;
    }
    if (row.simple === false) finish(row, target, result, memory);
    else if (target !== 0 && pinned[target] === 0) words[target] = result;

    if (starting) start(row, memory, secondOfDay);
    const value = words[line]!;
    let condition = 0;
    if (row.digital === true) {
      if (value !== 0) {
        condition = 1;
        if (++onScans[line]! === SCANS_PER_MINUTE) {
          onScans[line] = 0;
          words[MIN + line]!++;
        }
      }
      if (condition !== last[line]) {
        last[line] = condition;
        words[MAX + line]! += condition;
        times[(condition ? LAST_ON : LAST_OFF) + line] = secondOfDay;
      }
    } else {
      if (value > words[MAX + line]! && row.extremes) {
        words[MAX + line] = value;
        times[TIME_OF_MAX + line] = secondOfDay;
      }
      if (value < words[MIN + line]! && row.extremes) {
        words[MIN + line] = value;
        times[TIME_OF_MIN + line] = secondOfDay;
      }
      if (row.simple === false && row.shape === Shape.DeadBand) condition = moveLimits(row, memory);
      else if ((words[HI_LIMIT + line]! | words[LO_LIMIT + line]!) !== 0) condition = limitPassed(words, line);
    }
    if (row.alarmEnabled === false) condition = 0;
    if (condition !== alarm[line]) followCondition(row, condition, memory, secondOfDay);
    else if (row.alarmDelay !== 0) alarmWait[line] = 0;
  }
  if (starting) started[ALL_LINES] = 1;
}

/** Stores the result of a line that inverts it, reshapes it or has a link. */
function finish(row: Row, target: number, result: number, memory: Memory): void {
  const { words } = memory;
  if (target !== 0) {
    const shaped = row.shape === Shape.Plain ? result : shapeValue(row, result, memory);
    store(memory, target, row.negate ? Number(result === 0) : shaped, row.targetDigital);
  }
  if (row.linkTo !== 0) store(memory, row.linkTo, words[row.line]!, row.linkToDigital);
}

/** A line's first value is where its minimum, its maximum and its moving limits begin, unless they were preset. */
function start(row: Row, memory: Memory, secondOfDay: number): void {
  const { words, started } = memory;
  const { line } = row;
  if (started[line]) return;
  started[line] = 1;
  if (row.extremes && (words[MAX + line]! | words[MIN + line]!) === 0) restartSummary(row, memory, secondOfDay);
  if (row.shape === Shape.DeadBand) centreLimits(row, words);
}

function store({ words, pinned }: Memory, line: number, value: number, digital: boolean): void {
  if (pinned[line] === 0) words[line] = digital && value !== 0 ? 1 : value;
}

function drive(row: Row, memory: Memory, { time }: Clock): void {
  const { registers } = memory;
  const value = memory.words[row.line]!;
  if (row.op === Op.WriteWord) {
    const raw = scaleOutput(value, row.range, row.offset);
    registers[row.register] = row.invert ? OUTPUT_FULL_SCALE - raw : raw;
    return;
  }
  const on = isFlashing(row, memory) ? time % SECOND < SECOND / 2 : (value !== 0) !== row.invert;
  if (on) registers[row.register]! |= row.mask;
  else registers[row.register]! &= ~row.mask;
}
