// Writes a term as people would type it.
import { leavesOf, type Operand, type Term } from '../../objects/calculated-point/term';

const SIGNS = { Add: '+', Subtract: '-', Multiply: '*', Divide: '/' };
const FUNCTIONS = { 'High limit': 'min', 'Low limit': 'max', Average: 'average' };
const [SUM, PRODUCT, ATOM] = [0, 1, 2];

/** With `inCounts`, a point that has a scale is marked with # and every number is in counts. */
export function writeTerm(whole: Term, nameOf: (operand: Operand) => string, inCounts = false): string {
  const scaleIn = (term: Term): number | undefined =>
    inCounts ? 1 : leavesOf(term).flatMap((leaf) => (leaf.kind === 'operand' ? (leaf.format.scale ?? []) : []))[0];

  /** `binding` is how tightly its place binds, and `scale` what a constant's count is worth there. */
  function write(term: Term, binding: number, scale: number): string {
    const within = (level: number, text: string): string => (level < binding ? `(${text})` : text);
    if (term.kind === 'constant') return writeNumber(term.counts, scale);
    if (term.kind === 'operand') return `${inCounts && term.format.scale ? '#' : ''}${nameOf(term)}`;
    const [a, b] = term.of as [Term, Term];
    const shared = scaleIn(term) ?? scale;
    switch (term.kind) {
      case 'Negate':
        return within(PRODUCT, `-${write(a, ATOM, shared)}`);
      case 'Add':
      case 'Subtract':
        return within(SUM, `${write(a, SUM, shared)} ${SIGNS[term.kind]} ${write(b, PRODUCT, shared)}`);
      case 'Multiply':
      case 'Divide':
        return within(PRODUCT, `${write(a, PRODUCT, 1)} ${SIGNS[term.kind]} ${write(b, ATOM, 1)}`);
      default:
        return `${FUNCTIONS[term.kind]}(${term.of.map((part) => write(part, SUM, shared)).join(', ')})`;
    }
  }
  return write(whole, SUM, 1);
}

/** The shortest number that comes back to these counts. */
function writeNumber(counts: number, scale: number): string {
  const shortest = [0, 1, 2, 3, 4, 5]
    .map((decimals) => Number((counts * scale).toFixed(decimals)))
    .find((value) => Math.round(value / scale) === counts);
  return shortest === undefined ? `#${counts}` : String(shortest);
}
