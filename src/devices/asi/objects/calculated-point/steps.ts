// Object 22: what a Calculated Point's steps are made of.
import type { Instance } from '../../model/instance';
import type { Row } from '../../model/row';

export const FUNCTIONS = {
  None: 0,
  Add: 1,
  Subtract: 2,
  Negate: 3,
  NOT: 4,
  Multiply: 5,
  Divide: 6,
  'Multiply unsigned': 7,
  'Divide unsigned': 8,
  Swap: 9,
  Put: 10,
  'High limit': 11,
  'Low limit': 12,
  'Min, max, average': 15,
} as const;

export const VARIABLES = ['X', 'A', 'B', 'C', 'D', 'E'] as const;

/** By the code that a step names it with. `at` is its first attribute. */
export const REGISTERS: Readonly<Record<number, { label: string; at: number; double: boolean }>> = {
  1: { label: 'Result', at: 0, double: true },
  9: { label: 'Result low', at: 0, double: false },
  10: { label: 'Result high', at: 1, double: false },
  2: { label: 'Intermediate', at: 3, double: true },
  3: { label: 'Intermediate low', at: 3, double: false },
  4: { label: 'Intermediate high', at: 4, double: false },
};

export const VARIABLE_CODES: Readonly<Record<number, string>> = { 5: 'X', 6: 'A', 7: 'B', 8: 'C', 11: 'D', 12: 'E' };
export const STEP_ATTRIBUTES = [6, 7, 8, 9, 22, 23, 24, 25];

export interface StepRows {
  function: Row;
  parameter1: Row;
  parameter2: Row;
  destination: Row;
}

export function stepRows(instance: Instance): StepRows[] {
  return STEP_ATTRIBUTES.map((_, index) => ({
    function: instance.row(`step${index + 1}Function`),
    parameter1: instance.row(`step${index + 1}Parameter1`),
    parameter2: instance.row(`step${index + 1}Parameter2`),
    destination: instance.row(`step${index + 1}Destination`),
  }));
}

export function variableRows(instance: Instance): Row[] {
  return VARIABLES.map((name) => instance.row(`variable${name}`));
}

/** The handle behind a parameter, if it names a variable. */
export function variableOf(instance: Instance, parameter: Row): Row | undefined {
  const name = VARIABLE_CODES[instance.get(parameter)];
  return name ? instance.row(`variable${name}`) : undefined;
}

/** The parameters that the step's function reads. */
export function parametersOf(instance: Instance, step: StepRows): Row[] {
  const { None, Negate, NOT, Swap, Put, 'Low limit': last } = FUNCTIONS;
  const code = instance.get(step.function);
  if (code === None || code > last) return [];
  return [Negate, NOT, Swap, Put].some((unary) => unary === code)
    ? [step.parameter1]
    : [step.parameter1, step.parameter2];
}
