import { afterEach, expect, test, vi } from 'vitest';
import { Pacer } from './pacer';

afterEach(() => vi.useRealTimers());

test('having given way to the page, it catches up to the speed that was set', () => {
  vi.useFakeTimers();
  let now = 0;
  const pacer = new Pacer({ now: () => now, advance: (until) => (now = until), show: () => undefined });
  pacer.play(10);
  pacer.giveWay();
  vi.advanceTimersToNextTimer();
  expect(now).toBe(0);
  const began = performance.now();
  vi.advanceTimersByTime(1000);
  expect(now).toBeGreaterThan(10 * (performance.now() - began));
  expect(now).toBeLessThanOrEqual(10 * performance.now());
  pacer.pause();
});
