// How far a term's value can go, by interval arithmetic.
import { isOperation, type Operand, type Term } from '../../objects/calculated-point/term';
import { givesDouble, spelledOut, takesDouble } from './assemble';
import { WORD } from './counts';

export type Range = readonly [least: number, most: number];

/** Nothing for a point whose range is not known. */
export type RangeOfPoint = (operand: Operand) => Range | undefined;

export function rangeOf(term: Term, ofPoint: RangeOfPoint): Range | undefined {
  if (term.kind === 'constant') return [term.counts, term.counts];
  if (term.kind === 'operand') return ofPoint(term);
  if (term.kind === 'Average') return rangeOf(spelledOut(term), ofPoint);
  const ranges = term.of.map((part) => rangeOf(part, ofPoint));
  if (!ranges.every((range) => range !== undefined)) return undefined;
  const [first, second = first] = ranges as [Range, Range?];
  if (term.kind === 'Divide' && second[0] <= 0 && second[1] >= 0) return undefined;
  const operate = OPERATE[term.kind];
  const corners = first.flatMap((a) => second.map((b) => operate(a, b) + 0));
  return [Math.min(...corners), Math.max(...corners)];
}

const OPERATE = {
  Add: (a: number, b: number) => a + b,
  Subtract: (a: number, b: number) => a - b,
  Negate: (a: number) => -a,
  Multiply: (a: number, b: number) => a * b,
  Divide: (a: number, b: number) => Math.trunc(a / b),
  'High limit': Math.min,
  'Low limit': Math.max,
};

/** The first part that has to fit in a word and may not, with the value that it reaches. */
export function overflowIn(
  term: Term,
  ofPoint: RangeOfPoint,
  double = false,
): { part: Term; reaches: number } | undefined {
  if (!isOperation(term)) return undefined;
  if (term.kind === 'Average') return overflowIn(spelledOut(term), ofPoint, double);
  for (const [at, part] of term.of.entries()) {
    // A sum that wraps on the way comes out right, so long as its end fits.
    const inner = overflowIn(part, ofPoint, takesDouble(term, at, true));
    if (inner) return inner;
  }
  if (double && givesDouble(term)) return undefined;
  const reaches = rangeOf(term, ofPoint)?.find((end) => end < WORD.min || end > WORD.max);
  return reaches === undefined ? undefined : { part: term, reaches };
}
