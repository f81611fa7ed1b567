import { expect, test } from 'vitest';
import { legsOf, roundStep, splitAt, ticks, timeStep } from './profile';

test('a segment that is split leaves the profile as it was', () => {
  const program = {
    number: 0,
    segments: [
      { setpoint: 20, time: 5 },
      { setpoint: 120, time: 40, outputs: 3 },
    ],
  };
  splitAt(program, 15);
  splitAt(program, 45);
  expect(legsOf(program).map(({ end, setpoint, outputs }) => [end, setpoint, outputs])).toEqual([
    [5, 20, 0],
    [15, 45, 3],
    [45, 120, 3],
  ]);
});

test('the axes have round steps, and time counts in sixties', () => {
  expect(ticks(-0.15, 0.35, roundStep(0.5, 6))).toEqual([-0.1, 0, 0.1, 0.2, 0.3]);
  expect([100, 400, 2000].map((span) => timeStep(span, 8))).toEqual([15, 60, 300]);
});
