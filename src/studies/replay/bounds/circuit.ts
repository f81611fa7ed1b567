// One scan of a block that has memory, from any of its states, with inputs that may be uncertain.
import type { Countdown, Previous } from '../../../core/neutral/signal';
import { Bound, isDiscrete } from './bound';

/** Uncertain inputs are tried one value at a time, up to so many combinations. The others stay as they are. */
const MOST_COMBINATIONS = 32;
const MOST_TABLES = 64;

/** A state is a number: a bit for each countdown that is running, and above those a digit for each `previous`. */
export type State = number;

export interface Move {
  from: State;
  to: State;
  /** A bit for each countdown that it starts. */
  starts: number;
  /** The low and the high of each input, and of each output. */
  inputs: number[];
  outputs: number[];
}

/** Its bounds are its own, and hold a value only while a scan is being worked out. */
export interface Wiring {
  inputs: Bound[];
  memories: { signal: Previous; value: Bound; next: Bound }[];
  countdowns: { signal: Countdown; running: Bound; start: Bound; cancel: Bound }[];
  /** Each after its operands. */
  operations: Bound[];
  outputs: Bound[];
}

export class Circuit {
  /** How many states it has. */
  readonly size: number;
  private readonly tables = new Map<string, Map<State, Move[]>>();
  private table = new Map<State, Move[]>();
  private given: number[] = [];

  constructor(readonly wiring: Wiring) {
    this.size = wiring.memories.reduce((size, { value }) => size * valuesOf(value), 2 ** wiring.countdowns.length);
  }

  /** Takes the low and the high of each input. */
  give(inputs: number[]): void {
    const key = inputs.join();
    if (this.tables.size > MOST_TABLES) this.tables.clear();
    if (!this.tables.has(key)) this.tables.set(key, new Map());
    this.table = this.tables.get(key)!;
    this.given = inputs;
  }

  movesFrom(state: State): Move[] {
    let moves = this.table.get(state);
    if (!moves) this.table.set(state, (moves = this.combinations().flatMap((inputs) => this.scan(state, inputs))));
    return moves;
  }

  private combinations(): number[][] {
    let all = [this.given];
    this.wiring.inputs.forEach(({ range }, index) => {
      const [low, high] = [this.given[2 * index]!, this.given[2 * index + 1]!];
      if (low === high || !isDiscrete(range) || all.length * (high - low + 1) > MOST_COMBINATIONS) return;
      all = all.flatMap((inputs) => each({ low, high }).map((value) => inputs.toSpliced(2 * index, 2, value, value)));
    });
    return all;
  }

  private scan(from: State, inputs: number[]): Move[] {
    const { memories, countdowns, operations } = this.wiring;
    this.wiring.inputs.forEach((input, index) => input.set(inputs[2 * index]!, inputs[2 * index + 1]!, 0));
    countdowns.forEach(({ running }, index) => running.set((from >> index) & 1, (from >> index) & 1, 0));
    let digits = from >> countdowns.length;
    for (const { value } of memories) {
      const held = value.range[0] + (digits % valuesOf(value));
      value.set(held, held, 0);
      digits = Math.floor(digits / valuesOf(value));
    }
    for (const operation of operations) operation.update(0, 0);

    let ends = [{ to: 0, starts: 0 }];
    countdowns.forEach(({ running, start, cancel }, index) => {
      const bit = 1 << index;
      const choices = [
        ...(start.high ? [{ to: bit, starts: bit }] : []),
        ...(!start.low && running.low && !cancel.low ? [{ to: bit, starts: 0 }] : []),
        ...(!start.low && (!running.low || cancel.high) ? [{ to: 0, starts: 0 }] : []),
      ];
      ends = ends.flatMap((end) => choices.map(({ to, starts }) => ({ to: end.to | to, starts: end.starts | starts })));
    });
    let worth = 1 << countdowns.length;
    for (const { value, next } of memories) {
      const [min, max] = value.range;
      // A state that no unit reaches may lead outside the range.
      const within = (given: number): number => Math.min(Math.max(given, min), max);
      const values = each({ low: within(next.low), high: within(next.high) });
      ends = ends.flatMap(({ to, starts }) => values.map((held) => ({ to: to + (held - min) * worth, starts })));
      worth *= valuesOf(value);
    }
    const outputs = this.wiring.outputs.flatMap(({ low, high }) => [low, high]);
    return ends.map(({ to, starts }) => ({ from, to, starts, inputs, outputs }));
  }
}

export function valuesOf({ range }: Pick<Bound, 'range'>): number {
  return range[1] - range[0] + 1;
}

function each({ low, high }: Pick<Bound, 'low' | 'high'>): number[] {
  return Array.from({ length: high - low + 1 }, (_, step) => low + step);
}
