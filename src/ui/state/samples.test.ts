import { expect, test, vi } from 'vitest';
import { sampleOf, setSource, watchSamples } from './samples';

const good = (value) => ({ value, quality: 'good' });

function useNewSource() {
  const source = { watch: vi.fn(), onSamples: (listener) => (source.send = listener), history: () => [] };
  setSource({ source, now: () => 0 });
  return source;
}

test('a point is watched for as long as anything shows it, and only its own watchers hear of a change', async () => {
  const source = useNewSource();
  const [heardA, heardB] = [vi.fn(), vi.fn()];
  const stops = [watchSamples(['c/a'], heardA), watchSamples(['c/a'], vi.fn()), watchSamples(['c/b'], heardB)];
  await Promise.resolve();
  expect(source.watch.mock.calls).toEqual([[['c/a', 'c/b']]]);

  source.send({ 'c/a': good(1) });
  expect([heardA.mock.calls.length, heardB.mock.calls.length]).toEqual([1, 0]);

  stops[0]();
  stops[2]();
  await Promise.resolve();
  expect(source.watch).toHaveBeenLastCalledWith(['c/a']);
  stops[1]();
  await Promise.resolve();
  expect(sampleOf('c/a')).toBeUndefined();
});

test('a simulated value is never shown once another source is in use, even if it arrives late', () => {
  const simulated = useNewSource();
  const stop = watchSamples(['c/a'], vi.fn());
  simulated.send({ 'c/a': good(1) });
  const real = useNewSource();
  simulated.send({ 'c/a': good(2) });
  expect(sampleOf('c/a')).toBeUndefined();
  real.send({ 'c/a': good(3) });
  expect(sampleOf('c/a')).toEqual(good(3));
  stop();
});
