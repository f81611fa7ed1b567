import { signedWord } from '../../../../core/value';
import type { Instance } from '../../model/instance';
import type { Row } from '../../model/row';
import { fetchSigned, fetchWord, NO_SOURCE, setField, type Source } from '../../sim/scan';
import { CALCULATION_ROWS as rows } from './rows';
import { FUNCTIONS, REGISTERS, stepRows, variableOf, variableRows } from './steps';

/** A register or a variable. Only a register can be a double word. */
interface Operand {
  source: Source;
  double: boolean;
}

interface Step {
  code: number;
  first: Operand;
  second: Operand;
  destination: Operand;
}

export interface Calculation {
  base: number;
  steps: Step[];
  /** What Min, max, average takes: the variables that are set, other than to object 0. */
  variables: Source[];
}

export function compileCalculation(instance: Instance): Calculation {
  const register = (row: Row): Operand => {
    const found = REGISTERS[instance.get(row)];
    const source = found ? { at: instance.base + 2 * found.at, mask: 0xffff, test: false, valid: true } : NO_SOURCE;
    return { source, double: found?.double ?? false };
  };
  const operand = (row: Row): Operand => {
    const variable = variableOf(instance, row);
    return variable ? { source: instance.source(variable), double: false } : register(row);
  };
  const steps = stepRows(instance).map((step) => ({
    code: instance.get(step.function),
    first: operand(step.parameter1),
    second: operand(step.parameter2),
    destination: register(step.destination),
  }));
  const variables = variableRows(instance)
    .filter((row) => instance.target(row)?.instance.object.code !== 'ALO')
    .map((row) => instance.source(row));
  return {
    base: instance.base,
    steps: steps.filter(({ code }) => code !== FUNCTIONS.None),
    variables: variables.filter(({ valid }) => valid),
  };
}

/** Runs every step, and tells whether all went well. */
export function runCalculation(view: DataView, calculation: Calculation): boolean {
  let good = true;
  for (const step of calculation.steps) if (!runStep(view, calculation, step)) good = false;
  return good;
}

export function runStep(view: DataView, calculation: Calculation, { code, first, second, destination }: Step): boolean {
  const a = load(view, first);
  const b = load(view, second);
  switch (code) {
    case FUNCTIONS.Add:
      return store(view, destination, a + b);
    case FUNCTIONS.Subtract:
      return store(view, destination, a - b);
    case FUNCTIONS.Negate:
      return store(view, destination, -a);
    case FUNCTIONS.NOT:
      return store(view, destination, ~a);
    case FUNCTIONS.Multiply:
      return store(view, destination, signedWord(a) * signedWord(b));
    case FUNCTIONS['Multiply unsigned']:
      return store(view, destination, Math.imul(a & 0xffff, b & 0xffff));
    case FUNCTIONS.Divide:
      return divide(view, destination, a, signedWord(b), -0x8000);
    case FUNCTIONS['Divide unsigned']:
      return divide(view, destination, first.double ? a >>> 0 : fetchWord(view, first.source), b & 0xffff, 0);
    case FUNCTIONS.Swap:
      return store(view, destination, a >> 16);
    case FUNCTIONS.Put:
      return store(view, destination, signedWord(a));
    case FUNCTIONS['High limit']:
      return store(view, destination, Math.min(signedWord(a), signedWord(b)));
    case FUNCTIONS['Low limit']:
      return store(view, destination, Math.max(signedWord(a), signedWord(b)));
    case FUNCTIONS['Min, max, average']:
      return summarise(view, calculation);
    default:
      return true;
  }
}

export function load(view: DataView, { source, double }: Operand): number {
  return double ? view.getInt32(source.at, true) : fetchSigned(view, source);
}

/** False if the answer did not fit in 32 bits. */
function store(view: DataView, { source, double }: Operand, answer: number): boolean {
  if (double) view.setInt32(source.at, answer, true);
  else if (source.valid) view.setInt16(source.at, answer, true);
  return answer === (answer | 0);
}

/** The quotient is the low word, which starts from `least`, and the remainder the high word. */
function divide(view: DataView, destination: Operand, dividend: number, divisor: number, least: number): boolean {
  if (divisor === 0) return false;
  const quotient = Math.trunc(dividend / divisor);
  store(view, destination, ((dividend % divisor) << 16) | (quotient & 0xffff));
  return quotient >= least && quotient <= least + 0xffff;
}

function summarise(view: DataView, { base, variables }: Calculation): boolean {
  setField(view, base, rows.averageNumber, variables.length);
  if (variables.length === 0) return false;
  let sum = 0;
  let lowest = 0x7fff;
  let highest = -0x8000;
  for (const variable of variables) {
    const value = fetchSigned(view, variable);
    sum += value;
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
  }
  setField(view, base, rows.resultLow, Math.trunc(sum / variables.length));
  setField(view, base, rows.resultHigh, sum % variables.length);
  setField(view, base, rows.intermediateLow, lowest);
  setField(view, base, rows.intermediateHigh, highest);
  return true;
}
