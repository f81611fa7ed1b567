/** Binary inputs to a binary output: class 0. */
export interface Gate {
  kind: 'gate';
  inputs: 2 | 3;
  /** Bit `A + 2B + 4C` is the result. */
  truth: number;
}

/** Analog inputs to a binary output: class 1. It holds while A - B is from `low` to `high`. */
export interface Comparison {
  kind: 'comparison';
  signed: boolean;
  low: number;
  high: number;
}

/** Analog inputs to an analog output: class 2. */
export interface Pick {
  kind: 'highest' | 'lowest' | 'select';
  signed: boolean;
}

export type LogicType = (Gate | Comparison | Pick) & {
  /** Its name in project files too. */
  label: string;
  /** What its picture shows. */
  symbol: string;
  /** For a selector: the input that passes while the selector is high. */
  whenHigh?: 'A' | 'B';
};

const ANY = 0x20000;

function gate(label: string, symbol: string, rule: (a: boolean, b: boolean, c: boolean) => boolean): LogicType {
  let truth = 0;
  for (let row = 0; row < 8; row++) if (rule((row & 1) > 0, (row & 2) > 0, (row & 4) > 0)) truth |= 1 << row;
  return { kind: 'gate', label, symbol, truth, inputs: rule.length === 3 ? 3 : 2 };
}

function compare(symbol: string, low: number, high: number, signed: boolean): LogicType {
  return { kind: 'comparison', label: `A ${symbol} B${signed ? '' : ', unsigned'}`, symbol, low, high, signed };
}

/** By class and type of comparison: the manual's Logic Type, less the 128 of Index Enable. */
export const LOGIC_TYPES: Readonly<Record<number, LogicType>> = {
  0: gate('A and B', 'AND', (a, b) => a && b),
  1: gate('not A and not B', 'AND', (a, b) => !a && !b),
  2: gate('not A or not B', 'OR', (a, b) => !a || !b),
  3: gate('A or B', 'OR', (a, b) => a || b),
  4: gate('not A and B', 'AND', (a, b) => !a && b),
  5: gate('A and not B', 'AND', (a, b) => a && !b),
  6: gate('A or not B', 'OR', (a, b) => a || !b),
  7: gate('not A or B', 'OR', (a, b) => !a || b),
  8: gate('A xor B', 'XOR', (a, b) => a !== b),
  9: gate('not (A xor B)', 'XOR', (a, b) => a === b),
  10: { ...gate('Binary select A', 'SELECT', (a, b, c) => (c ? a : b)), whenHigh: 'A' },
  11: { ...gate('Binary select B', 'SELECT', (a, b, c) => (c ? b : a)), whenHigh: 'B' },
  12: gate('A or B or C', 'OR', (a, b, c) => a || b || c),
  13: gate('A and B and C', 'AND', (a, b, c) => a && b && c),
  16: compare('>', 1, ANY, true),
  17: compare('>=', 0, ANY, true),
  18: compare('=', 0, 0, true),
  19: compare('<', -ANY, -1, true),
  20: compare('<=', -ANY, 0, true),
  21: compare('>', 1, ANY, false),
  22: compare('>=', 0, ANY, false),
  23: compare('<', -ANY, -1, false),
  24: compare('<=', -ANY, 0, false),
  32: { kind: 'highest', label: 'Highest, unsigned', symbol: 'MAX', signed: false },
  33: { kind: 'lowest', label: 'Lowest, unsigned', symbol: 'MIN', signed: false },
  34: { kind: 'highest', label: 'Highest', symbol: 'MAX', signed: true },
  35: { kind: 'lowest', label: 'Lowest', symbol: 'MIN', signed: true },
  36: { kind: 'select', label: 'Select A', symbol: 'SELECT', signed: true, whenHigh: 'A' },
  37: { kind: 'select', label: 'Select B', symbol: 'SELECT', signed: true, whenHigh: 'B' },
};

/** The results that a gate can still give once the inputs in `mask` are known to be as in `inputs`. */
export function possibleResults({ truth }: Gate, inputs: number, mask: number): Set<number> {
  const rows = [0, 1, 2, 3, 4, 5, 6, 7].filter((row) => (row & mask) === (inputs & mask));
  return new Set(rows.map((row) => (truth >> row) & 1));
}
