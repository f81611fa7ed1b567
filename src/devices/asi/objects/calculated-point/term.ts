// What a Calculated Point works out, as a tree of whole-number operations on counts.
import type { NumberFormat } from '../../../../core/format';
import { formatHandle } from '../../model/handle';
import type { Instance } from '../../model/instance';
import type { Row } from '../../model/row';
import { parametersOf, REGISTERS, stepRows, variableOf, variableRows, type StepRows } from './steps';

/** A point that a variable reads. */
export interface Operand {
  kind: 'operand';
  /** Empty while the variable is not set. */
  handle: string;
  format: NumberFormat;
  /** The variable's letter, once it has one. */
  variable?: string;
}

export interface Constant {
  kind: 'constant';
  counts: number;
  variable?: string;
}

const OPERATIONS = ['Add', 'Subtract', 'Multiply', 'Divide', 'High limit', 'Low limit', 'Negate', 'Average'] as const;

export interface Operation {
  kind: (typeof OPERATIONS)[number];
  of: Term[];
}

export type Term = Operand | Constant | Operation;

export function isOperation(term: Term): term is Operation {
  return 'of' in term;
}

export function leavesOf(term: Term): (Operand | Constant)[] {
  return isOperation(term) ? term.of.flatMap(leavesOf) : [term];
}

export function variableTerm(instance: Instance, row: Row): Operand | Constant {
  const handle = instance.handle(row);
  const variable = row.key.slice(-1);
  if (handle && 'constant' in handle) return { kind: 'constant', counts: handle.constant, variable };
  return { kind: 'operand', handle: formatHandle(handle), format: instance.unitsOf(row) as NumberFormat, variable };
}

/**
 * What each register holds after the steps, by its label. One is missing if no term says what it holds: a remainder, a
 * value from the calculation before, or the answer of an unsigned or a bitwise function.
 */
export function termsOf(instance: Instance): ReadonlyMap<string, Term | undefined> {
  const held = new Map<string, Term | undefined>();
  const read = (parameter: Row): Term | undefined => {
    const variable = variableOf(instance, parameter);
    return variable ? variableTerm(instance, variable) : held.get(REGISTERS[instance.get(parameter)]?.label ?? '');
  };
  for (const step of stepRows(instance)) {
    const name = instance.label(step.function);
    if (name === 'Min, max, average') summarise(instance, held);
    else if (parametersOf(instance, step).length > 0)
      keep(instance, step, answerOf(name, parametersOf(instance, step).map(read)), held);
  }
  return held;
}

function answerOf(name: string, parameters: (Term | undefined)[]): Term | undefined {
  if (name === 'Put') return parameters[0];
  const kind = OPERATIONS.find((operation) => operation === name);
  return kind && parameters.every((term) => term !== undefined) ? { kind, of: parameters } : undefined;
}

function keep(instance: Instance, step: StepRows, answer: Term | undefined, held: Map<string, Term | undefined>): void {
  const register = REGISTERS[instance.get(step.destination)];
  if (!register) return;
  const [whole = ''] = register.label.split(' ');
  held.set(whole, register.double && instance.label(step.function) !== 'Divide' ? answer : undefined);
  if (register.double) held.set(`${whole} low`, answer).delete(`${whole} high`);
  else held.set(register.label, answer);
}

function summarise(instance: Instance, held: Map<string, Term | undefined>): void {
  const of = variableRows(instance).flatMap((row): Term[] =>
    instance.handle(row) ? [variableTerm(instance, row)] : [],
  );
  held.clear();
  if (of.length === 0) return;
  const extreme = (kind: Operation['kind']): Term => of.reduce((all, next) => ({ kind, of: [all, next] }));
  held.set('Result low', { kind: 'Average', of });
  held.set('Intermediate low', extreme('High limit'));
  held.set('Intermediate high', extreme('Low limit'));
}
