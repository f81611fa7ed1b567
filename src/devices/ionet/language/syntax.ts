import type { Finding, Span } from '../../../core/finding';

export type Range = Required<Span>;

/** The highest number of each thing that a program can name (3.3.3). */
export const LAST = { terminal: 32, variable: 256, timer: 128, zone: 528, panel: 63, address: 127, station: 255 };

export const INPUT_STATES = { N: 'Normal', A: 'Alarm', S: 'Short circuit', O: 'Open circuit' };
export const ZONE_STATES = { N: 'Normal', A: 'Alarm', F: 'Fault', I: 'Isolated' };
export type InputState = keyof typeof INPUT_STATES;
export type ZoneState = keyof typeof ZONE_STATES;

/** An operand goes by the letters that it starts with. */
export type OperandKind = 'I' | 'Z' | 'O' | 'V' | 'T' | 'IR' | 'PR' | 'IB' | 'OB' | 'INF' | 'ZNF' | 'TRUE' | 'FALSE';

export interface Operand {
  kind: OperandKind;
  /** An input's controller, or a zone's panel. A zone with none is of the local panel. */
  unit?: number;
  number?: number;
  /** The letter that ends an input, a zone, or an output that is read. */
  state?: string;
  span: Range;
}

export interface NewAlarm {
  kind: 'NA';
  reset: Operand;
  sets: Operand[];
  span: Range;
}

export type Expression =
  | Operand
  | NewAlarm
  | { kind: 'NOT'; operand: Expression }
  | { kind: 'AND' | 'OR' | 'XOR'; left: Expression; right: Expression };

export interface Equation {
  kind: 'equation';
  /** An output, a variable or a timer. */
  target: Operand;
  delays?: { start: number; stretch: number };
  /** Absent after a syntax error. */
  value?: Expression;
  /** All that it reads, in order, as far as it could be parsed. */
  operands: Operand[];
  alarms: NewAlarm[];
}

export interface Assignment {
  kind: 'parameter';
  name: string;
  /** Absent if it is missing or out of range. */
  value?: number;
  span: Range;
  valueSpan?: Range;
}

export type Statement = Equation | Assignment | { kind: 'END'; span: Range };

export interface Fix {
  title: string;
  /** What to replace. It is empty for an insertion. */
  span: Range;
  text: string;
  /** For fixes that come in crowds: the title under which all of this sort are taken at once. */
  batch?: string;
}

export interface Problem extends Finding {
  span: Range;
  fix?: Fix;
}

export function error(span: Range, message: string, fix?: Fix): Problem {
  return { severity: 'error', message, span, ...(fix && { fix }) };
}

export function warning(span: Range, message: string, fix?: Fix): Problem {
  return { ...error(span, message, fix), severity: 'warning' };
}

/** The point that an operand reads, without its state: `I3/15`, `Z3:1`, `O4`. */
export function subjectOf({ kind, unit, number }: Omit<Operand, 'span'>): string {
  const place = unit === undefined ? '' : `${unit}${kind === 'I' ? '/' : ':'}`;
  return `${kind}${place}${number ?? ''}`;
}

/** In capitals, with no leading zeros. */
export function spell(operand: Omit<Operand, 'span'>): string {
  return subjectOf(operand) + (operand.state ?? '');
}

/** One spelling for all the ways to write it, with each binary operation in brackets. */
export function spellExpression(expression: Expression): string {
  if (expression.kind === 'NOT') return `NOT ${spellExpression(expression.operand)}`;
  if (expression.kind === 'NA') return `NA(${spell(expression.reset)}; ${expression.sets.map(spell).join(', ')})`;
  if (!('left' in expression)) return spell(expression);
  return `(${spellExpression(expression.left)} ${expression.kind} ${spellExpression(expression.right)})`;
}

export function spanOf(statement: Statement): Range {
  return statement.kind === 'equation' ? statement.target.span : statement.span;
}
