import { memoize } from '../../../core/memoize';
import { parseLine } from './line';
import {
  error,
  spanOf,
  type Assignment,
  type Equation,
  type Operand,
  type Problem,
  type Range,
  type Statement,
} from './syntax';

/** Far more than a chip's 8 kB can hold. */
export const MOST_LINES = 10_000;

export interface Source {
  lines: readonly string[];
  statements: Statement[];
  equations: Equation[];
  /** Every operand that is read, in order. */
  operands: Operand[];
  /** The last assignment of each. */
  parameters: Map<string, Assignment>;
  end?: Range;
  /** What is wrong with single lines. */
  problems: Problem[];
}

export const parseSource = memoize((lines: readonly string[]): Source => {
  const source: Source = { lines, statements: [], equations: [], operands: [], parameters: new Map(), problems: [] };
  lines.slice(0, MOST_LINES).forEach((text, index) => {
    const { statement, problems } = parseLine(text, index + 1);
    const stray = source.end && (statement ? spanOf(statement) : /^\s*;/.test(text) ? undefined : problems[0]?.span);
    if (stray) return void source.problems.push(error(stray, 'Syntax Error: only comments may follow END'));
    source.problems.push(...problems);
    if (!statement) return;
    source.statements.push(statement);
    if (statement.kind === 'END') source.end = statement.span;
    else if (statement.kind === 'parameter') source.parameters.set(statement.name, statement);
    else {
      source.equations.push(statement);
      source.operands.push(...statement.operands);
    }
  });
  if (lines.length > MOST_LINES)
    source.problems.push(
      error(
        { line: MOST_LINES + 1, column: 1, endColumn: 1 },
        `The source has ${lines.length} lines, and the limit is ${MOST_LINES}`,
      ),
    );
  return source;
});

/** All that its equations set or read, in order. */
export function everyOperand({ equations }: Source): Operand[] {
  return equations.flatMap(({ target, operands }) => [target, ...operands]);
}

export function parameterOf(source: Source, name: string): number | undefined {
  return source.parameters.get(name)?.value;
}

/** The first operand for each key. One with no key is left out. */
export function firstOfEach<K>(
  operands: readonly Operand[],
  keyOf: (operand: Operand) => K | undefined,
): Map<K, Operand> {
  const first = new Map<K, Operand>();
  for (const operand of operands) {
    const key = keyOf(operand);
    if (key !== undefined && !first.has(key)) first.set(key, operand);
  }
  return first;
}

/** The controllers that it needs to hear, its own address among them if it reads its own inputs. */
export function stationsRead(source: Source): Map<number, Operand> {
  return firstOfEach(source.operands, ({ kind, unit, number }) =>
    kind === 'I' ? unit : kind === 'IR' ? number : undefined,
  );
}

/** Those whose silence is a network fault: all that it reads, but itself only if it has an IR of its own address. */
export function stationsWatched(source: Source, address: number): number[] {
  const watchesItself = source.operands.some(({ kind, number }) => kind === 'IR' && number === address);
  return [...stationsRead(source).keys()].filter((read) => read !== address || watchesItself);
}

/** Stands for the local panel of a controller that has none. */
export const NO_PANEL = -1;

export function panelOf(source: Source, { kind, unit, number }: Operand): number | undefined {
  return kind === 'Z' ? (unit ?? parameterOf(source, 'RZDU') ?? NO_PANEL) : kind === 'PR' ? number : undefined;
}

export function panelsRead(source: Source): Map<number, Operand> {
  return firstOfEach(source.operands, (operand) => panelOf(source, operand));
}
