import fc from 'fast-check';
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { formatWithUnits } from '../../../../core/format';
import { asi } from '../../family';
import { find } from '../../model/settings';
import { A, B, C, controllerWith, running } from '../../testing/programs';
import { compileFormula, formulaOf } from './formula';

const thermistor = (name, conversion = 50) => ({ name, enabled: true, type: 'Analog', conversion });
const base = controllerWith({
  INP: {
    0: thermistor('Zone 1'),
    1: thermistor('Zone 2'),
    2: thermistor('AHU-1 supply'),
    3: thermistor('Boiler', 51),
    4: { ...thermistor('Tank', 71), units: '0.1 °F', rawMax: 1023, valueMax: 2000 },
    5: { name: 'Fan proof', enabled: true, type: 'Normally open' },
  },
  PID: { 0: { name: 'Cooling', enabled: true, maximumRange: 255 } },
  CAL: { 0: { name: 'Sum', enabled: true } },
});
const calculation = (controller) => find(controller, 'CAL-00').instance;

function typed(text, controller = base) {
  const { settings } = compileFormula(calculation(controller), text);
  return produce(controller, (draft) => {
    for (const [key, value] of Object.entries(settings)) asi.configure(draft, `CAL-00.${key}`, value);
  });
}

/** The result, with each point forced to these counts. */
function result(text, counts) {
  const unit = running(typed(text).objects);
  for (const [point, value] of Object.entries(counts)) unit.site.apply({ kind: 'force', address: `c/${point}`, value });
  return unit.scan().scan().read('Sum');
}

test.each([
  ['(Zone 1 + Zone 2) / 2', 7300],
  ['average(zone 1, zone 2, AHU-1 supply)', 6700],
  ['Zone 1 - 2.5', 6950],
  ['Zone 1 - #250', 6950],
  ['=Boiler × 1.8 + 32', 14_000],
  ['Zone 1 / 3 * 2', 4800],
  ['Tank - Zone 1', 4800],
  ['limit(Zone 2, 55, 73)', 7300],
  ['abs(supply - Zone 1)', 1700],
  ['(Zone 1 - supply) / (Zone 2 - supply) * 100', 89],
  ['supply + Cooling * 0.1', 5900],
  ['max(0, (Cooling - 20) * 2)', 102],
  ['-INP-00', -7200],
])('%s comes to %i counts', (text, expected) => {
  const counts = { 'Zone 1': 7200, 'Zone 2': 7400, 'AHU-1 supply': 5500, Boiler: 6000, Tank: 1200, Cooling: 102 };
  expect(result(text, counts)).toBe(expected);
  expect(asi.check(typed(text), []).filter(({ point }) => point?.startsWith('CAL'))).toEqual([]);
  expect(result(formulaOf(calculation(typed(text))).text, counts)).toBe(expected);
});

test("the manual's linear conversion reads back as its formula", () => {
  const steps = { 6: 0x6525, 7: 0x7226, 8: 0x8311 };
  const variables = { variableX: A, variableA: '#180', variableB: '#1024', variableC: '#32' };
  const controller = controllerWith({ CAL: { 0: { ...variables, attributes: steps } } });
  expect(formulaOf(calculation(controller)).text).toMatch(/ \* 180 \/ 1024 \+ 32$/);
});

test('steps that no formula gives have none', () => {
  const accumulator = controllerWith({ CAL: { 0: { variableX: '#1', attributes: { 6: 0x5111 } } } });
  expect(formulaOf(calculation(accumulator))).toBeUndefined();
});

test('a sum or an average keeps its units, and a product claims none', () => {
  const shown = (text) => formatWithUnits(7300, asi.point(typed(text), 'Sum').format);
  expect(['(Zone 1 + Zone 2) / 2', 'Zone 1 - 2', 'Boiler * 1.8 + 32'].map(shown)).toEqual([
    '73.00 °F',
    '73.00 °F',
    '7300',
  ]);
  expect(formulaOf(calculation(typed('Zone 1 * 2'))).notes).toEqual([
    'The result is in counts of 0.01.',
    'At the end of its points’ ranges, Zone 1 * 2 comes to 36000 counts, and a word holds 32767.',
  ]);
});

test.each([
  ['Zone 1 +', 'ends too soon'],
  ['(Zone 1', 'expected ")"'],
  ['Zone', 'could be Zone 1 (INP-00) or Zone 2'],
  ['Attic', 'No point is named "Attic"'],
  ['sqrt(Zone 1)', 'The functions are'],
  ['Zone 1 > 72', 'use a Logic block'],
  ['Zone 1 ^ 2', 'it has only'],
  ['Zone 1 / 0', 'divides by zero'],
  ['Zone 1 + 400', 'does not fit in a word'],
  ['Zone 1 + 0.001', 'steps of 0.01'],
  ['Zone 1 * 1,5', 'decimal point'],
  ['Zone 1 * 40000', 'no two words can give'],
  ['Zone 1 * 10', 'a word holds 32767'],
  ['Zone 1 - Boiler', '°F and °C'],
  ['Fan proof * 2', 'on or off'],
  ['Sum + 1', 'its own registers'],
  ['Zone 1 + 1 + 2 + 3 + 4 + 5 + 6', 'there are 6 variables'],
  [Array(10).fill('X').join(' - '), 'It takes 9 steps'],
])('%s is refused: %s', (text, why) => expect(() => typed(text)).toThrow(why));

test('whatever whole-number formula fits gives what arithmetic gives, and so does the text that it reads back as', () => {
  const wired = controllerWith({
    CAL: { 0: { name: 'Sum', enabled: true, variableX: A, variableA: B, variableB: C } },
  });
  const leaf = fc.constantFrom('X', 'A', 'B', '3').map((text) => ({ text, of: (values) => values[text] ?? 3 }));
  const forms = [
    [(a, b) => `(${a} + ${b})`, (a, b) => a + b],
    [(a, b) => `(${a} - ${b})`, (a, b) => a - b],
    [(a, b) => `${a} * ${b}`, (a, b) => a * b],
    [(a, b) => `min(${a}, ${b})`, (a, b) => Math.min(a, b)],
    [(a, b) => `max(${a}, -(${b}))`, (a, b) => Math.max(a, -b)],
    [(a, b) => `max((${a} - X + ${b}) / 3, -99)`, (a, b, { X }) => Math.max(Math.trunc((a - X + b) / 3), -99)],
  ];
  const joined = (part) =>
    fc.tuple(fc.constantFrom(...forms), part, part).map(([[write, work], a, b]) => ({
      text: write(a.text, b.text),
      of: (values) => work(a.of(values), b.of(values), values),
    }));
  const formula = joined(fc.oneof(leaf, joined(fc.oneof(leaf, joined(leaf)))));
  const small = fc.integer({ min: -3, max: 3 });
  let compiled = 0;
  const property = fc.property(formula, fc.record({ X: small, A: small, B: small }), ({ text, of }, values) => {
    let controller;
    try {
      controller = typed(text, wired);
    } catch (error) {
      return void expect(error.message).toMatch(/It takes|It needs \d|two registers/);
    }
    compiled++;
    for (const { objects } of [controller, typed(formulaOf(calculation(controller)).text, controller)])
      expect(running(objects).scan({ A: values.X, B: values.A, C: values.B }).read('Sum'), text).toBe(of(values) + 0);
  });
  fc.assert(property, { seed: 22, numRuns: 40 });
  expect(compiled).toBeGreaterThan(20);
});
