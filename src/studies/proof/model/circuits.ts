// Arithmetic on numbers in two's complement, the lowest bit first.
import type { Comparator, Operator } from '../../../core/neutral/signal';
import { FALSE, not, TRUE, type Bit, type Gates } from './gates';

/** Gives an operand's bits at any width. */
type Operand = (width: number) => Bit[];
type Circuit = (gates: Gates, operands: Operand[], width: number) => Bit[];

/** It holds the sum of a few double words, with its sign. */
const WIDEST = 36;

export function circuitFor(operator: Operator): Circuit | undefined {
  switch (operator.kind) {
    case 'add':
      return (gates, terms, width) => terms.map((term) => term(width)).reduce((a, b) => sum(gates, a, b, FALSE));
    case 'subtract':
      return (gates, [a, b], width) => sum(gates, a!(width), b!(width).map(not), TRUE);
    case 'select':
      return (gates, [flag, a, b], width) => select(gates, flag!(1)[0]!, a!(width), b!(width));
    case 'compare':
      return (gates, [a, b]) => [compare(gates, a!(WIDEST), operator.comparator, b!(WIDEST))];
    case 'min':
    case 'max':
      return (gates, [a, b], width) => {
        const takesFirst = compare(gates, a!(WIDEST), operator.kind === 'min' ? '<' : '>', b!(WIDEST));
        return select(gates, takesFirst, a!(width), b!(width));
      };
    case 'bits':
      return (_, [a], width) => a!(operator.shift + width).slice(operator.shift);
    default:
      return undefined;
  }
}

function sum(gates: Gates, a: readonly Bit[], b: readonly Bit[], carryIn: Bit): Bit[] {
  let carry = carryIn;
  return a.map((bit, place) => {
    const differ = gates.xor(bit, b[place]!);
    const total = gates.xor(differ, carry);
    carry = gates.select(differ, carry, bit);
    return total;
  });
}

function select(gates: Gates, flag: Bit, a: readonly Bit[], b: readonly Bit[]): Bit[] {
  return a.map((bit, place) => gates.select(flag, bit, b[place]!));
}

/** From the highest bit down, which keeps each step small when both numbers are curves. */
function compare(gates: Gates, a: readonly Bit[], comparator: Comparator, b: readonly Bit[]): Bit {
  let [equal, less] = [TRUE, FALSE];
  for (let place = a.length - 1; place >= 0; place--) {
    const [smaller, larger] = place === a.length - 1 ? [b[place]!, a[place]!] : [a[place]!, b[place]!];
    less = gates.or(less, gates.and(equal, not(smaller), larger));
    equal = gates.and(equal, not(gates.xor(smaller, larger)));
  }
  const atMost = gates.or(less, equal);
  return { '<': less, '<=': atMost, '=': equal, '>=': not(less), '>': not(atMost) }[comparator];
}
