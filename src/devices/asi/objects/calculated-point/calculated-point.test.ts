import fc from 'fast-check';
import { expect, test } from 'vitest';
import { programOf } from '../../model/settings';
import { A, B, C, controllerWith, problemsIn, running } from '../../testing/programs';
import { traceCalculation } from './trace';

/** Each step is its attribute: parameter 2, parameter 1, destination and function, a hex digit each. */
function settings(steps, more = {}) {
  const attributes = Object.fromEntries(steps.map((step, index) => [[6, 7, 8, 9, 22, 23, 24, 25][index], step]));
  return { CAL: { 0: { enabled: true, variableA: A, variableB: B, variableC: C, attributes, ...more } } };
}

function calculate(unit, values) {
  unit.scan(values);
  const [low, high, error] = ['00', '01', '02-IFLoB1S'].map((attribute) => unit.read(`CAL-00-${attribute}`));
  return { low, high, double: (high << 16) | (low & 0xffff), error: error !== 0 };
}

const once = (steps, values, more) => calculate(running(settings(steps, more)), values);

test('each function agrees with exact arithmetic on any two words', () => {
  const word = fc.integer({ min: -32_768, max: 32_767 });
  const units = Array.from({ length: 13 }, (_, code) => running(settings([0x7610 + code])));
  const property = fc.property(word, word.filter(Boolean), (a, b) => {
    const [x, y] = [BigInt(a), BigInt(b)];
    const [ux, uy] = [BigInt.asUintN(16, x), BigInt.asUintN(16, y)];
    const pair = (quotient, remainder) => (remainder << 16n) | BigInt.asUintN(16, quotient);
    const exact = [
      0n,
      x + y,
      x - y,
      -x,
      ~x,
      x * y,
      pair(x / y, x % y),
      ux * uy,
      pair(ux / uy, ux % uy),
      x >> 16n,
      x,
      x < y ? x : y,
      x > y ? x : y,
    ];
    expect(units.map((unit) => calculate(unit, { A: a, B: b }).double)).toEqual(
      exact.map((value) => Number(BigInt.asIntN(32, value))),
    );
  });
  fc.assert(property, { seed: 22, numRuns: 25 });
});

test('a single-word destination keeps the low word, and leaves its neighbour alone', () => {
  expect(once([0x08aa, 0x7695], { A: 300, B: 300, C: 7 })).toMatchObject({ low: 90_000 - 65_536, high: 7 });
});

test('Swap takes the remainder out of a division', () => {
  expect(once([0x7626, 0x0219], { A: -17, B: 5 }).double).toBe(-2);
});

test('a division by zero sets the error, the later steps still run, and the error clears', () => {
  const unit = running(settings([0x7626, 0x081a]));
  expect(calculate(unit, { A: 1, C: 9 })).toMatchObject({ low: 9, error: true });
  expect(calculate(unit, { B: 1 }).error).toBe(false);
});

test('a quotient past 16 bits, or a sum past 32, sets the error', () => {
  expect(once([0x7625, 0x8216], { A: 1000, B: 1000, C: 2 }).error).toBe(true);
  expect(once([0x7625, 0x2221, 0x2211], { A: 32_767, B: 32_767 }).error).toBe(true);
});

test('min, max and average take only the variables that are set', () => {
  const unit = running(settings([0x000f], { variableE: '#0' }));
  expect(calculate(unit, { A: 7200, B: -50, C: 6801 })).toMatchObject({ low: 3487, high: 3 });
  expect(['03', '04'].map((attribute) => unit.read(`CAL-00-${attribute}`))).toEqual([-50, 7200]);
  expect(unit.read('CAL-00.averageNumber')).toBe(4);
});

test('all eight steps run, as often as its calculation time says', () => {
  const count = (more, time) => {
    const unit = running(settings(Array(8).fill(0x5111), { variableX: '#1', ...more }));
    unit.wait(time);
    return unit.read('CAL-00-00') / 8;
  };
  expect(count({}, '10s')).toBe(10);
  expect(count({ calculationTime: 30 }, '90s')).toBe(3);
  expect(count({ calculationTime: 2, calculationInterval: 'Minutes' }, '10min')).toBe(5);
});

test("a word's causes are the variables that went into it", () => {
  const unit = running(settings([0x7631, 0x039a, 0x08aa])).scan();
  expect(unit.causes('CAL-00-00')).toEqual(['Variable A', 'Variable B']);
  expect(unit.causes('CAL-00-01')).toEqual(['Variable C']);
});

test('a division by zero and a forgotten remainder are reported', () => {
  expect(problemsIn(settings([0x7616], { variableB: '#0' }))).toEqual(['error: CAL-00: step 1 is a division by zero']);
  expect(problemsIn(settings([0x7626, 0x8211]))).toEqual([expect.stringContaining('use Intermediate low')]);
  expect(problemsIn(settings([0x7626, 0x8311]))).toEqual([]);
});

test("a trace shows what passes between the steps of the manual's linear conversion", () => {
  const controller = controllerWith(settings([0x6525, 0x7226, 0x8311], { variableX: '#300' }));
  const values = { variableA: 180, variableB: 1024, variableC: 32 };
  expect(traceCalculation(programOf(controller).instance('CAL', 0), values)).toMatchObject([
    { first: 300, second: 180, answer: 54_000 },
    { answer: 52, remainder: 752 },
    { answer: 84 },
  ]);
});
