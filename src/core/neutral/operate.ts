// What each operator does to numbers, and to their ranges.
import type { Comparator, Operator, Range } from './signal';

export function operate(operator: Operator, values: readonly number[]): number {
  const [a = 0, b = 0, c = 0] = values;
  switch (operator.kind) {
    case 'not':
      return 1 - a;
    case 'and':
    case 'min':
      return Math.min(...values);
    case 'or':
    case 'max':
      return Math.max(...values);
    case 'xor':
      return sum(values) % 2;
    case 'select':
      return a ? b : c;
    case 'compare':
      return Number(compares(a, operator.comparator, b));
    case 'add':
      return sum(values);
    case 'subtract':
      return a - b;
    // Adding 0 turns -0 into 0.
    case 'multiply':
      return a * b + 0;
    case 'divide':
      return b === 0 ? 0 : Math.trunc(a / b) + 0;
    case 'remainder':
      return b === 0 ? 0 : (a % b) + 0;
    case 'bits': {
      const [min] = rangeOfBits(operator.width, operator.signed);
      const size = 2 ** operator.width;
      return ((((Math.floor(a / 2 ** operator.shift) - min) % size) + size) % size) + min;
    }
    case 'convert':
      return operator.convert(a);
  }
}

/** A range that holds every result. */
export function rangeOf(operator: Operator, ranges: readonly Range[]): Range {
  const [a = [0, 0], b = [0, 0], c = [0, 0]] = ranges;
  const largest = Math.max(-a[0], a[1]);
  switch (operator.kind) {
    case 'select':
      return spanning([...b, ...c]);
    case 'add':
    case 'min':
    case 'max': {
      const [lows, highs] = [ranges.map(([low]) => low), ranges.map(([, high]) => high)];
      return [operate(operator, lows), operate(operator, highs)];
    }
    case 'subtract':
      return [a[0] - b[1], a[1] - b[0]];
    case 'multiply':
      return spanning(a.flatMap((x) => b.map((y) => x * y)));
    case 'divide':
    case 'remainder':
      return [a[0] < 0 || b[0] < 0 ? -largest : 0, largest];
    case 'bits':
      return rangeOfBits(operator.width, operator.signed);
    case 'convert': {
      let [min, max] = [Infinity, -Infinity];
      for (let value = a[0]; value <= a[1]; value++) {
        const converted = operator.convert(value);
        [min, max] = [Math.min(min, converted), Math.max(max, converted)];
      }
      return [min, max];
    }
    default:
      return [0, 1];
  }
}

export function rangeOfBits(width: number, signed: boolean): Range {
  return signed ? [-(2 ** (width - 1)), 2 ** (width - 1) - 1] : [0, 2 ** width - 1];
}

export function isWithin([low, high]: Range, [min, max]: Range): boolean {
  return low >= min && high <= max;
}

export function spanning(values: readonly number[]): Range {
  return [Math.min(...values), Math.max(...values)];
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function compares(left: number, comparator: Comparator, right: number): boolean {
  if (left === right) return comparator.includes('=');
  return comparator.includes(left < right ? '<' : '>');
}
