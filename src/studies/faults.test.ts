import { expect, test } from 'vitest';
import { faultsAt, terminalBehind } from './faults';
import { lab } from './testing/lab';

test('an output can only stick, and only an input with an analog wire can drift', () => {
  expect(['ahu/BO-01', 'ahu/IN-02', 'room/outdoor', 'ahu/INP-00-00'].map((at) => faultsAt(lab(), at))).toEqual([
    ['stuck'],
    ['open', 'short', 'stuck'],
    ['open', 'short', 'stuck', 'drift'],
    [],
  ]);
});

test("an input's value leads to its terminal, and another point to none", () => {
  expect(terminalBehind(lab(), 'ahu/INP-01-00').address).toBe('ahu/IN-02');
  expect(terminalBehind(lab(), 'ahu/INP-01-08')).toBeUndefined();
});
