import { expect, test } from 'vitest';
import { nameAfter } from './names';

const named = (...names) => names.map((name) => ({ name }));

test('a name follows a rename, and never passes to the neighbour of a deleted test', () => {
  expect(nameAfter('a', named('a', 'b'), named('c', 'b'))).toBe('c');
  expect(nameAfter('b', named('a', 'b'), named('c', 'b'))).toBe('b');
  expect(nameAfter('a', named('a', 'b'), named('b'))).toBe('a');
  expect(nameAfter('z', named('a'), named('b'))).toBe('z');
});
