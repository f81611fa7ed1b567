// Turns a formula in engineering units into whole-number operations on counts.
import { InputError } from '../../../../core/errors';
import type { Operation, Term } from '../../objects/calculated-point/term';
import { asProduct, type Formula, type Product } from './parse';

export const WORD = { min: -0x8000, max: 0x7fff };

/** What one count is worth. Nothing for bare counts, which take the scale of whatever they are added to. */
type Scale = number | undefined;

export interface InCounts {
  term: Term;
  scale: Scale;
  /** What had to be rounded. */
  notes: string[];
}

export function toCounts(formula: Formula): InCounts {
  const notes: string[] = [];
  const scale = scaleOf(formula);
  return { term: lower(formula, scale, notes), scale, notes };
}

function scaleOf(formula: Formula): Scale {
  if (formula.kind === 'number' || formula.kind === 'constant') return undefined;
  if (formula.kind === 'operand') return formula.format.scale ?? (formula.format.units ? 1 : undefined);
  if (formula.kind !== 'product') return finest(scalesOf(formula.of));
  const [over, under] = [scalesOf(formula.over), scalesOf(formula.under)];
  return under.length > 0 && under.length >= over.length ? 1 : finest(over);
}

function scalesOf(formulas: readonly Formula[]): number[] {
  return formulas.flatMap((formula) => scaleOf(formula) ?? []);
}

function finest(scales: readonly number[]): Scale {
  return scales.length > 0 ? Math.min(...scales) : undefined;
}

function unitsIn(formula: Formula): string | undefined {
  if (formula.kind === 'operand') return formula.format.units;
  return 'of' in formula ? formula.of.map(unitsIn).find(Boolean) : undefined;
}

/** A term whose counts are each worth `scale`. */
function lower(formula: Formula, scale: Scale, notes: string[]): Term {
  if (formula.kind === 'number') return constant(formula.value, scale, notes);
  if (formula.kind === 'constant') return { ...constant(formula.counts, undefined, notes), ...formula };
  if (formula.kind === 'product') return product(formula, scale, notes);
  if (formula.kind === 'operand') return product(asProduct(formula), scale, notes);

  const [one, other] = new Set(formula.of.flatMap((part) => unitsIn(part) ?? []));
  if (other)
    throw new InputError(`It puts ${one} and ${other} together. Multiply one of them by its factor, if only 1`);
  const of = formula.of.map((part) => lower(part, scale, notes));
  return { kind: formula.kind, of };
}

function constant(value: number, scale: Scale, notes: string[]): Term {
  const step = scale ?? 1;
  const counts = Math.round(value / step) + 0;
  const [least, most, held] = [WORD.min, WORD.max, counts].map((count) => shown(count * step));
  if (counts < WORD.min || counts > WORD.max)
    throw new InputError(`${shown(value)} does not fit in a word, which here holds ${least} to ${most}`);
  if (held !== shown(value)) {
    // No round number is a whole count of a loop's output, so there the nearest has to do.
    if (/^[0.]*1$/.test(String(step)))
      throw new InputError(`${shown(value)} cannot be held, as this part counts in steps of ${step}`);
    notes.push(`${shown(value)} is held as ${Number(held!.toPrecision(4))}.`);
  }
  return { kind: 'constant', counts };
}

/** It multiplies first and divides last, since each division drops its remainder. */
function product({ factor, over, under }: Product, scale: Scale, notes: string[]): Term {
  const worth = (parts: Formula[]): number => scalesOf(parts).reduce((all, next) => all * next, 1);
  const bare = over.length > 0 && scalesOf([...over, ...under]).length === 0;
  const ratio = bare ? factor : (factor * worth(over)) / worth(under) / (scale ?? 1);
  const [numerator, denominator] = fractionOf(ratio);
  const error = Math.abs(numerator / denominator / ratio - 1);
  if (error > 1e-3) throw new InputError(`It needs a factor of ${shown(ratio)}, which no two words can give`);
  if (error > 1e-9) notes.push(`A factor of ${shown(ratio)} is taken as ${numerator} / ${denominator}.`);

  const own = (part: Formula): Term => (part.kind === 'operand' ? part : lower(part, scaleOf(part), notes));
  const whole = (counts: number): Term => ({ kind: 'constant', counts });
  const chain = (kind: Operation['kind'], terms: Term[]): Term =>
    terms.reduce((all, next) => ({ kind, of: [all, next] }));
  const needed = over.length === 0 || Math.abs(numerator) !== 1;
  const multiplied = chain('Multiply', [...over.map(own), ...(needed ? [whole(numerator)] : [])]);
  const signed: Term = !needed && numerator < 0 ? { kind: 'Negate', of: [multiplied] } : multiplied;
  return chain('Divide', [signed, ...under.map(own), ...(denominator > 1 ? [whole(denominator)] : [])]);
}

/** The nearest fraction whose two parts each fit in a word, by continued fractions. */
export function fractionOf(value: number): [numerator: number, denominator: number] {
  const size = Math.abs(value);
  let [before, best] = [[0, 1] as [number, number], [1, 0] as [number, number]];
  for (let rest = size; Math.abs(best[0] / best[1] - size) > size * 1e-12; rest = 1 / (rest % 1)) {
    const next: [number, number] = [Math.floor(rest) * best[0] + before[0], Math.floor(rest) * best[1] + before[1]];
    if (!(Math.max(...next) <= WORD.max)) break;
    [before, best] = [best, next];
  }
  return [value < 0 ? -best[0] : best[0], best[1]];
}

function shown(value: number): number {
  return Number(value.toPrecision(10));
}
