import fc from 'fast-check';
import { expect, test } from 'vitest';
import { A, B, C, problemsIn, running } from '../../testing/programs';

/** `setup` is attribute 2: the manual's Logic Type. */
function block(setup, more = {}, controller = {}) {
  const unit = running({ LOG: { 0: { inputA: A, inputB: B, inputC: C, ...more } } }, controller);
  unit.set({ 'LOG-00-02': setup });
  return unit;
}

const outputs = (unit, inputs) => inputs.map(([A, B, C = 0]) => unit.scan({ A, B, C }).read('LOG-00-00-2_BYTE'));
const EVERY_INPUT = [0, 1, 2, 3, 4, 5, 6, 7].map((row) => [row & 4 && 256, row & 2, row & 1 && -1]);

// The results for A B C = 000, 001, 010 ... 111.
test.each([
  [128, '00000011'],
  [129, '11000000'],
  [130, '11111100'],
  [131, '00111111'],
  [132, '00110000'],
  [133, '00001100'],
  [134, '11001111'],
  [135, '11110011'],
  [136, '00111100'],
  [137, '11000011'],
  [138, '00100111'],
  [139, '00011011'],
  [140, '01111111'],
  [141, '00000001'],
  [192, '11111100'],
])('type %i gives %s', (setup, expected) => expect(outputs(block(setup), EVERY_INPUT).join('')).toBe(expected));

// The results for 1 against 2, 2 against 2, 3 against 2, and -10 against 2.
test.each([
  [144, '0010'],
  [145, '0110'],
  [146, '0100'],
  [147, '1001'],
  [148, '1101'],
  [149, '0011'],
  [150, '0111'],
  [151, '1000'],
  [152, '1100'],
])('comparison %i gives %s', (setup, expected) =>
  expect(
    outputs(
      block(setup),
      [1, 2, 3, -10].map((a) => [a, 2]),
    ).join(''),
  ).toBe(expected),
);

test('the analog types pick the right one of any two words', () => {
  const units = [160, 161, 162, 163, 164, 165].map((setup) => block(setup));
  const word = fc.integer({ min: -32_768, max: 32_767 });
  const property = fc.property(word, word, fc.boolean(), (a, b, selector) => {
    const [ua, ub] = [a & 0xffff, b & 0xffff];
    const expected = [
      Math.max(ua, ub),
      Math.min(ua, ub),
      Math.max(a, b),
      Math.min(a, b),
      selector ? a : b,
      selector ? b : a,
    ];
    const found = units.map((unit) => outputs(unit, [[a, b, Number(selector)]])[0]);
    expect(found.map((value) => value & 0xffff)).toEqual(expected.map((value) => value & 0xffff));
  });
  fc.assert(property, { seed: 20, numRuns: 30 });
});

test('hysteresis holds a comparison until it has failed by that much, inverted or not', () => {
  const sweep = (setup, values) =>
    outputs(
      block(setup, { hysteresis: 20 }),
      values.map((a) => [a, 500]),
    ).join('');
  expect(sweep(145, [490, 500, 480, 479, 490])).toBe('01100');
  expect(sweep(145 + 64, [490, 500, 480, 479, 490])).toBe('10011');
  expect(sweep(148, [510, 500, 520, 521])).toBe('0110');
  expect(sweep(146, [510, 500, 520, 480, 479])).toBe('01110');
});

test('a block that is not enabled gives its Output Inverted', () => {
  expect(outputs(block(3), [[1, 1]])).toEqual([0]);
  expect(outputs(block(3 + 64), [[1, 1]])).toEqual([1]);
});

test('a comparison that is enabled again within its hysteresis starts false', () => {
  const unit = block(145, { hysteresis: 20 }).scan({ A: 500, B: 500 });
  expect(unit.scan({ A: 490 }).read('LOG-00')).toBe(1);
  expect(unit.scan({ 'LOG-00.enabled': 0 }).scan({ 'LOG-00.enabled': 1 }).read('LOG-00')).toBe(0);
});

test('740A does not invert, and takes its selector from another block', () => {
  const old = { model: 'ASIC/2-7040', firmware: '740A 1.9' };
  expect(outputs(block(192, {}, old), [[1, 1]])).toEqual([1]);
  const first = { enabled: true, type: 'A or B', inputA: C };
  const unit = running({ LOG: { 0: first, 1: { enabled: true, type: 'Select A', inputA: A, inputB: B } } }, old);
  expect([0, 1].map((C) => unit.scan({ A: 7, B: 9, C }).read('LOG-01'))).toEqual([9, 7]);
});

test('its causes are only the inputs that decide it', () => {
  const causes = (setup, inputs) => block(setup).scan(inputs).causes('LOG-00');
  expect(causes(128, { A: 1, B: 0 })).toEqual(['Input B']);
  expect(causes(128, { A: 1, B: 1 })).toEqual(['Input A', 'Input B']);
  expect(causes(140, { C: 1 })).toEqual(['Input C']);
  expect(causes(165, { C: 1 })).toEqual(['Selector', 'Input B, selected']);
  expect(causes(163, { A: 5, B: -5 })).toEqual(['Input B, the lowest']);
});

test('a gate that an unset input fixes is reported, and so is half of an analog output', () => {
  expect(problemsIn({ LOG: { 0: { enabled: true, type: 'A or B', inputA: A } } })).toEqual([]);
  expect(problemsIn({ LOG: { 0: { enabled: true, inputA: A } } })).toEqual([expect.stringContaining('never changes')]);
  const highest = { enabled: true, type: 'Highest', inputA: A, inputB: B };
  expect(problemsIn({ LOG: { 0: highest, 1: { ...highest, inputA: 'LOG-00-00-WD_VAL' } } })).toEqual([
    expect.stringContaining('use 2_BYTE'),
  ]);
});
