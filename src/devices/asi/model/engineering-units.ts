import type { Format, NumberFormat } from '../../../core/format';
import { unitsName } from '../../../core/units';
import { numbered } from './row';

/** The Units codes of the Input chapter, which other objects share: what one count is worth. */
const UNITS: Readonly<Record<number, readonly [scale: number, units: string]>> = {
  1: [1, 'inWC'],
  2: [0.1, 'inWC'],
  3: [0.01, 'inWC'],
  4: [0.001, 'inWC'],
  5: [1, 'Pa'],
  6: [1, 'kPa'],
  7: [0.001, 'kPa'],
  8: [1, 'psi'],
  9: [0.1, 'psi'],
  10: [0.01, 'psi'],
  11: [1, '°F'],
  12: [0.1, '°F'],
  13: [0.01, '°F'],
  14: [1, '°C'],
  15: [0.1, '°C'],
  16: [0.01, '°C'],
  21: [1, '%'],
  22: [0.1, '%'],
  23: [1, '%RH'],
  24: [0.1, '%RH'],
  25: [0.00001, 'kg/kg'],
  26: [0.00001, 'lb/lb'],
  27: [1, 'kJ/kg'],
  28: [1, 'BTU/lb'],
  29: [0.01, 'kPa'],
  30: [0.01, 'inHg'],
  31: [0.01, 'ft/s'],
  32: [0.01, 'm/s'],
  33: [0.001, 'ft²'],
  34: [0.001, 'm²'],
  35: [1, 'kcal/kg'],
  36: [1, 'GPM'],
  37: [0.1, 'GPM'],
  38: [1, 'L/min'],
  39: [0.1, 'L/min'],
  40: [1, 'ppm'],
  41: [1, 'V'],
  42: [0.01, 'V'],
  43: [1, 'mV'],
  44: [1, 'A'],
  45: [1, 'mA'],
  46: [1, 'Hz'],
  47: [1, 'RPM'],
  48: [0.01, 'pH'],
};

export const CENTI_FAHRENHEIT = 13;
export const CENTI_CELSIUS = 16;

export const UNITS_CHOICE: Format = numbered({
  0: 'Raw',
  ...Object.fromEntries(
    Object.entries(UNITS).map(([code, [scale, units]]) => [code, scale === 1 ? units : `${scale} ${units}`]),
  ),
});

/** Raw counts, for code 0 and for a code that the manual does not give. */
export function unitsFormat(code: number): NumberFormat {
  const [scale, units] = UNITS[code] ?? [];
  return units ? { kind: 'number', scale, units } : { kind: 'number' };
}

/** The codes that count in these units, the finest first. None, if the manual has no code for them. */
export function unitsCodes(spelling: string): number[] {
  return Object.entries(UNITS)
    .filter(([, [, units]]) => unitsName(units) === unitsName(spelling))
    .sort(([, [a]], [, [b]]) => a - b)
    .map(([code]) => Number(code));
}

/** The code that counts as this format does, or else 0. */
export function unitsCodeOf({ units = '', scale = 1 }: NumberFormat): number {
  return unitsCodes(units).find((code) => UNITS[code]![0] === scale) ?? 0;
}

/** For a distance between two values that have this format. */
export function asDifference(format: Format): Format {
  return format.kind === 'number' ? { ...format, difference: true } : format;
}

/** What one count is worth, for people: "0.01 °F". */
export function countOf({ scale = 1, units }: NumberFormat): string {
  return units ? `${Number(scale.toPrecision(3))} ${units}` : 'plain counts';
}
