import fc from 'fast-check';
import { expect, test } from 'vitest';
import { delays, lateness, renumber } from './scan-order';

const ORDER = ['I0', 'I1', 'T0', 'L0', 'L1', 'L2', 'L3', 'L4', 'L5', 'O0'];
const kindOf = (block) => (/^[TL]/.test(block) ? block[0] : undefined);

/** Each chain is written as `I0>L1>O0`. */
function program(...chains) {
  const feeds = chains.flatMap((chain) =>
    chain.split('>').flatMap((to, at, all) => (at ? [{ from: all[at - 1], to }] : [])),
  );
  return { order: ORDER, feeds };
}

test('each feed from a later block adds a second between an input and an output', () => {
  expect(delays(program('I0>L2>L1>T0>O0', 'I0>O0', 'I1>L3>L4>O0'), ['I0', 'I1'], ['O0'])).toEqual([
    { from: 'I0', to: 'O0', least: 0, most: 2 },
    { from: 'I1', to: 'O0', least: 0, most: 0 },
  ]);
});

test('a chain that runs backward is turned round, and other blocks stay', () => {
  const { moves, fixed } = renumber(program('I0>L4>L2>L0>O0', 'I1>L1>L3'), kindOf);
  expect(Object.fromEntries(moves)).toEqual({ L4: 'L0', L0: 'L4' });
  expect(fixed).toHaveLength(2);
});

test("the manual's latch keeps its reset block after its set block, even while both move", () => {
  const { moves, kept } = renumber(program('I0>L5>L0>L1>L0', 'I1>L1>O0'), kindOf);
  expect(Object.fromEntries(moves)).toEqual({ L5: 'L0', L0: 'L1', L1: 'L5' });
  expect(kept).toEqual([{ from: 'L1', to: 'L0' }]);
});

test('a block that compares a signal with its late copy is left to find edges', () => {
  expect(renumber(program('I0>L0>O0', 'I0>L1>L0'), kindOf).moves.size).toBe(0);
});

test('logic that feeds a timer is late whatever its index', () => {
  expect(renumber(program('I0>L0>T0>O0'), kindOf)).toEqual({ moves: new Map(), fixed: [], kept: [] });
});

test('renumbering only swaps like with like, fixes what it says, and changes no other feed', () => {
  const block = fc.constantFrom(...ORDER);
  const property = fc.property(fc.array(fc.record({ from: block, to: block }), { maxLength: 14 }), (feeds) => {
    const { moves, fixed } = renumber({ order: ORDER, feeds }, kindOf);
    expect([...moves.values()].sort()).toEqual([...moves.keys()].sort());
    for (const [from, to] of moves) expect(from[0]).toBe(to[0]);
    const isLate = lateness(ORDER);
    for (const feed of feeds) {
      const moved = { from: moves.get(feed.from) ?? feed.from, to: moves.get(feed.to) ?? feed.to };
      expect(isLate(moved)).toBe(isLate(feed) && !fixed.includes(feed));
    }
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});
