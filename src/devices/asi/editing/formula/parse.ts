// Reads a formula such as `(Zone 1 + Zone 2) / 2`, whose numbers are in engineering units.
import { InputError } from '../../../../core/errors';
import type { Constant, Operand } from '../../objects/calculated-point/term';

export type Formula =
  | { kind: 'number'; value: number }
  | Constant
  | Operand
  | { kind: 'Add' | 'Subtract' | 'High limit' | 'Low limit' | 'Average'; of: Formula[] }
  | Product;

/** `factor` times all of `over`, divided by all of `under`. */
export interface Product {
  kind: 'product';
  factor: number;
  over: Formula[];
  under: Formula[];
}

/** Finds the name at the start of a text. Throws an `InputError` if there is none. */
export type ReadName = (text: string) => { length: number; leaf: Operand | Constant };

const LONGEST = 400;
const NUMBER = /^(\d+\.?\d*|\.\d+)(?=\s*($|[-+*/(),−×÷^]))/;

const FUNCTIONS: Readonly<Record<string, (of: Formula[]) => Formula | undefined>> = {
  min: (of) => (of.length < 2 ? undefined : of.reduce((all, next) => combine('High limit', all, next))),
  max: (of) => (of.length < 2 ? undefined : of.reduce((all, next) => combine('Low limit', all, next))),
  average: (of) => (of.length < 2 ? undefined : { kind: 'Average', of }),
  abs: ([value, more]) => (more ? undefined : combine('Low limit', value!, negated(value!))),
  limit: ([value, low, high, more]) =>
    high && !more ? combine('Low limit', combine('High limit', value!, high), low!) : undefined,
};
const USAGE = 'min(a, b), max(a, b), average(a, b), abs(a) and limit(a, low, high)';

export function parseFormula(text: string, readName: ReadName): Formula {
  if (text.length > LONGEST) throw new InputError(`A formula has at most ${LONGEST} characters`);
  let rest = text.replace(/^\s*=/, '').trim();

  const skip = (length: number): void => void (rest = rest.slice(length).trimStart());
  const take = (pattern: RegExp): string | undefined => {
    const [found] = pattern.exec(rest) ?? [];
    if (found) skip(found.length);
    return found;
  };
  const expected = (what: string): InputError =>
    new InputError(rest ? `Expected ${what} at "${rest}"` : `The formula ends too soon: expected ${what}`);

  function sum(): Formula {
    let all = product();
    for (let sign; (sign = take(/^[-+−]/));) all = combine(sign === '+' ? 'Add' : 'Subtract', all, product());
    return all;
  }

  function product(): Formula {
    let all = signed();
    for (let sign; (sign = take(/^[*×/÷]/));) all = times(all, '*×'.includes(sign) ? signed() : inverse(signed()));
    return all;
  }

  function signed(): Formula {
    if (take(/^[-−]/)) return negated(signed());
    take(/^\+/);
    const counts = take(/^#-?\d+(?![\d.])(?=\s*($|[-+*/(),−×÷]))/);
    if (counts) return { kind: 'constant', counts: Number(counts.slice(1)) };
    if (NUMBER.test(rest)) return { kind: 'number', value: Number(take(NUMBER)) };
    if (take(/^\(/)) return closed(sum());
    const name = take(/^(min|max|average|avg|abs|limit)\s*\(/i);
    if (name) return call(name.slice(0, -1).trim().toLowerCase().replace('avg', 'average'));
    if (/^($|[*×/÷),^])/.test(rest)) throw expected('a name or a number');
    const inCounts = take(/^#/);
    const { length, leaf } = readName(rest);
    skip(length);
    return inCounts && leaf.kind === 'operand' ? { ...leaf, format: { kind: 'number' } } : leaf;
  }

  function call(name: string): Formula {
    const of = [sum()];
    while (take(/^[,;]/)) of.push(sum());
    const formula = closed(FUNCTIONS[name]!(of));
    if (!formula) throw new InputError(`${name} cannot take ${of.length}. The functions are ${USAGE}`);
    return formula;
  }

  function closed<T>(inner: T): T {
    if (!take(/^\)/)) throw expected('")"');
    return inner;
  }

  const formula = sum();
  if (/^,\d/.test(rest)) throw new InputError('Use a decimal point, and no thousands separator');
  if (rest) throw new InputError(`${expected('+, −, × or ÷').message}. Beside those it has only ${USAGE}`);
  return formula;
}

const OF_NUMBERS = {
  Add: (a: number, b: number) => a + b,
  Subtract: (a: number, b: number) => a - b,
  'High limit': Math.min,
  'Low limit': Math.max,
};

function combine(kind: keyof typeof OF_NUMBERS, a: Formula, b: Formula): Formula {
  if (a.kind !== 'number' || b.kind !== 'number') return { kind, of: [a, b] };
  return { kind: 'number', value: OF_NUMBERS[kind](a.value, b.value) };
}

export function asProduct(formula: Formula): Product {
  if (formula.kind === 'product') return formula;
  if (formula.kind === 'number') return { kind: 'product', factor: formula.value, over: [], under: [] };
  return { kind: 'product', factor: 1, over: [formula], under: [] };
}

function times(left: Formula, right: Formula): Formula {
  const [a, b] = [asProduct(left), asProduct(right)];
  const [factor, over, under] = [a.factor * b.factor, [...a.over, ...b.over], [...a.under, ...b.under]];
  return over.length + under.length === 0
    ? { kind: 'number', value: factor }
    : { kind: 'product', factor, over, under };
}

function inverse(formula: Formula): Product {
  const { factor, over, under } = asProduct(formula);
  if (factor === 0) throw new InputError('It divides by zero');
  return { kind: 'product', factor: 1 / factor, over: under, under: over };
}

function negated(formula: Formula): Formula {
  return times({ kind: 'number', value: -1 }, formula);
}
