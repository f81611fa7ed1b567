import { expect, test } from 'vitest';
import { changesSinceBurn } from './burned';
import { station } from '../testing/sources';

test('lines that differ from the burned source are found', () => {
  const controller = {
    ...station(1),
    source: ['a', 'B', 'c', 'new', 'd'],
    burned: { source: ['a', 'b', 'c', 'd', 'gone'] },
  };
  expect(changesSinceBurn(controller)).toEqual([
    { line: 2, added: 1, removed: ['b'] },
    { line: 4, added: 1, removed: [] },
    { line: 6, added: 0, removed: ['gone'] },
  ]);
});
