import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatClock, formatDuration, parseDuration, parseLocalTime, weekdayOf } from './time';

test('durations are read in each unit', () => {
  expect(['5ms', '90s', '2min', '1.5h', '1d'].map(parseDuration)).toEqual([5, 90_000, 120_000, 5_400_000, 86_400_000]);
  for (const text of ['5', '5m', '-1s', 's']) expect(() => parseDuration(text)).toThrow('is not a duration');
});

test('a written duration reads back', () =>
  fc.assert(
    fc.property(fc.nat(), (time) => parseDuration(formatDuration(time)) === time),
    { seed: 1 },
  ));

test('a local time has no zone, and must be on the calendar', () => {
  const time = parseLocalTime('2026-01-05T07:42:10');
  expect([formatClock(time), weekdayOf(time)]).toEqual(['Mon 5 Jan 07:42:10', 1]);
  for (const text of ['2026-02-30T00:00:00', '2026-01-05T00:00:00Z', '5/1/2026'])
    expect(() => parseLocalTime(text)).toThrow('is not a date');
});
