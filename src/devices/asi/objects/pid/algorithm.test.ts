import fc from 'fast-check';
import { expect, test } from 'vitest';
import { calculate, restingLoop } from './algorithm';

/** The manual's cooling example, without its rate limits and its integral. */
const COOLING = {
  absolute: true,
  directActing: true,
  throttlingRange: 400,
  integralTime: 60,
  integralUnit: 0,
  derivativeTime: 0,
  derivativeUnit: 10,
  calculationTime: 10,
  accelerationTime: 1,
  decelerationTime: 1,
  maximumRange: 255,
  maximumOutputLimit: 255,
  minimumOutputLimit: 0,
};

function outputs(changes, errors, start = 0) {
  const loop = restingLoop(start);
  return errors.map((error) => {
    calculate(loop, { ...COOLING, ...changes }, 7400 + error, 7400);
    return loop.output;
  });
}

test('an error of one throttling range gives the maximum range', () => {
  expect(outputs({}, [400, 200, 0, -200])).toEqual([255, 127, 0, 0]);
});

test('a reverse-acting loop rises as its input falls', () => {
  expect(outputs({ directActing: false }, [200, -200])).toEqual([0, 127]);
});

test('after one integral time of constant error, the integral equals the proportional term', () => {
  expect(outputs({ integralUnit: 10 }, Array(6).fill(80)).at(-1)).toBe(51 + 51);
});

test('the derivative term follows the change of error, for one calculation', () => {
  expect(outputs({ derivativeTime: 20 }, [0, 80, 80])).toEqual([0, 51 + 102, 51]);
});

test('the acceleration and deceleration times limit each step', () => {
  expect(outputs({ accelerationTime: 60, decelerationTime: 255 }, [400, 400, 0])).toEqual([42, 84, 74]);
});

test('at a limit the error sum is worked back, so the output leaves as soon as the error falls', () => {
  const left = outputs({ integralUnit: 10 }, [...Array(200).fill(80), 0]).at(-1);
  expect(left).toBe(255 - 51);
});

test('an error too small for one count still integrates up from the minimum', () => {
  expect(outputs({ integralUnit: 10 }, Array(10).fill(1)).at(-1)).toBe(1);
});

test('the incremental algorithm adds the gain times the change of error and its weighted value', () => {
  const tuning = { absolute: false, maximumRange: 200, throttlingRange: 2000, integralUnit: 30, integralTime: 120 };
  expect(outputs(tuning, [200, 200, 0], 100)).toEqual([125, 130, 110]);
});

test('the incremental algorithm sticks where an increment rounds to nothing, as the manual warns', () => {
  const tuning = { absolute: false, maximumRange: 200, throttlingRange: 2000, integralUnit: 30, integralTime: 120 };
  expect(outputs(tuning, [30, 30, 30], 100)).toEqual([103, 103, 103]);
});

test('the incremental derivative follows the second difference', () => {
  expect(outputs({ absolute: false, derivativeTime: 10 }, [80, 80, 80], 100)).toEqual([202, 151, 151]);
});

test('whatever the settings, the output keeps within its limits and all else within 16 bits', () => {
  const word = fc.integer({ min: 0, max: 65_535 });
  const settings = fc.record({
    absolute: fc.boolean(),
    ...Object.fromEntries(
      ['throttlingRange', 'integralTime', 'integralUnit', 'derivativeTime', 'derivativeUnit', 'maximumRange'].map(
        (key) => [key, word],
      ),
    ),
  });
  const property = fc.property(settings, fc.array(fc.integer({ min: -32_768, max: 32_767 })), (changes, inputs) => {
    const loop = restingLoop(0);
    for (const input of inputs) {
      calculate(loop, { ...COOLING, ...changes, minimumOutputLimit: 20 }, input, 7400);
      expect(loop.output >= 20 && loop.output <= 255).toBe(true);
      for (const value of Object.values(loop)) expect((value << 16) >> 16).toBe(value);
    }
  });
  fc.assert(property, { seed: 18 });
});
