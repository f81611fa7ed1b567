import { expect, test } from 'vitest';
import { matcher } from './expectation';

const word = { format: { kind: 'number' }, storage: 'word' };
const float = { format: { kind: 'number' }, storage: 'float' };
const plain = { format: { kind: 'number' } };
const state = {
  format: {
    kind: 'choice',
    choices: [
      { value: 'N', label: 'Normal' },
      { value: 'A', label: 'Alarm' },
    ],
  },
};

test.each([
  [word, -1, 65535, true],
  [word, '0xFFFF', -1, true],
  [word, [-31, -29], 65506, true],
  [word, 65536, 0, false],
  [plain, -1, 65535, false],
  [plain, [1, 2], 2, true],
  [plain, [1, 2], 2.01, false],
  [plain, true, -4, true],
  [plain, false, 1, false],
  [plain, true, NaN, false],
  [word, 0, NaN, false],
  [float, 12.3, Math.fround(12.3), true],
  [float, 12.3, 12.301, false],
  [state, 'a', 'A', true],
  [state, 'Alarm', 'N', false],
  [state, true, 'N', false],
])('case %#', (point, expected, found, holds) => expect(matcher(point, expected)(found)).toBe(holds));

test('a state that the point cannot have is an error, not a long wait', () =>
  expect(() => matcher(state, 'Alram')).toThrow('not one of its states: Normal, Alarm'));
