import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../core/errors';
import { matcher } from '../project/expectation';
import { runScenario } from '../sim/scenario';
import { nameOf } from './names';
import { shownDuration, typedDuration } from './durations';
import { describeExpected, expectationFor, parseExpected } from './expected';
import { describeFailure, describeValue, joinSteps } from './steps';
import { lab } from './testing/lab';

const pointOf = (format) => ({ address: 'P', name: 'P', label: 'P', role: 'reading', place: '', format });
const hundredths = pointOf({ kind: 'number', scale: 0.01, units: '°F', min: -32768, max: 32767 });
const formats = [
  hundredths.format,
  { kind: 'number', scale: -0.5, offset: 10 },
  { kind: 'number', real: true, units: 'ft' },
  { kind: 'number', named: [{ value: 0, label: 'Up to date' }] },
];

test('an expectation is shown in engineering units, and typed in them', () => {
  expect(describeExpected(hundredths, [5400, 5650])).toBe('54.00 to 56.50 °F');
  expect(parseExpected('56.5 to 54', hundredths)).toEqual([5400, 5650]);
  expect(parseExpected('-5..5 °F', hundredths)).toEqual([-500, 500]);
  expect(describeExpected(hundredths, '0x100')).toBe('2.56 °F');
  expect(describeExpected(pointOf({ kind: 'flag', on: 'Running' }), true)).toBe('Running');
  expect(() => parseExpected('1 to 2 to 3', hundredths)).toThrow('is not a range');
});

const word = { ...hundredths, storage: 'word' };

test('a range may be open at one end', () => {
  expect(parseExpected('above 8', word)).toEqual([801, 32767]);
  expect(parseExpected('8 °F or more', word)).toEqual([800, 32767]);
  expect(parseExpected('< 2.5', word)).toEqual([-32768, 249]);
  expect(parseExpected('at most 2.505', word)).toEqual([-32768, 250]);
  expect(parseExpected('above 8', { ...word, format: { ...word.format, scale: -0.01 } })).toEqual([-32768, -801]);
  expect(describeExpected(word, [-32768, 249])).toBe('2.49 °F or less');
  expect(() => parseExpected('above 8', pointOf({ kind: 'number', real: true }))).toThrow('give both ends');
});

test('a range that is typed past the top of a word takes in no negative value', () => {
  const holds = matcher(word, parseExpected('8 to 999', word));
  expect([-300, 799, 800, 32767].map(holds)).toEqual([false, false, true, true]);
  expect(() => parseExpected('400 to 600', word)).toThrow('cannot hold');
});

test('a time is shown in minutes and seconds, and kept in one unit', () => {
  const [kept, shown] = [
    ['90s', '402.2s', '90min', '250ms'],
    ['90 s', '6 min 42.2 s', '90 min', '250 ms'],
  ];
  expect(kept.map(shownDuration)).toEqual(shown);
  expect(shown.map(typedDuration)).toEqual(kept);
  expect(['5', '1h 30min'].map(typedDuration)).toEqual(['5s', '90min']);
  expect(() => typedDuration('1 min 30')).toThrow('is not a duration');
});

test('whatever is shown reads back as the same expectation', () => {
  const raw = fc.integer({ min: -30_000, max: 30_000 });
  const expected = fc.oneof(
    raw,
    fc.constant(0),
    fc.boolean(),
    fc.tuple(raw, raw).map((ends) => ends.sort((a, b) => a - b)),
  );
  fc.assert(
    fc.property(fc.constantFrom(...formats).map(pointOf), expected, (point, given) => {
      expect(parseExpected(describeExpected(point, given), point)).toEqual(given);
    }),
    { seed: 1 },
  );
});

test('any text is refused, or gives finite numbers in order', () => {
  const words = fc.array(fc.constantFrom('1', '9e999', '-', '.', '..', ' to ', ' ', '°F', 'zero', ',', '0x', 'f'));
  fc.assert(
    fc.property(words, (parts) => {
      let parsed;
      try {
        parsed = parseExpected(parts.join(''), hundredths);
      } catch (error) {
        return error instanceof InputError;
      }
      const ends = [parsed].flat().map(Number);
      return ends.every(Number.isFinite) && ends[0] <= ends.at(-1);
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test('a recorded measurement passes at its own value, and fails 3 % away', () => {
  const size = fc.double({ min: 200, max: 20_000, noNaN: true });
  fc.assert(
    fc.property(size, fc.constantFrom(1, -1), fc.constantFrom(formats[0], formats[2]), (amount, sign, format) => {
      const value = sign * (format.real ? amount : Math.round(amount));
      const holds = matcher(pointOf(format), expectationFor(pointOf(format), value));
      expect([0.97, 1, 1.03].map((factor) => holds(value * factor))).toEqual([false, true, false]);
    }),
    { seed: 3 },
  );
});

test('a point is named with its controller or plant, once', () => {
  expect(['ahu/BO-01', 'fan/proof', 'gone/X'].map((address) => nameOf(lab(), address))).toEqual([
    'ahu · BO-01',
    'fan · Proof switch',
    'gone/X',
  ]);
});

test('a drift is in the units that its wire carries', () =>
  expect(describeValue(lab(), 'fault', 'room/outdoor', { drift: 2 })).toBe('Drifting by 2 °F/h'));

test('a failure is told by name, in engineering units', () => {
  const steps = [{ wait: '3h' }, { expect: { 'air/temperature': [80, 90] }, for: '1s' }];
  const { failure } = runScenario(lab(), { name: '', steps });
  expect(describeFailure(lab(), steps, failure)).toBe(
    'Step 2: air · Outdoor temperature should be 80.00 to 90.00 °F for 1 s, but was 65.00 °F',
  );
});

test('joining two steps loses no value, time or note', () => {
  const project = lab();
  const first = { expect: { 'ahu/BO-01': true }, within: '5s', note: 'It starts.' };
  const join = (second) => () => joinSteps(project, first, { within: '5s', ...second });
  expect(join({ expect: { 'ahu/bo-01': true, 'fan/proof': true }, note: 'It proves.' })()).toEqual({
    expect: { 'ahu/BO-01': true, 'fan/proof': true },
    within: '5s',
    note: 'It starts. It proves.',
  });
  expect(join({ expect: { 'ahu/bo-01': false } })).toThrow('another value for ahu · BO-01');
  expect(join({ expect: { 'fan/proof': true }, within: '1min' })).toThrow('within 5 s, and the other within 1 min');
});
