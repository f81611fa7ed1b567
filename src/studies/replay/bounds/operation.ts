// The neutral form's operators, on bounds.
import { operate } from '../../../core/neutral/operate';
import type { Operator, Range } from '../../../core/neutral/signal';
import { Bound, isDiscrete, type Fits } from './bound';

/** How many operations a conclusion is followed back through. The ways back can double with each. */
const DEEPEST = 10;

/** Where `work` leaves its result, so that it allocates nothing. */
const result = { low: 0, high: 0 };

export class Operation extends Bound {
  constructor(
    readonly operator: Operator,
    range: Range,
    operands: readonly Bound[],
  ) {
    super(range, operands);
  }

  override update(from: number): void {
    work(this);
    this.set(result.low, result.high, from);
  }

  override learn(fits: Fits, since: number, depth: number): void {
    if (depth > DEEPEST || this.low === this.high) return;
    for (const operand of this.operands) {
      const { low, high } = operand;
      if (low === high || this.operands.some((other) => other !== operand && other.changedAt > since)) continue;
      const fitsHere: Fits = (triedLow, triedHigh) => {
        [operand.low, operand.high] = [triedLow, triedHigh];
        work(this);
        [operand.low, operand.high] = [low, high];
        return fits(result.low, result.high);
      };
      const saysNothing = high - low === 1 && fitsHere(low, low) && fitsHere(high, high);
      if (!saysNothing) operand.learn(fitsHere, since, depth + 1);
    }
  }

  override isKnown(): boolean {
    const { low, high, operands, operator } = this;
    if (low === high || isDiscrete(this.range)) return low === high;
    if (operator.kind !== 'select') return operands.every((operand) => operand.isKnown());
    return operands[0]!.isKnown() && operands[operands[0]!.isOn ? 1 : 2]!.isKnown();
  }
}

function give(low: number, high: number): void {
  result.low = low;
  result.high = high;
}

function work({ operator, operands, range }: Operation): void {
  const a = operands[0]!;
  const b = operands[1] ?? a;
  switch (operator.kind) {
    case 'not':
      return give(1 - a.high, 1 - a.low);
    case 'and':
    case 'min':
      return fold(operands, Math.min);
    case 'or':
    case 'max':
      return fold(operands, Math.max);
    case 'add':
      return fold(operands, sum);
    case 'subtract':
      return give(a.low - b.high, a.high - b.low);
    case 'select': {
      const [first, second] = [a.high > 0 ? b : operands[2]!, a.low > 0 ? b : operands[2]!];
      return give(Math.min(first.low, second.low), Math.max(first.high, second.high));
    }
    case 'compare': {
      const { comparator } = operator;
      const may = { '<': a.low < b.high, '=': a.low <= b.high && b.low <= a.high, '>': a.high > b.low };
      give(1, 0);
      for (const outcome of OUTCOMES) {
        if (!may[outcome]) continue;
        if (comparator.includes(outcome)) result.high = 1;
        else result.low = 0;
      }
      return;
    }
    case 'convert':
      if (a.low === a.range[0] && a.high === a.range[1]) return give(range[0], range[1]);
      give(Infinity, -Infinity);
      for (let value = a.low; value <= a.high; value++) include(operator.convert(value));
      return;
    case 'bits': {
      const [first, last] = [operate(operator, [a.low]), operate(operator, [a.high])];
      const unit = 2 ** operator.shift;
      const wraps = last - first !== Math.floor(a.high / unit) - Math.floor(a.low / unit);
      return wraps ? give(range[0], range[1]) : give(first, last);
    }
    default: {
      const isExact = operands.every(({ low, high }) => low === high);
      const isMonotone = operator.kind === 'multiply' || (operator.kind === 'divide' && (b.low > 0 || b.high < 0));
      if (!isExact && !isMonotone) return give(range[0], range[1]);
      give(Infinity, -Infinity);
      const rest = operands.slice(2).map(({ low }) => low);
      for (const x of [a.low, a.high]) for (const y of [b.low, b.high]) include(operate(operator, [x, y, ...rest]));
    }
  }
}

const OUTCOMES = ['<', '=', '>'] as const;

function sum(a: number, b: number): number {
  return a + b;
}

function include(value: number): void {
  give(Math.min(result.low, value), Math.max(result.high, value));
}

function fold(operands: readonly Bound[], combine: (a: number, b: number) => number): void {
  let { low, high } = operands[0]!;
  for (let index = 1; index < operands.length; index++) {
    low = combine(low, operands[index]!.low);
    high = combine(high, operands[index]!.high);
  }
  give(low, high);
}
