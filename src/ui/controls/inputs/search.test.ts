import { expect, test } from 'vitest';
import { search } from './search';

const NAMES = ['Infant room', 'Supply fan', 'Fan proof', 'Cooling valve'];
const find = (query, limit = 10) => search(NAMES, query, (name) => name, limit);

test('a match at the start comes before one at a word, and that before one within a word', () => {
  expect(find('FAN')).toEqual(['Fan proof', 'Supply fan', 'Infant room']);
  expect(find('fan', 1)).toEqual(['Fan proof']);
});

test('every word must be there, in any order', () => {
  expect(find('fan sup')).toEqual(['Supply fan']);
  expect(find('fan valve')).toEqual([]);
});
