import { expect, test } from 'vitest';
import { FLAG } from '../../../core/format';
import { align, firstSettled, heightOf, lanesFor, recordedValue, scaleOf } from './lanes';

const series = (times, values) => ({ times: Float64Array.from(times), values: Float64Array.from(values) });
const number = (units) => ({ kind: 'number', units, scale: 0.01 });

test('points with the same units share a lane, and digital lanes come last', () => {
  const lanes = lanesFor([FLAG, number('°F'), number('%'), number('°F'), FLAG]);
  expect(lanes.map(({ members }) => members)).toEqual([[1, 3], [2], [0], [4]]);
});

test('a value holds until its next, and is unknown before its first and through a gap', () => {
  const { times, columns } = align([series([10, 30, 40], [1, NaN, 3]), series([20], [7])], 50);
  expect(times).toEqual([10, 20, 30, 40, 50]);
  expect(columns).toEqual([
    [1, 1, null, 3, 3],
    [null, 7, 7, 7, 7],
  ]);
});

test('a flag of FFFFh is drawn as high as one of 1, and a number in its units', () => {
  expect([0xffff, 1, 0].map((raw) => heightOf(raw, FLAG))).toEqual([1, 1, 0]);
  expect(heightOf(5500, number('°F'))).toBe(55);
});

test('a state recorded as its index gets its name back, and a numbered choice keeps its number', () => {
  const choice = (...values) => ({ kind: 'choice', choices: values.map((value) => ({ value, label: '' })) });
  expect(recordedValue(1, choice('N', 'A'))).toBe('A');
  expect(recordedValue(1, choice(1, 5))).toBe(1);
});

test('a scale holds the values that count, leaves out those before them, and is never empty', () => {
  const [low, high] = scaleOf(
    [
      [0, 55, null, 60],
      [0, 58, 58, 58],
    ],
    1,
  );
  expect(low).toBeGreaterThan(50);
  expect(low).toBeLessThan(55);
  expect(high).toBeGreaterThan(60);
  expect(scaleOf([[0, 0]], 0)).toEqual([0, 1]);
});

test('the zero before the first scan never sets the scale, and a live chart leaves nothing out', () => {
  expect(firstSettled([0, 1000, 5000], 0)).toBe(1);
  expect(firstSettled([0, 1000, 20_000, 90_000], 0)).toBe(2);
  expect(firstSettled([0, 1000, 5000], -Infinity)).toBe(0);
});
