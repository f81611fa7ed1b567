import { CALCULATIONS, multiplierOf, type CalculationName } from '../model/calculations';
import { ALARM_ACTION, type PointType } from '../model/codes';
import { limitProblem, PARAMETER_LETTERS } from '../model/columns';
import {
  calculationOf,
  isActive,
  isDigital,
  isOutput,
  resolutionOf,
  tracksExtremes,
  type Line,
  type Table1,
} from '../model/line';
import { isInRange, registerOf } from '../model/registers';
import { SCANS_PER_SECOND } from './clock';
import { moduleIndex, registerIndex, STRIDE } from './memory';
import { Shape } from './point-types';
import { Op } from './scan';

/** An active line, compiled. Every row has the same shape, and every index in it is in range. */
export interface Row {
  line: number;
  op: Op;
  shape: Shape;
  type: PointType;
  digital: boolean;
  /** It has no link and no type of its own, and stores its result as it is: the scan's short way. */
  simple: boolean;
  /** IN PT 1 to 3, as line numbers or constants. An output type's `third` is its own line. */
  first: number;
  second: number;
  third: number;
  constant: number;
  /** The index in `words` that takes the result, or 0 for none. */
  target: number;
  /** The result is stored as 0 or 1. */
  targetDigital: boolean;
  /** INVERT, and whether that reverses the result. */
  invert: boolean;
  negate: boolean;
  /** DIV's and CLIP-A's multiplier, or 0 where the line's own value gives it. CYCTMR's period, in scans. */
  factor: number;
  /** The bit of a register, or the bits that a change detector watches. */
  mask: number;
  register: number;
  module: number;
  fullScale: number;
  range: number;
  offset: number;
  linkFrom: number;
  linkTo: number;
  linkToDigital: boolean;
  extremes: boolean;
  alarmEnabled: boolean;
  /** In scans. */
  alarmDelay: number;
  alarmGroups: number;
  alarmAction: number;
  flashes: boolean;
  clearsDaily: boolean;
  sampleType: number;
  samplesExtremes: boolean;
}

export interface Program {
  rows: Row[];
  /** By line number. */
  byLine: (Row | undefined)[];
  averaged: Row[];
  sampled: Row[];
}

const OPS: Record<CalculationName, Op> = {
  ADD: Op.Add,
  BAND: Op.And,
  BMUX: Op.Select,
  BOR: Op.Or,
  BXOR: Op.OnlyOne,
  CHDET1: Op.ChangeDetect,
  CHDET8: Op.ChangeDetect,
  'CLIP-A': Op.Clip,
  COPY: Op.CopyIn,
  CMPARE: Op.Compare,
  CTDWN: Op.CountDown,
  CTRLR: Op.Controller,
  CYCTMR: Op.CycleTimer,
  DATEck: Op.DateCheck,
  DIV: Op.Divide,
  LATCH: Op.Latch,
  MULT: Op.Multiply,
  SUB: Op.Subtract,
  'TOD-OS': Op.TimeOfDay,
};

const SHAPES: Partial<Record<PointType, Shape>> = {
  AVERAGE: Shape.Averaged,
  TOTALIZE: Shape.Averaged,
  'PWI 3-15': Shape.PulseWidth,
  'AI w/DBA': Shape.DeadBand,
  'CTR-IN': Shape.Counter,
};

export function compile(table: Table1): Program {
  const rows = table.filter(isActive).map((line) => compileLine(line, table));
  const byLine = Array.from<Row | undefined>({ length: STRIDE });
  for (const row of rows) byLine[row.line] = row;
  return {
    rows,
    byLine,
    averaged: rows.filter(({ shape }) => shape === Shape.Averaged),
    sampled: rows.filter(({ sampleType }) => sampleType !== 0),
  };
}

function holdsState(table: Table1, number: number): boolean {
  const line = table[number - 1];
  return line !== undefined && isActive(line) && isDigital(line);
}

function compileLine(line: Line, table: Table1): Row {
  const output = isOutput(line);
  const row: Row = {
    line: line.number,
    op: Op.Hold,
    shape: SHAPES[line.Q] ?? Shape.Plain,
    type: line.Q,
    digital: isDigital(line),
    simple: false,
    first: 0,
    second: 0,
    third: 0,
    constant: line.W,
    target: 0,
    targetDigital: isDigital(line),
    invert: line.Y === 1,
    negate: false,
    factor: 0,
    mask: 0,
    register: 0,
    module: 0,
    fullScale: resolutionOf(line).fullScale,
    range: 0,
    offset: 0,
    linkFrom: output ? line.X : 0,
    linkTo: output ? 0 : line.X,
    linkToDigital: holdsState(table, line.X),
    extremes: tracksExtremes(line),
    alarmEnabled: line.N === 1,
    alarmDelay: line.Q === 'AI w/DBA' ? 0 : line.AF * SCANS_PER_SECOND,
    alarmGroups: line.AD,
    alarmAction: line.AE,
    flashes: line.P === 'EXP I/O' && line.N === 1 && (line.AE & ALARM_ACTION.flash) !== 0,
    clearsDaily: line.AB === 0,
    sampleType: line.AG,
    samplesExtremes: line.AH === 1,
  };
  const name = calculationOf(line);
  // A line with a parameter outside its limits is not run, and only holds its value.
  if (!PARAMETER_LETTERS.some((letter) => limitProblem(line, letter, line[letter])))
    Object.assign(row, name ? calculation(name, line, table) : hardware(line));
  const givesState = name ? CALCULATIONS[name].gives === 'digital' : row.op === Op.ReadBit;
  row.simple = line.X === 0 && row.shape === Shape.Plain && !row.negate && (givesState || !row.targetDigital);
  return row;
}

function hardware(line: Line): Partial<Row> {
  const register = registerOf(line);
  if (!register || !isInRange(register)) return {};
  const where = { register: registerIndex(register), module: moduleIndex(register) };
  const scaling = line.Q === 'CTR-IN' ? {} : { range: line.U, offset: line.V };
  const bit = { mask: 1 << (register.bit ?? 0) };
  // An unscaled value goes to Table 2 whole: there is no converter to clamp it for.
  if (line.P === 'TABLE 2' && line.Q === 'ANL OUT' && line.U === 0) return { ...where, op: Op.SendWord };
  if (isOutput(line))
    return { ...where, ...(isDigital(line) ? { op: Op.WriteBit, ...bit } : { op: Op.WriteWord, ...scaling }) };
  if (register.bit === undefined) return { ...where, ...scaling, op: Op.ReadWord, target: line.number };
  return { ...where, ...bit, op: Op.ReadBit, target: line.number, negate: isDigital(line) && line.Y === 1 };
}

function calculation(name: CalculationName, line: Line, table: Table1): Partial<Row> {
  const { inverts, asOutput } = CALCULATIONS[name];
  const output = isOutput(line);
  if (output && asOutput === 'never') return {};
  const { T: first, U: second, V: third } = line;
  const row: Partial<Row> = { op: OPS[name], first, second, third, target: line.number };
  row.negate = inverts === true && isDigital(line) && line.Y === 1;
  if (output) Object.assign(row, { third: line.number, target: third, targetDigital: holdsState(table, third) });
  switch (name) {
    case 'CHDET1':
    case 'CHDET8':
      return { ...row, mask: name === 'CHDET1' ? 1 : 0xff };
    case 'CLIP-A':
    case 'DIV':
      return { ...row, factor: output ? 0 : multiplierOf(third) };
    case 'TOD-OS':
      return output ? row : { ...row, third: 0, mask: third };
    case 'CYCTMR': {
      // 4.4.2.9: as an output its own state shows the timer, so nothing is left to enable it.
      const scans = Math.max(first, 0) * Math.max(second, 0) * (line.W & 1 ? 1 : SCANS_PER_SECOND);
      return { ...row, third: output ? 0 : third, factor: Math.min(scans, 2 ** 30 - 1) };
    }
    case 'COPY': {
      if (!output) return { ...row, second: second * STRIDE };
      const target = third && second * STRIDE + third;
      return {
        op: Op.CopyOut,
        first: first || line.number,
        target,
        targetDigital: target < STRIDE && holdsState(table, third),
      };
    }
    default:
      return row;
  }
}
