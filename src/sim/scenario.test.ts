import { expect, test } from 'vitest';
import { failureOf } from './testing/sites';

// Its proof closes in the third second of running.
const site = { plants: [{ id: 'fan', model: 'fan' }] };
const failure = (...steps) => failureOf(site, { setup: { 'fan/run': 100 }, steps });

test('"within" and "for" both include their last moment', () => {
  expect(failure({ expect: { 'fan/proof': true }, within: '3s' })).toBeUndefined();
  expect(failure({ expect: { 'fan/proof': false }, for: '2999ms' })).toBeUndefined();
  expect(failure({ expect: { 'fan/proof': true }, within: '2999ms' })).toContain(
    'expected true within 2999ms, found 0',
  );
});

test('a failure gives the step, the time, the address, and what was expected and found', () =>
  expect(failure({ wait: '1s' }, { expect: { 'fan/run': 100, 'fan/proof': false }, for: '1min' })).toBe(
    'step 2, at 2026-01-05T00:00:03 (3 s in): fan/proof: expected false for 1min, found 1',
  ));

test('"within" goes on from the moment that it held', () =>
  expect(failure({ expect: { 'fan/proof': true }, within: '1h' }, { expect: { 'fan/speed': 60 } })).toBeUndefined());

test('a wrong address or value fails the scenario, and says where', () => {
  expect(failure({ expect: { 'fan/sped': 1 } })).toMatch(/^step 1.*has no point "sped"/);
  expect(failure({ set: { 'fan/spinUp': 0 } })).toContain('fan/spinUp: 0 is below the limit of 1');
  expect(failureOf(site, { setup: { 'fun/run': 1 }, steps: [] })).toMatch(/^setup.*no controller "fun"/);
  expect(failure({ wait: '401d' })).toContain('longer than the limit of 400d');
});

test('with the power off in the setup nothing runs, until it comes on', () =>
  expect(
    failureOf(site, {
      setup: { 'fan/run': 100, 'fan/power': false },
      steps: [
        { expect: { 'fan/speed': 0, 'fan/power': false }, for: '1min' },
        { set: { 'fan/power': true } },
        { expect: { 'fan/proof': true }, within: '3s' },
        { set: { 'fan/power': false } },
        { expect: { 'fan/proof': false } },
      ],
    }),
  ).toBeUndefined());
