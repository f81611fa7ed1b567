import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inputOf, messagesFor, runUnit } from '../../testing/rig';

const reading = (conversion, raw, more = {}) =>
  runUnit({ ...inputOf(0x100 | conversion), 'IN-01': raw, ...more })
    .wait(1)
    .read('INP-00-00');
const utility = (...values) => ({
  'INP-00-17': 1,
  ...Object.fromEntries(values.map((value, place) => [`UTL-01-${6 + place}`, value])),
});

describe('the formulas of the manual', () => {
  test.each([
    ['raw', 0, 1023, 1023],
    ['G15 at 1 V', 17, 205, 0],
    ['G15 at 5 V', 17, 1023, 999],
    ['G15 below 1 V', 17, 0, -250],
    ['G05 at 5 V', 49, 1023, 1000],
    ['T3F on an entry', 50, 512, 7310],
    ['T3F between two entries', 50, 496, 7560],
    ['T3F shorted', 50, 0, 25550],
    ['T1F, by the same table', 33, 512, 7310],
    ['T2F on an entry', 34, 640, 7850],
    ['T3C: 73.10 °F', 51, 512, 2283],
    ['T2C: 78.50 °F', 36, 640, 2583],
  ])('%s', (_, conversion, raw, expected) => expect(reading(conversion, raw)).toBe(expected));

  test('linear is raw * A / B + C, and its reverse negates the count', () => {
    expect(reading(65, 300, utility(180, 1024, 32))).toBe(84);
    expect(reading(67, 300, utility(180, 1024, 32))).toBe(-20);
  });

  test('two points give a line that runs on past them', () => {
    expect(reading(70, 500, utility(200, -100, 800, 500))).toBe(200);
    const sensor = { 'INP-00-19': 200, 'INP-00-20': -100, 'INP-00-21': 800, 'INP-00-22': 500 };
    expect([100, 1000].map((raw) => reading(71, raw, sensor))).toEqual([-200, 700]);
  });

  test('a lookup table is attributes 6 to 38, read from either end', () => {
    const squares = utility(...Array.from({ length: 33 }, (_, entry) => entry * entry * 10));
    expect([0, 64, 80, 1008].map((raw) => reading(81, raw, squares))).toEqual([0, 40, 65, 9925]);
    expect([0, 960].map((raw) => reading(83, raw, squares))).toEqual([10240, 40]);
  });

  test('a user adjust runs from -1000 at 10 kΩ to 1000 at 30 kΩ', () => {
    const adjust = (raw) =>
      runUnit({ ...inputOf(0x2300), 'IN-01': raw })
        .wait(1)
        .read('INP-00-00');
    expect([511, 682, 768, 1023].map(adjust)).toEqual([-1000, 0, 1000, 1000]);
  });
});

test.each([
  [37, 3000, 3320, 7700],
  [38, 3000, 1820, 7700],
  [39, 3000, 3320, 2500],
  [40, 3000, 1820, 2500],
  [41, 10_000, 3320, 7700],
  [42, 10_000, 3320, 2500],
  [43, 10_000, 10_000, 7700],
  [44, 10_000, 10_000, 2500],
])('assumed table %i gives 77 °F at the rated resistance', (conversion, ohms, pullUp, expected) => {
  expect(Math.abs(reading(conversion, Math.round((1024 * ohms) / (ohms + pullUp))) - expected)).toBeLessThan(20);
});

test('a sensor at a temperature is read back to within one count', () => {
  const thermistors = fc.constantFrom(33, 34, 37, 38, 41, 43, 50);
  fc.assert(
    fc.property(thermistors, fc.integer({ min: 30, max: 130 }), (conversion, degrees) => {
      const unit = runUnit(inputOf(0x100 | conversion));
      unit.device.input('IN-01').measure(degrees);
      expect(Math.abs(unit.wait(1).read('INP-00-00') - degrees * 100)).toBeLessThan(25);
    }),
    { seed: 5, numRuns: 40 },
  );
});

test('a conversion that divides by zero is reported', () => {
  expect(messagesFor({ ...inputOf(0x141), ...utility(1, 0, 0) })).toEqual([
    expect.stringContaining('division by zero'),
  ]);
  expect(messagesFor(inputOf(0x147))).toEqual([expect.stringContaining('division by zero')]);
});

test('a lookup table with nothing in it is reported', () => {
  expect(messagesFor({ ...inputOf(0x151), ...utility() })).toEqual(['INP-00: its lookup table is all 0']);
  expect(messagesFor({ ...inputOf(0x151), ...utility(0, 5) })).toEqual([]);
});
