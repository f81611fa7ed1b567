// What each calculation makes of columns T to W (4.4.2 to 4.4.4).
import type { Format } from '../../../core/format';
import { WEEKDAYS } from '../../../core/time';
import { LINES } from './codes';

type Signal = 'digital' | 'analog';

/** How a cell names another line. */
export interface LineUse {
  /** Left out, either will do. `own` is the signal of the line that holds the cell. */
  wants?: Signal | 'own';
  writes?: boolean;
}

interface Operand {
  label: string;
  format: Format;
  line?: LineUse;
}

type Operands = Partial<Record<'T' | 'U' | 'V' | 'W', Operand>>;

interface Calculation {
  title: string;
  gives: Signal | 'own';
  /** `inferred` follows the general rule of 4.4, though the table of output types leaves it out. */
  asOutput: 'documented' | 'inferred' | 'never';
  /** INVERT reverses its digital result. */
  inverts?: boolean;
  /** By CONST, which changes what some parameters mean. */
  operands(constant: number): Operands;
}

export function lineOperand(label: string, use: LineUse = {}): Operand {
  return { label, format: { kind: 'number', min: 0, max: LINES }, line: use };
}

/** Shown with its code, which is what the unit takes. */
export function coded(...labels: (string | undefined)[]): Format {
  return {
    kind: 'choice',
    choices: labels.flatMap((label, value) => (label ? [{ value, label: `${value} = ${label}` }] : [])),
  };
}

const digital = (label: string): Operand => lineOperand(label, { wants: 'digital' });
const analog = (label: string): Operand => lineOperand(label, { wants: 'analog' });
const code = (label: string, ...labels: string[]): Operand => ({ label, format: coded(...labels) });
const constant = (label: string, min = -32768, max = 32767): Operand => ({
  label,
  format: { kind: 'number', min, max },
});

const ENABLE = digital('Enabled by');
const MULTIPLIERS = ['× 1', '× 10', '× 100', '× 1000'];

function logic(title: string): Calculation {
  const operands = { T: digital('Source 1'), U: digital('Source 2'), V: digital('Source 3') };
  return { title, gives: 'digital', asOutput: 'documented', inverts: true, operands: () => operands };
}

// A digital point counts as 0 or 1 here, which is how states are added up.
function arithmetic(title: string): Calculation {
  const [T, U, V] = [lineOperand('Source 1'), lineOperand('Source 2'), lineOperand('Source 3')];
  return { title, gives: 'analog', asOutput: 'documented', operands: () => ({ T, U, V, W: constant('Constant') }) };
}

function changeDetect(title: string, source: Operand): Calculation {
  const [U, W] = [code('Output', 'momentary', 'latching'), code('Edge', 'both', 'leading', 'trailing')];
  return { title, gives: 'digital', asOutput: 'inferred', operands: () => ({ T: source, U, V: ENABLE, W }) };
}

const TABLE = {
  ADD: arithmetic('Add'),
  BAND: logic('And'),
  BMUX: {
    title: 'Select one of two',
    gives: 'own',
    asOutput: 'inferred',
    inverts: true,
    operands: () => ({
      T: lineOperand('While off', { wants: 'own' }),
      U: lineOperand('While on', { wants: 'own' }),
      V: digital('Selector'),
    }),
  },
  BOR: logic('Or'),
  BXOR: logic('One and only one'),
  CHDET1: changeDetect('Change of state', digital('Source')),
  CHDET8: changeDetect('Change in 8 bits', lineOperand('Source')),
  'CLIP-A': {
    title: 'Clip to limits',
    gives: 'analog',
    asOutput: 'never',
    operands: () => ({
      T: analog('Source'),
      U: code('Mode', 'source’s limits', 'source’s limits, %', 'own limits', 'own limits, %'),
      V: code('Full range is', ...MULTIPLIERS),
    }),
  },
  COPY: {
    title: 'Copy a field',
    gives: 'analog',
    asOutput: 'documented',
    operands: () => ({
      T: analog('Source'),
      U: code('Field', 'CURVALUE', 'MAX', 'MIN', 'HI LIMIT', 'LO LIMIT'),
      V: lineOperand('Offset index'),
    }),
  },
  CMPARE: {
    title: 'Compare',
    gives: 'digital',
    asOutput: 'inferred',
    inverts: true,
    operands: () => ({ T: analog('Source'), U: analog('Is at least') }),
  },
  CTDWN: {
    title: 'Count down',
    gives: 'digital',
    asOutput: 'never',
    operands: () => ({
      T: digital('Trigger'),
      U: analog('Starting value from'),
      V: ENABLE,
      W: constant('Starting value', 0),
    }),
  },
  CTRLR: {
    title: 'On and off at limits',
    gives: 'digital',
    asOutput: 'inferred',
    operands: () => ({ T: analog('High trigger'), U: analog('Low trigger'), V: ENABLE }),
  },
  CYCTMR: {
    title: 'Cycle timer',
    gives: 'digital',
    asOutput: 'documented',
    operands: () => ({
      T: constant('Time', 0),
      U: constant('Multiplied by', 0),
      V: ENABLE,
      W: code('Mode', 'pulse, seconds', 'pulse, tenths', 'square, seconds', 'square, tenths'),
    }),
  },
  DATEck: {
    title: 'Date compare',
    gives: 'digital',
    asOutput: 'never',
    inverts: true,
    operands: (mode) => ({
      T: mode === 1 ? analog('Month from') : constant('Month', 1, 12),
      U: mode === 1 ? analog('Day from') : constant('Day', 1, 31),
      W: code('Date is given by', 'constants', 'lines'),
    }),
  },
  DIV: {
    title: 'Divide',
    gives: 'analog',
    asOutput: 'inferred',
    operands: () => ({ T: analog('Dividend'), U: analog('Divisor'), V: code('Multiplier', ...MULTIPLIERS, '× 4096') }),
  },
  LATCH: {
    title: 'Latch',
    gives: 'digital',
    asOutput: 'inferred',
    operands: () => ({
      T: digital('Set by'),
      U: digital('Reset by'),
      V: ENABLE,
      W: code('Acts on', 'edges', 'levels'),
    }),
  },
  MULT: arithmetic('Multiply'),
  SUB: arithmetic('Subtract'),
  'TOD-OS': {
    title: 'Time of day',
    gives: 'digital',
    asOutput: 'inferred',
    operands: (mode) => ({
      ...([
        { T: constant('Hour (over 24: every hour)', 0), U: constant('Minute', 0, 59) },
        { T: constant('Start minute', 0, 59), U: constant('Stop minute', 0, 60) },
        { T: constant('Start hour', 0, 24), U: constant('Stop hour', 0, 24) },
      ][mode] ?? {}),
      V: { label: 'Days', format: { kind: 'bits', width: 7, names: WEEKDAYS } },
      W: code('Mode', 'for a minute', 'between minutes', 'between hours'),
    }),
  },
} satisfies Record<string, Calculation>;

export type CalculationName = keyof typeof TABLE;
export const CALCULATIONS: Record<CalculationName, Calculation> = TABLE;
export const CALCULATION_NAMES = Object.keys(TABLE) as CalculationName[];

/** As an output type, IN PT 3 is where the result goes, and the line's own value takes its place. */
export function operandsOf(name: CalculationName, constant: number, asOutput: boolean): Operands {
  const { operands, gives } = CALCULATIONS[name];
  if (!asOutput) return operands(constant);
  return { ...operands(constant), V: lineOperand('Destination', { wants: gives, writes: true }) };
}

/** DIV's and CLIP-A's IN PT 3. */
export function multiplierOf(code: number): number {
  return code === 1 ? 10 : code === 2 ? 100 : code === 3 ? 1000 : code === 4 ? 4096 : 1;
}
