import { expect, test } from 'vitest';
import { around, panned, widened, zoomed } from './ranges';
import { stepRuns } from './steps';

test('a value is drawn up to its gap, and nothing is drawn across it', () => {
  expect(stepRuns([0, 10, 20, 50, 60], [1, 2, null, 2, 2], 3)).toEqual([
    [0, 1, 10, 1, 10, 2, 20, 2],
    [50, 2, 60, 2],
  ]);
});

test('a gap that is narrower than a pixel still shows', () => {
  expect(stepRuns([0, 40, 40, 80], [5, null, 5, null], 3)).toEqual([
    [0, 5, 37, 5],
    [40, 5, 80, 5],
  ]);
});

test('a chart moves within its bounds, and zooms about the pointer', () => {
  const [bounds, shown] = [
    { from: 0, to: 100_000 },
    { from: 10_000, to: 30_000 },
  ];
  expect(around(99_000, Infinity, bounds)).toEqual(bounds);
  expect(panned(shown, -1, bounds)).toEqual({ from: 0, to: 20_000 });
  expect(zoomed(shown, 0.5, 0.25, bounds)).toEqual({ from: 12_500, to: 22_500 });
  expect(widened(panned(shown, 0.01, bounds))).toEqual(widened(shown));
});
