import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pairLists } from './pair-lists';

test('every item of both lists is paired once, in order', () => {
  const list = fc.array(fc.nat(300).map(String), { maxLength: 200, size: 'max' });
  const property = fc.property(list, list, (left, right) => {
    const pairs = pairLists(left, right);
    const sides = [0, 1].map((side) => pairs.flatMap((pair) => pair[side] ?? []));
    expect(sides).toEqual([[...left.keys()], [...right.keys()]]);
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
});

test('where most items changed, one that was added still does not shift the rest', () => {
  const left = Array.from({ length: 1000 }, (_, index) => `${index}`);
  const right = ['new', ...left.map((key, index) => (index % 10 === 0 ? key : `${key} changed`))];
  expect(pairLists(left, right)).toEqual([[undefined, 0], ...left.map((_, index) => [index, index + 1])]);
});
