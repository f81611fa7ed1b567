import { advice } from './advice';
import { compilerProblems, ramProblems, type Target } from './compiler-checks';
import type { Source } from './source';
import type { Problem } from './syntax';

export function inOrder(problems: Problem[]): Problem[] {
  return problems.sort((a, b) => a.span.line - b.span.line || a.span.column - b.span.column);
}

/** A line with an error may have been misread, so it gets no warnings. */
export function onSoundLines(source: Source, warnings: Problem[]): Problem[] {
  const faulty = new Set(source.problems.map(({ span }) => span.line));
  return warnings.filter(({ span }) => !faulty.has(span.line));
}

/** All that can be found in one source, with no network around it. */
export function checkSource(source: Source, target: Target): Problem[] {
  const warnings = onSoundLines(source, advice(source, target));
  return inOrder([...compilerProblems(source, target), ...ramProblems(source), ...warnings]);
}
