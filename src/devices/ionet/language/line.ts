import { rangeError, scanOperand, shapeHint } from './operands';
import { PARAMETERS } from './parameters';
import {
  error,
  type Assignment,
  type Equation,
  type Expression,
  type Fix,
  type NewAlarm,
  type Operand,
  type Problem,
  type Range,
  type Statement,
} from './syntax';

const LONGEST_LINE = 299;
const DEEPEST_NESTING = 16;
/** Past this a line is not parsed, which bounds the parser's recursion. */
const LONGEST_PARSED = 1000;

export type Colour = 'operand' | 'target' | 'keyword' | 'parameter' | 'number' | 'punctuation' | 'comment' | 'invalid';

interface Line {
  statement?: Statement;
  problems: Problem[];
  /** Where each colour starts. */
  colours: { column: number; colour: Colour }[];
}

/** A statement never spans lines, so each line is parsed alone. `line` is counted from 1. */
export function parseLine(text: string, line: number): Line {
  const parser = new LineParser(text, line);
  if (text.length <= LONGEST_PARSED) parser.parse();
  if (text.length > LONGEST_LINE)
    parser.problems.push(
      error(
        { line, column: LONGEST_LINE + 1, endColumn: text.length + 1 },
        `Line Too Long: it has ${text.length} characters, and the maximum is ${LONGEST_LINE}`,
      ),
    );
  const { statement, problems, colours } = parser;
  return { statement, problems, colours };
}

/** Unwinds the parser when the rest of a line cannot be understood. */
const GIVE_UP = Symbol('The line cannot be parsed further');

/** Recursive descent, straight on the characters: what a letter means depends on what is expected there. */
class LineParser implements Line {
  statement?: Statement;
  readonly problems: Problem[] = [];
  readonly colours: Line['colours'] = [];
  private readonly operands: Operand[] = [];
  private readonly alarms: NewAlarm[] = [];
  private at = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly line: number,
  ) {}

  parse(): void {
    try {
      if (!this.finished()) this.parseStatement();
      if (!this.finished())
        this.fail(this.statement?.kind === 'equation' ? 'AND, OR, XOR or the end of the line' : 'the end of the line');
      if (this.rest()) this.colour('comment');
    } catch (thrown) {
      if (thrown !== GIVE_UP) throw thrown;
      this.colour('invalid');
    }
  }

  private parseStatement(): void {
    const word = /^[A-Z]+\d?(?![A-Z\d])/i.exec(this.rest())?.[0].toUpperCase() ?? '';
    if (word === 'END') this.statement = { kind: 'END', span: this.advance(word.length, 'keyword') };
    else if (PARAMETERS[word]) this.parseParameter(word, PARAMETERS[word].max);
    else this.parseEquation();
  }

  private parseParameter(name: string, max: number): void {
    const assignment: Assignment = { kind: 'parameter', name, span: this.advance(name.length, 'parameter') };
    this.statement = assignment;
    this.expect('=');
    const rest = this.rest();
    assignment.valueSpan = this.ahead(/^\d*/.exec(rest)![0].length);
    assignment.value = this.number(name, max);
  }

  private parseEquation(): void {
    const target = this.operand('assigned') ?? this.fail('a parameter, an output, a variable, a timer or END');
    const equation: Equation = { kind: 'equation', target, operands: this.operands, alarms: this.alarms };
    this.statement = equation;
    if (target.kind === 'T') {
      const open = this.take(/^[[(]/, 'punctuation') ?? this.fail('the start and stretch delays, as in T1[10,0]');
      const start = this.number('a start delay', 255) ?? 0;
      this.expect(',');
      equation.delays = { start, stretch: this.number('a stretch delay', 255) ?? 0 };
      this.expect(open === '[' ? ']' : ')');
    }
    this.expect('=');
    equation.value = this.sum();
  }

  /** OR and XOR bind alike, from the left, and less tightly than AND (3.3.2). */
  private sum(): Expression {
    let left = this.product();
    for (let word; (word = this.take(/^(OR|XOR|\+)/i, 'keyword'));)
      left = { kind: word.toUpperCase() === 'XOR' ? 'XOR' : 'OR', left, right: this.product() };
    return left;
  }

  private product(): Expression {
    let left = this.factor();
    while (this.take(/^(AND|\.)/i, 'keyword')) left = { kind: 'AND', left, right: this.factor() };
    return left;
  }

  private factor(): Expression {
    if (this.take(/^(NOT|\^)/i, 'keyword')) return { kind: 'NOT', operand: this.factor() };
    if (/^NA/i.test(this.rest())) return this.newAlarm();
    if (!this.rest().startsWith('(')) return this.read('an operand');
    const span = this.advance(1, 'punctuation');
    if (++this.depth === DEEPEST_NESTING + 1)
      this.problems.push(
        error(span, `Target Stack Error: brackets nest more than ${DEEPEST_NESTING} deep. Move a part to a variable.`),
      );
    const inner = this.sum();
    if (!this.take(/^\)/, 'punctuation')) this.fail('AND, OR, XOR or ")"');
    this.depth--;
    return inner;
  }

  private newAlarm(): NewAlarm {
    const single = 'a single operand (NA takes no expression: assign it to a variable first)';
    const span = this.advance(2, 'keyword');
    this.expect('(');
    const reset = this.read(single);
    if (!this.take(/^;/, 'punctuation')) this.fail('";" after the reset operand of NA');
    const sets = [this.read(single)];
    while (this.take(/^,/, 'punctuation')) sets.push(this.read(single));
    if (!this.take(/^\)/, 'punctuation')) this.fail('"," or ")" (NA takes no expression)');
    const alarm: NewAlarm = { kind: 'NA', reset, sets, span };
    this.alarms.push(alarm);
    return alarm;
  }

  private read(expected: string): Operand {
    const operand = this.operand('read');
    if (operand) {
      this.operands.push(operand);
      return operand;
    }
    const hint = shapeHint(this.rest());
    if (!hint) return this.fail(expected);
    const output = /^O\d+/i.exec(this.rest())?.[0];
    const fix = output
      ? { title: `Change to ${output}N`, span: this.ahead(output.length), text: `${output}N` }
      : undefined;
    return this.giveUp(hint, fix);
  }

  private operand(side: 'read' | 'assigned'): Operand | undefined {
    const found = scanOperand(this.rest(), { line: this.line, column: this.at + 1 }, side);
    if (!found) return undefined;
    const { column, endColumn } = found.operand.span;
    this.problems.push(...found.problems);
    this.advance(endColumn - column, side === 'read' ? 'operand' : 'target');
    return found.operand;
  }

  private number(what: string, max: number): number | undefined {
    const given = /^-?\d+/.exec(this.rest())?.[0] ?? this.fail('a number');
    const problem = rangeError(this.advance(given.length, 'number'), given, [what, 0, max]);
    if (problem) this.problems.push(problem);
    return problem ? undefined : Number(given);
  }

  /** What is left, after any blanks. */
  private rest(): string {
    while (this.at < this.text.length && ' \t\f\x1a'.includes(this.text[this.at]!)) this.at++;
    return this.text.slice(this.at);
  }

  private finished(): boolean {
    return /^(;|$)/.test(this.rest());
  }

  private take(pattern: RegExp, colour: Colour): string | undefined {
    const taken = pattern.exec(this.rest())?.[0];
    if (taken) this.advance(taken.length, colour);
    return taken;
  }

  private expect(character: string): void {
    if (!this.rest().startsWith(character)) this.fail(`"${character}"`);
    this.advance(1, 'punctuation');
  }

  private ahead(length: number): Range {
    return { line: this.line, column: this.at + 1, endColumn: this.at + 1 + length };
  }

  private advance(length: number, colour: Colour): Range {
    const span = this.ahead(length);
    this.colour(colour);
    this.at += length;
    return span;
  }

  private colour(colour: Colour): void {
    this.colours.push({ column: this.at + 1, colour });
  }

  private nextWord(): string {
    return /^([A-Z\d/:]+|.)/isu.exec(this.rest())?.[0] ?? '';
  }

  private fail(expected: string): never {
    const word = this.nextWord();
    const code = word.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
    const found = !word ? 'the end of the line' : /^[ -~]/.test(word) ? `"${word}"` : `the character U+${code}`;
    const batch = 'Make every odd space a plain one';
    const fix = /^\s$/.test(word)
      ? { title: 'Change to a plain space', span: this.ahead(1), text: ' ', batch }
      : undefined;
    return this.giveUp(`expected ${expected}, found ${found}`, fix);
  }

  private giveUp(message: string, fix?: Fix): never {
    this.problems.push(error(this.ahead(this.nextWord().length), `Syntax Error: ${message}`, fix));
    throw GIVE_UP;
  }
}
