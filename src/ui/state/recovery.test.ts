import { afterEach, expect, test, vi } from 'vitest';
import { holders } from './recovery';

afterEach(() => vi.unstubAllGlobals());

test('a tab that holds a name twice is one tab', async () => {
  const held = ['job a', 'job a', 'shared a', 'shared b'].map((lock) => {
    const [name, clientId] = lock.split(' ');
    return { name, clientId };
  });
  vi.stubGlobal('navigator', { locks: { query: async () => ({ held }) } });
  expect(await Promise.all(['job', 'shared', 'other'].map(holders))).toEqual([1, 2, 0]);
});
