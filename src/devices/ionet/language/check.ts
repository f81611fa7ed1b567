import { advice } from './advice';
import { compilerProblems, ramProblems, type Target } from './compiler-checks';
import type { Source } from './source';
import type { Problem } from './syntax';

export function inOrder(problems: Problem[]): Problem[] {
  return problems.sort((a, b) => a.span.line - b.span.line || a.span.column - b.span.column);
}

/** All that can be found in one source, with no network around it. */
export function checkSource(source: Source, target: Target): Problem[] {
  const errors = compilerProblems(source, target);
  const faulty = new Set(source.problems.map(({ span }) => span.line));
  const warnings = advice(source, target).filter(({ span }) => !faulty.has(span.line));
  return inOrder([...errors, ...ramProblems(source), ...warnings]);
}
