import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitStep } from './step-response';

/** A step at 30 s, sampled once a second. */
function fit(curve, seconds, outputChange = -50) {
  const times = Float64Array.from({ length: 30 + seconds }, (_, index) => index * 1000);
  const values = times.map((time) => Math.round(curve(time / 1000 - 30)));
  return fitStep({ times, values }, 30_000, (30 + seconds) * 1000, outputChange);
}

const lag = (change, delay, time) => (t) => 5800 + (t < delay ? 0 : change * (1 - Math.exp((delay - t) / time)));

test("the manual's test, 58 F to 64 F along a tangent from 20 s to 45 s, gives its four figures", () => {
  const bend = (distance) => Math.exp(distance / 0.2 - 1) * 0.2;
  const share = (x) => (x < 0.2 ? bend(x) : x > 0.8 ? 1 - bend(1 - x) : x);
  expect(fit((t) => 5800 + 600 * share((t - 20) / 25), 120)).toMatchObject({
    outputChange: -50,
    inputChange: 600,
    delayTime: 20,
    responseTime: 25,
    settled: true,
  });
});

test('a lag with a delay gives back its own figures, rising or falling', () => {
  const range = (min, max) => fc.integer({ min, max });
  const property = fc.property(fc.constantFrom(-900, 1500), range(5, 60), range(20, 300), (change, delay, time) => {
    const found = fit(lag(change, delay, time), delay + 7 * time);
    expect(found.inputChange / change).toBeCloseTo(1, 1);
    expect(Math.abs(found.delayTime - delay)).toBeLessThanOrEqual(2);
    expect(Math.abs(found.responseTime / time - 1)).toBeLessThan(0.12);
  });
  fc.assert(property, { seed: 18, numRuns: 30 });
});

test('a noisy sensor that reads in tenths of a degree still gives a usable fit', () => {
  const noise = fc.sample(fc.noBias(fc.integer({ min: -12, max: 12 })), { seed: 1, numRuns: 500 });
  const found = fit((t) => Math.round((lag(600, 20, 60)(t) + noise[Math.round(t) + 30]) / 10) * 10, 450);
  expect(Math.abs(found.delayTime - 20)).toBeLessThanOrEqual(4);
  expect(Math.abs(found.responseTime / 60 - 1)).toBeLessThan(0.25);
});

test('a test that was cut short says that it had not settled', () => {
  expect(fit(lag(600, 20, 100), 120).settled).toBe(false);
});

test('an input that does not respond, or could not be read, is not fitted', () => {
  expect(() => fit(() => 5800, 120)).toThrow('hardly moved');
  expect(() => fit((t) => (t === 40 ? NaN : lag(600, 20, 25)(t)), 200)).toThrow('could not be read');
});

test('an input that had not come to rest before the step is not fitted', () => {
  const earlierStep = (t) => lag(600, -40, 60)(t) - 5800;
  expect(() => fit((t) => lag(600, 5, 60)(t) + earlierStep(t), 400)).toThrow('still moving before the step');
  expect(fit((t) => lag(600, 5, 60)(t) + earlierStep(t + 300), 400).inputChange / 600).toBeCloseTo(1, 1);
});
