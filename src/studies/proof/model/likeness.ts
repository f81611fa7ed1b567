// A zone has four states and an analog input a thousand, but a program tells only a few kinds apart. One value of each
// kind is enough, and makes the sets of states far smaller.
import { FALSE, nodeOf, type Bit } from './gates';
import type { Group, Machine, Move, Register } from './machine';
import { bitsOfValue, type Num, type Numbers } from './numbers';

/** A number that a move may give any value. */
export interface FreeNumber {
  registers: readonly Register[];
  num: Num;
  move: Move;
  /** Is given the first and the last value of each kind. */
  edges?: number[];
}

const MOST_BITS = 13;

/** `readers` are all the functions that read these numbers. */
export function keepOneOfEachKind(
  machine: Machine,
  numbers: Numbers,
  free: readonly FreeNumber[],
  readers: readonly Bit[],
): void {
  const tests = testsIn(machine, readers);
  for (const { registers, num, move, edges } of free.filter(
    ({ registers }) => registers.length > 1 && registers.length <= MOST_BITS,
  )) {
    const { group } = registers[0]!;
    const kinds = new Map<string, number[]>();
    const places = new Map(registers.map(({ bit }, place) => [bit, place]));
    for (let index = 0; index < 2 ** registers.length; index++) {
      // A pattern of bits outside the range reads as the value at its end.
      if ((num.valueAt(index) & (2 ** registers.length - 1)) !== index) continue;
      const bits = bitsOfValue(index, registers.length);
      const kind = [...(tests.get(group) ?? [])].map(machine.gates.evaluating((bit) => bits[places.get(bit)!]!)).join();
      if (!kinds.get(kind)?.push(index)) kinds.set(kind, [index]);
    }
    edges?.push(...[...kinds.values()].flatMap((all) => [all[0]!, all.at(-1)!].map(num.valueAt)));
    const initial = registers.reduce((index, register, place) => index + Number(register.initial) * 2 ** place, 0);
    const kept = new Set(
      [...kinds.values()].map((all) => (all.includes(initial) ? initial : all[(all.length - 1) >> 1]!)),
    );
    const next = { bits: registers.map((register) => move.next.get(register)!), valueAt: (index: number) => index };
    move.guards.push({ holds: numbers.test(next, (index) => kept.has(index))!, owners: [group] });
  }
}

/** By group: the largest functions of its registers alone, within these. */
function testsIn({ gates, registers }: Machine, roots: readonly Bit[]): Map<Group, Set<Bit>> {
  const tests = new Map<Group, Set<Bit>>();
  const soleGroup = gates.folding<Group | null>(
    null,
    (bit) => registers.get(bit)?.group ?? null,
    (a, b) => (a === b ? a : null),
    (same) => same,
  );
  const reached = new Set(roots.map((bit) => 2 * nodeOf(bit)));
  for (const bit of reached) {
    const group = bit === FALSE ? null : soleGroup(bit);
    if (group) tests.set(group, (tests.get(group) ?? new Set()).add(bit));
    else for (const input of gates.inputsOf(bit) ?? []) reached.add(2 * nodeOf(input));
  }
  return tests;
}
