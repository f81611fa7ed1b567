import { expect, test } from 'vitest';
import { Track } from './track';

test('only changes are kept, and a value holds until the end of the range', () => {
  const track = new Track();
  [5, 5, 7, 7, 2].forEach((value, second) => track.record(second * 1000, value));
  const { times, values } = track.series(500, 3500, 100);
  expect([[...times], [...values]]).toEqual([
    [500, 2000, 3500],
    [5, 7, 7],
  ]);
  expect([track.changedAt(1500), track.changedAt(3500)]).toEqual([undefined, 2000]);
});

test('a long recording stays bounded, keeps its peaks, and is exact at its end', () => {
  const track = new Track();
  const valueAt = (time) => (time === 12_345 ? 1000 : time === 54_321 ? -1000 : time % 10);
  for (let time = 0; time < 500_000; time++) track.record(time, valueAt(time));
  const all = track.series(0, 499_999, Infinity);
  expect(all.times.length).toBeLessThanOrEqual(4096);
  expect([...all.values]).toEqual([...all.times].map(valueAt));
  expect(track.series(499_000, 499_999, Infinity).times).toHaveLength(1000);
  const { values } = track.series(0, 499_999, 90);
  expect([Math.min(...values), Math.max(...values), values.length < 100]).toEqual([-1000, 1000, true]);
});

test('a value read from a recording is the true one, unless the series says that it was thinned there', () => {
  const track = new Track();
  const valueAt = (time) => (time * 7) % 10;
  for (let time = 0; time < 20_000; time++) track.record(time, valueAt(time));
  const read = Array.from({ length: 20_000 }, (_, time) => ({ time, ...track.series(time, time, 100) }));
  const exact = read.filter(({ time, thinnedBefore }) => time >= thinnedBefore);
  expect(exact.length).toBeGreaterThanOrEqual(1024);
  expect(exact.filter(({ time, values }) => values[0] !== valueAt(time))).toEqual([]);
  expect(track.series(19_000, 19_999, 100).thinnedBefore).toBe(19_999);
});
