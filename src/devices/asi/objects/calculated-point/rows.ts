import { formatWithUnits, type Format } from '../../../../core/format';
import type { Instance } from '../../model/instance';
import {
  flag,
  handle,
  highByte,
  masked,
  MINUTES,
  numbered,
  SECONDS,
  signed,
  table,
  type Layout,
  type Row,
} from '../../model/row';

export const CALCULATION_LAYOUT: Layout = { size: 2, dynamic: 5, attributes: 26 };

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

const VARIABLES = ['X', 'A', 'B', 'C', 'D', 'E'] as const;

/** By the code that a step names it with. `at` is its first attribute. */
export const REGISTERS: Readonly<Record<number, { label: string; at: number; double: boolean }>> = {
  1: { label: 'Result', at: 0, double: true },
  9: { label: 'Result low', at: 0, double: false },
  10: { label: 'Result high', at: 1, double: false },
  2: { label: 'Intermediate', at: 3, double: true },
  3: { label: 'Intermediate low', at: 3, double: false },
  4: { label: 'Intermediate high', at: 4, double: false },
};

const VARIABLE_CODES: Readonly<Record<number, string>> = { 5: 'X', 6: 'A', 7: 'B', 8: 'C', 11: 'D', 12: 'E' };
const REGISTER_LABELS = Object.fromEntries(Object.entries(REGISTERS).map(([code, { label }]) => [code, label]));
const STEP_ATTRIBUTES = [6, 7, 8, 9, 22, 23, 24, 25];

const FUNCTION = numbered(Object.fromEntries(Object.entries(FUNCTIONS).map(([label, code]) => [code, label])));
const PARAMETER = numbered({ 0: 'None', ...REGISTER_LABELS, ...VARIABLE_CODES });
const DESTINATION = numbered({ 0: 'None', ...REGISTER_LABELS });

const period = (instance: Instance): Format => (instance.is('calculationInterval') ? MINUTES : SECONDS);

const KEEP_UNITS = ['None', 'Add', 'Subtract', 'Negate', 'Put', 'High limit', 'Low limit', 'Min, max, average'];

/** Sums, limits and averages are in the units of their variables, if those agree. Nothing else has units. */
function answerFormat(instance: Instance): Format {
  const plain: Format = { kind: 'number' };
  if (!stepRows(instance).every((step) => KEEP_UNITS.includes(instance.label(step.function)))) return plain;
  const formats = variableRows(instance).flatMap((row) => (instance.target(row) ? instance.unitsOf(row) : []));
  return new Set(formats.map((format) => formatWithUnits(1000, format))).size === 1 ? formats[0]! : plain;
}

const variables = VARIABLES.map((name, index) => [
  `variable${name}`,
  handle(10 + 2 * index, `Variable ${name}`, 'A point or a constant for the steps to use.', { expects: 'analog' }),
]);

const steps = STEP_ATTRIBUTES.flatMap((attribute, index) => {
  const nibble = (key: string, mask: number, label: string, help: string, format: Format): unknown[] => [
    `step${index + 1}${key}`,
    masked(attribute, mask, `Step ${index + 1} ${label}`, help, { format }),
  ];
  return [
    nibble('Function', 0x000f, 'function', 'The steps run in order, each time that it calculates.', FUNCTION),
    nibble('Parameter1', 0x0f00, 'parameter 1', 'The first operand.', PARAMETER),
    nibble('Parameter2', 0xf000, 'parameter 2', 'The second operand.', PARAMETER),
    nibble(
      'Destination',
      0x00f0,
      'destination',
      'A single word keeps only the low 16 bits of the answer.',
      DESTINATION,
    ),
  ];
});

const named = table(CALCULATION_LAYOUT, {
  resultLow: signed(0, 'Result low', 'The low word of the result: after a division, the quotient.', {
    formatFor: answerFormat,
  }),
  resultHigh: signed(1, 'Result high', 'The high word of the result: after a division, the remainder.', {
    offered: true,
  }),
  intermediateLow: signed(3, 'Intermediate low', 'The low word of the second register.', {
    offered: true,
    formatFor: answerFormat,
  }),
  intermediateHigh: signed(4, 'Intermediate high', 'The high word of the second register.', { offered: true }),
  enableStatus: flag(2, 0, 'Enable status', 'Whether the scan found it enabled.'),
  calculationError: flag(2, 1, 'Calculation error', 'The last calculation overflowed, or divided by zero.', {
    format: { kind: 'flag', on: 'Error', off: 'OK' },
    offered: true,
  }),
  averageNumber: masked(2, 0xf0, 'Values averaged', 'How many variables went into the average.', { since: '740A 1.8' }),
  calculationTimer: highByte(2, 'Next calculation in', 'Counts down to the next calculation.', { formatFor: period }),
  enabled: flag(5, 0, 'Enabled', 'While it is not enabled, its registers keep their values.'),
  calculationTime: highByte(5, 'Calculate every', 'How often the steps run. 0 counts as 1.', { formatFor: period }),
  calculationInterval: flag(5, 1, 'Counts in', 'The units of the calculation time.', {
    format: numbered({ 0: 'Seconds', 1: 'Minutes' }),
  }),
});

export const CALCULATION_ROWS = {
  ...named,
  ...table<string>(CALCULATION_LAYOUT, Object.fromEntries([...variables, ...steps])),
};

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
