import { expect, test } from 'vitest';
import { preview, propose } from './tuning';

/** The manual's step test: 150 down to 100 counts warms the air from 58.00 to 64.00 F. */
const COIL = { outputChange: -50, inputChange: 600, delayTime: 20, responseTime: 25 };
const LIMITS = {
  accelerationTime: 0,
  decelerationTime: 0,
  maximumRange: 255,
  maximumOutputLimit: 255,
  minimumOutputLimit: 0,
};

const proposal = (rule, step = COIL, period = undefined) => propose(step, 255, period).find((one) => one.rule === rule);
const previewOf = (rule, step = COIL) => preview(step, { ...LIMITS, ...proposal(rule, step).settings });

test("the manual's step test gives its gain of 0.093, throttling range of 2730 and integral time of 66 s", () => {
  const { gain, settings } = proposal('Ziegler-Nichols PI', COIL, 45);
  expect(gain.toFixed(3)).toBe('0.093');
  expect(settings).toMatchObject({ throttlingRange: 2730, integralTime: 66, integralUnit: 45, derivativeTime: 0 });
});

test("the other rows of the manual's table", () => {
  expect(proposal('Ziegler-Nichols P').gain).toBeCloseTo(0.083 * 1.25);
  expect(proposal('Ziegler-Nichols P').settings.integralUnit).toBe(0);
  expect(proposal('Ziegler-Nichols PID').gain).toBeCloseTo(1.2 * 0.083 * 1.25);
  expect(proposal('Ziegler-Nichols PID').settings).toMatchObject({ integralTime: 40, derivativeTime: 10 });
});

test('a cooling coil needs a direct-acting loop, and a heating coil a reverse-acting one', () => {
  expect(proposal('Gentle PI').settings.directActing).toBe(true);
  expect(proposal('Gentle PI', { ...COIL, outputChange: 50 }).settings.directActing).toBe(false);
});

test('the proposed calculation time leaves the Error Sum room for full output', () => {
  for (const { settings } of propose(COIL, 255))
    expect(settings.throttlingRange * settings.integralTime).toBeLessThanOrEqual(32_767 * settings.calculationTime);
});

test('on a slow plant the gentle rule settles with little overshoot, where Ziegler-Nichols overshoots', () => {
  const slow = { ...COIL, responseTime: 120 };
  expect(previewOf('Gentle PI', slow).overshoot).toBeLessThan(0.05);
  expect(previewOf('Gentle PI', slow).settlingTime).toBeDefined();
  expect(previewOf('Ziegler-Nichols PI', slow).overshoot).toBeGreaterThan(0.15);
});

test('proportional action alone droops to K / (1 + K) of the step', () => {
  const { response, settlingTime } = previewOf('Ziegler-Nichols P');
  expect(response.at(-1)).toBeCloseTo(1.25 / 2.25, 1);
  expect(settlingTime).toBeUndefined();
});
