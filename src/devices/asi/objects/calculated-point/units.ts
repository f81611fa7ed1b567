// The firmware works in bare counts. This finds what they are worth, where the steps leave no doubt.
import { toEngineering, type Format, type NumberFormat } from '../../../../core/format';
import { sameWorth } from '../../../../core/meaning';
import { degreesOf } from '../../../../core/units';
import type { Instance } from '../../model/instance';
import type { Row } from '../../model/row';
import { isOperation, termsOf, type Operation, type Term } from './term';

interface Measure {
  /** That of the points that it is made of. */
  format: NumberFormat;
  /** How far it moves when all of those points move by 1: an average by 1, a difference by 0. */
  gain: number;
  multiplied: boolean;
}

const PLAIN: NumberFormat = { kind: 'number' };

/** Nothing for a constant, for points that have no units or differ in them, and for a product of points. */
function measureOf(term: Term): Measure | undefined {
  if (term.kind === 'constant') return undefined;
  if (term.kind === 'operand')
    return term.format.units
      ? { format: term.format, gain: term.format.difference ? 0 : 1, multiplied: false }
      : undefined;
  const measures = term.of.filter(({ kind }) => kind !== 'constant').map(measureOf);
  const [first] = measures;
  const agree = (other: Measure | undefined): other is Measure => !!other && sameWorth(other.format, first!.format);
  if (!first || !measures.every(agree)) return undefined;
  const gain = gainOf(term);
  const multiplied = term.kind === 'Multiply' || term.kind === 'Divide' || measures.some((one) => one.multiplied);
  return gain === undefined ? undefined : { format: first.format, gain, multiplied };
}

function gainOf({ kind, of }: Operation): number | undefined {
  const [first, second] = of as [Term, Term?];
  const gains = of.map((term) => measureOf(term)?.gain);
  const [a, b] = gains;
  switch (kind) {
    case 'Add':
      return (a ?? 0) + (b ?? 0);
    case 'Subtract':
      return subtractsLike(of) ? 0 : (a ?? 0) - (b ?? 0);
    case 'Negate':
      return -a!;
    case 'Multiply':
      if (first.kind === 'constant') return first.counts * b!;
      return second?.kind === 'constant' ? a! * second.counts : undefined;
    case 'Divide':
      return second?.kind === 'constant' && second.counts !== 0 ? a! / second.counts : undefined;
    default:
      return gains.find((gain) => gain !== undefined);
  }
}

/** From here up, a constant that is taken from a temperature is one itself, as in "Zone - 72", and no distance. */
const LEAST_SETPOINT = { '°F': 32, '°C': 15 };

/** Whether one side is a constant of the other's own sort, so that the answer is a distance. */
function subtractsLike([first, second]: readonly Term[]): boolean {
  if (first?.kind === 'constant') return true;
  const format = first && measureOf(first)?.format;
  const degrees = degreesOf(format?.units);
  return second?.kind === 'constant' && !!degrees && toEngineering(second.counts, format!) >= LEAST_SETPOINT[degrees];
}

/** Sums, limits and weighted averages are in the units of their points. Any other product may be in anything. */
function keepsUnits({ gain, multiplied }: Measure): boolean {
  return !multiplied || Math.abs(gain - 1) < 1e-9;
}

export function termFormat(term: Term | undefined): NumberFormat {
  const measure = term && measureOf(term);
  return measure && keepsUnits(measure) ? { ...measure.format, difference: measure.gain === 0 } : PLAIN;
}

/** Whether it gives the same answer in other units, once its constants are converted. */
export function survivesConversion(instance: Instance): boolean {
  const term = termsOf(instance).get('Result low');
  const measure = term && measureOf(term);
  return !!measure && keepsUnits(measure) && [0, 1].includes(Math.round(measure.gain * 1e9) / 1e9);
}

export function registerFormat(instance: Instance, register: string): Format {
  return termFormat(termsOf(instance).get(register));
}

/** A constant that is added to a value, or limits it, is in that value's units. A factor has none. */
export function variableFormat(instance: Instance, variable: Row): NumberFormat {
  const formats: NumberFormat[] = [];
  const visit = (term: Term | undefined): void => {
    if (!term || !isOperation(term)) return;
    term.of.forEach(visit);
    if (!term.of.some((part) => part.kind === 'constant' && variable.key.endsWith(part.variable!))) return;
    const isFactor = term.kind === 'Multiply' || term.kind === 'Divide';
    const format = isFactor ? PLAIN : termFormat(term.of.find(({ kind }) => kind !== 'constant'));
    const isShift = term.kind === 'Add' || (term.kind === 'Subtract' && !subtractsLike(term.of));
    formats.push(isShift && format.units ? { ...format, difference: true } : format);
  };
  termsOf(instance).forEach(visit);
  const [first = PLAIN] = formats;
  return formats.every((other) => sameWorth(other, first) && other.difference === first.difference) ? first : PLAIN;
}
