import fc from 'fast-check';
import { expect, test } from 'vitest';
import { choices, formatValue, formatWithUnits, parseValue } from './format';

const DEGREES = { kind: 'number', scale: 0.01, units: '°F', min: -32768, max: 32767 };

test('a number is shown in engineering units, to the digits that its scale resolves', () => {
  expect(formatWithUnits(5542, DEGREES)).toBe('55.42 °F');
  expect(formatWithUnits(-1, { ...DEGREES, decimals: 1 })).toBe('0.0 °F');
  expect(formatValue(Math.fround(12.3), { kind: 'number', real: true })).toBe('12.3');
  expect(formatValue(Math.fround(-1.5201053e14), { kind: 'number', real: true })).toBe('-1.520105e+14');
});

test('whatever is shown reads back as the same raw value', () => {
  const scales = fc.constantFrom(1, 0.1, 0.01, 0.001, 100 / 255, 10 / 255, 7.5, -0.5);
  fc.assert(
    fc.property(fc.integer({ min: -32768, max: 32767 }), scales, (raw, scale) => {
      const format = { ...DEGREES, scale };
      expect(parseValue(formatWithUnits(raw, format), format)).toBe(raw);
    }),
    { seed: 1 },
  );
});

test('a decimal comma is taken, unless it could be a thousands separator', () => {
  expect(parseValue('55,4', DEGREES)).toBe(5540);
  expect(() => parseValue('1,234', DEGREES)).toThrow(/could mean two things/);
});

test.each([
  ['', 'not a number'],
  ['12abc', 'not a number'],
  ['400', 'past the limit of 327.67 °F'],
  ['1e999', 'too large'],
])('"%s" is refused as %s', (text, cause) => expect(() => parseValue(text, DEGREES)).toThrow(cause));

test('a code that has no name is shown as unknown, not as a neighbour', () => {
  expect(formatValue(7, choices('Off', 'Direct'))).toBe('Unknown (7)');
  expect(parseValue('direct', choices('Off', 'Direct'))).toBe(1);
  expect(() => parseValue('Reverse', choices('Off', 'Direct'))).toThrow('not one of: Off, Direct');
});

test('a time of day is counted in its own steps', () => {
  const format = { kind: 'timeOfDay', secondsPerCount: 450 };
  expect(formatValue(0x9c, format)).toBe('19:30');
  expect(parseValue('7:00', format)).toBe(0x38);
  expect(() => parseValue('25:00', format)).toThrow('not a time of day');
});
