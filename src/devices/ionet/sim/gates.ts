import type { Source } from '../language/source';
import {
  LAST,
  spell,
  spellExpression,
  subjectOf,
  type Equation,
  type Expression,
  type NewAlarm,
  type Operand,
} from '../language/syntax';

/** Memory is one byte for each bit. Slot 0 is always FALSE, and these follow it, whatever the program. */
export const FIRST_SLOT = { O: 1, T: 1 + LAST.terminal, V: 1 + LAST.terminal + LAST.timer };
export const FIXED_SLOTS = FIRST_SLOT.V + LAST.variable;

/** A gate is four numbers: the slots of its two inputs, its truth table, and the slot of its output. */
export const GATE = 4;
/** Bit `2a + b` of a table is the output for inputs a and b. */
const TABLES = { AND: 0b1000, OR: 0b1110, XOR: 0b0110 };

/** A slot, or its complement. NOT costs nothing, as it is folded into the table of the gate that reads it. */
interface Signal {
  slot: number;
  inverted: boolean;
}

const FALSE: Signal = { slot: 0, inverted: false };
const not = ({ slot, inverted }: Signal): Signal => ({ slot, inverted: !inverted });
const plain = (slot: number): Signal => ({ slot, inverted: false });

interface TimerStep {
  /** It runs when the gates before this index have. */
  after: number;
  input: number;
  /** Counted from 0. */
  timer: number;
  start: number;
  stretch: number;
}

export interface Latch {
  /** The same in an edited program, where this NA is unchanged. */
  key: string;
  slot: number;
  /** For the reset operand and then each of the list: the operand, and the slot of its value in the last pass. */
  memories: { operand: Operand; slot: number }[];
}

export interface Circuit {
  gates: Int32Array;
  timers: TimerStep[];
  slots: number;
  /** Operands that come from outside the program, by their spelling. */
  external: Map<string, { operand: Operand; slot: number }>;
  latches: Map<NewAlarm, Latch>;
  /** Where each operand is read from: a variable that is set twice has a slot for its first value. */
  signals: Map<Operand, Signal>;
  /** For each output and variable, the indexes of the gates that set it. */
  writers: Map<number, number[]>;
}

export function slotOf({ kind, number = 0 }: { kind: string; number?: number }): number | undefined {
  return kind === 'O' || kind === 'T' || kind === 'V' ? FIRST_SLOT[kind] + number - 1 : undefined;
}

/** No slot is set twice in a pass, so a pass in which no gate's output changes shows that the program has settled. */
export function compile(equations: Source['equations']): Circuit {
  const builder = new Builder();
  const last = new Map(equations.map((equation) => [subjectOf(equation.target), equation]));
  for (const equation of equations) builder.equation(equation, last.get(subjectOf(equation.target)) === equation);
  const { gates, timers, slots, external, latches, signals, writers } = builder;
  return { gates: Int32Array.from(gates), timers, slots, external, latches, signals, writers };
}

class Builder {
  readonly gates: number[] = [];
  readonly timers: TimerStep[] = [];
  readonly external: Circuit['external'] = new Map();
  readonly latches: Circuit['latches'] = new Map();
  readonly signals: Circuit['signals'] = new Map();
  readonly writers: Circuit['writers'] = new Map();
  slots = FIXED_SLOTS;
  /** Where an output or variable stands for now, until its last equation. */
  private readonly interim = new Map<number, number>();
  private target = '';

  equation({ target, value, delays }: Equation, isLast: boolean): void {
    if (!value) return;
    this.target = subjectOf(target);
    const home = slotOf(target)!;
    const output = isLast && !delays ? home : this.slots++;
    if ('left' in value) this.gate(value.kind, this.signal(value.left), this.signal(value.right), output);
    else this.gate('OR', this.signal(value), FALSE, output);
    if (delays) {
      this.timers.push({ after: this.gates.length, input: output, timer: home - FIRST_SLOT.T, ...delays });
      return;
    }
    this.interim.set(home, output);
    const gate = this.gates.length - GATE;
    if (!this.writers.get(home)?.push(gate)) this.writers.set(home, [gate]);
  }

  private signal(expression: Expression): Signal {
    if (expression.kind === 'NOT') return not(this.signal(expression.operand));
    if (expression.kind === 'NA') return this.newAlarm(expression);
    if ('left' in expression)
      return this.gate(expression.kind, this.signal(expression.left), this.signal(expression.right));
    const signal = this.operand(expression);
    this.signals.set(expression, signal);
    return signal;
  }

  private operand(operand: Operand): Signal {
    if (operand.kind === 'TRUE' || operand.kind === 'FALSE') return { slot: 0, inverted: operand.kind === 'TRUE' };
    const home = slotOf(operand);
    if (home !== undefined) return { slot: this.interim.get(home) ?? home, inverted: operand.state === 'F' };
    const key = spell(operand);
    if (!this.external.has(key)) this.external.set(key, { operand, slot: this.slots++ });
    return plain(this.external.get(key)!.slot);
  }

  /** A rise in the list sets it and a rise of the reset clears it. A set wins (3.3.3.5). */
  private newAlarm(alarm: NewAlarm): Signal {
    const memories = [alarm.reset, ...alarm.sets].map((operand) => ({ operand, slot: this.slots++ }));
    const [reset, ...sets] = memories.map(({ operand, slot }) => {
      const now = this.signal(operand);
      const rise = this.gate('AND', now, not(plain(slot)));
      this.gate('OR', now, FALSE, slot);
      return rise;
    });
    const slot = this.slots++;
    this.latches.set(alarm, { key: `${this.target} ${spellExpression(alarm)}`, slot, memories });
    const set = sets.reduce((any, rise) => this.gate('OR', any, rise));
    return this.gate('OR', set, this.gate('AND', plain(slot), not(reset!)), slot);
  }

  private gate(kind: keyof typeof TABLES, a: Signal, b: Signal, output = this.slots++): Signal {
    const flips = (Number(a.inverted) << 1) | Number(b.inverted);
    const table = [0, 1, 2, 3].reduce((bits, row) => bits | (((TABLES[kind] >> (row ^ flips)) & 1) << row), 0);
    this.gates.push(a.slot, b.slot, table, output);
    return plain(output);
  }
}
