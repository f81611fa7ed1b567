import type { Format } from '../../../../core/format';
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
} from '../../model/row';
import { FUNCTIONS, REGISTERS, STEP_ATTRIBUTES, VARIABLE_CODES, VARIABLES } from './steps';
import { registerFormat } from './units';

export const CALCULATION_LAYOUT: Layout = { size: 2, dynamic: 5, attributes: 26 };

const REGISTER_LABELS = Object.fromEntries(Object.entries(REGISTERS).map(([code, { label }]) => [code, label]));

const FUNCTION = numbered(Object.fromEntries(Object.entries(FUNCTIONS).map(([label, code]) => [code, label])));
const PARAMETER = numbered({ 0: 'None', ...REGISTER_LABELS, ...VARIABLE_CODES });
const DESTINATION = numbered({ 0: 'None', ...REGISTER_LABELS });

const period = (instance: Instance): Format => (instance.is('calculationInterval') ? MINUTES : SECONDS);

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
    formatFor: (instance) => registerFormat(instance, 'Result low'),
  }),
  resultHigh: signed(1, 'Result high', 'The high word of the result: after a division, the remainder.', {
    offered: true,
  }),
  intermediateLow: signed(3, 'Intermediate low', 'The low word of the second register.', {
    offered: true,
    formatFor: (instance) => registerFormat(instance, 'Intermediate low'),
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
