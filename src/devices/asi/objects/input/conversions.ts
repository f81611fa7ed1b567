import type { Finding } from '../../../../core/finding';
import { clamp, signedWord } from '../../../../core/value';
import type { Instance } from '../../model/instance';
import type { Release } from '../../model/models';
import {
  T2_FAHRENHEIT,
  T3_FAHRENHEIT,
  TYPE_10K_UNDER_10K,
  TYPE_10K_UNDER_3K32,
  UNHEATED_3K_UNDER_1K82,
  UNHEATED_3K_UNDER_3K32,
} from './thermistors';

export const RAW = 0;
export const ONE_TO_FIVE_VOLTS = 17;
export const ZERO_TO_FIVE_VOLTS = 49;
export const LINEAR_1 = 65;
export const LINEAR_3 = 67;
export const SENSOR_1 = 70;
export const SENSOR_2 = 71;
export const LOOKUP_1 = 81;
export const LOOKUP_3 = 83;
/** Not a convert type of the manual's: the User Adjust input type has a conversion of its own. */
export const POTENTIOMETER = 256;

/** The first attribute of a Utility instance that a conversion uses. */
export const FIRST_COEFFICIENT = 6;
export const LOOKUP_ENTRIES = 33;

export interface Thermistor {
  table: readonly number[];
  /** What the table holds, and what the reading is in. */
  tableDegrees: 'F' | 'C';
  degrees: 'F' | 'C';
  kilohms: number;
  pullUp: string;
}

interface Conversion {
  label: string;
  since?: Release;
  thermistor?: Thermistor;
}

function printed(name: string, degrees: 'F' | 'C', pullUp: string, table: readonly number[]): Conversion {
  const label = `${name}: 3k thermistor, ${pullUp} pull-up, °${degrees}`;
  return { label, thermistor: { table, tableDegrees: 'F', degrees, kilohms: 3, pullUp } };
}

function unheated(name: string, degrees: 'F' | 'C', pullUp: string, table: readonly number[]): Conversion {
  const label = `${name}: 3k insertion thermistor, ${pullUp} pull-up, °${degrees}`;
  return { label, since: '740C 1.2', thermistor: { table, tableDegrees: 'C', degrees, kilohms: 3, pullUp } };
}

function tenK(name: string, degrees: 'F' | 'C', pullUp: string, table: readonly number[]): Conversion {
  const label = `${name}: 10k thermistor, ${pullUp} pull-up, °${degrees}`;
  return { label, since: '740E 1.8', thermistor: { table, tableDegrees: 'C', degrees, kilohms: 10, pullUp } };
}

/** By convert type. */
export const CONVERSIONS: Readonly<Record<number, Conversion>> = {
  [RAW]: { label: 'Raw' },
  [ONE_TO_FIVE_VOLTS]: { label: 'G15: 4-20 mA or 1-5 V' },
  33: printed('T1F', 'F', '3.32k', T3_FAHRENHEIT),
  34: printed('T2F', 'F', '1.82k', T2_FAHRENHEIT),
  35: printed('T1C', 'C', '3.32k', T3_FAHRENHEIT),
  36: printed('T2C', 'C', '1.82k', T2_FAHRENHEIT),
  37: unheated('T1F0', 'F', '3.32k', UNHEATED_3K_UNDER_3K32),
  38: unheated('T2F0', 'F', '1.82k', UNHEATED_3K_UNDER_1K82),
  39: unheated('T1C0', 'C', '3.32k', UNHEATED_3K_UNDER_3K32),
  40: unheated('T2C0', 'C', '1.82k', UNHEATED_3K_UNDER_1K82),
  41: tenK('T10k3F', 'F', '3.32k', TYPE_10K_UNDER_3K32),
  42: tenK('T10k3C', 'C', '3.32k', TYPE_10K_UNDER_3K32),
  43: tenK('T10k10F', 'F', '10k', TYPE_10K_UNDER_10K),
  44: tenK('T10k10C', 'C', '10k', TYPE_10K_UNDER_10K),
  [ZERO_TO_FIVE_VOLTS]: { label: 'G05: 0-5 V' },
  50: printed('T3F', 'F', '3.32k', T3_FAHRENHEIT),
  51: printed('T3C', 'C', '3.32k', T3_FAHRENHEIT),
  [LINEAR_1]: { label: 'LN1: linear' },
  [LINEAR_3]: { label: 'LN3: linear, reversed' },
  [SENSOR_1]: { label: 'SN1: two points, in Utility' },
  [SENSOR_2]: { label: 'SN2: two points', since: '740C 1.0' },
  [LOOKUP_1]: { label: 'LK1: lookup table' },
  [LOOKUP_3]: { label: 'LK3: lookup table, reversed' },
};

/** The conversion of the usual room and duct sensor: T3F and T3C. */
export const THERMISTORS = { '°F': 50, '°C': 51 };

export function usesUtility(type: number): boolean {
  return [LINEAR_1, LINEAR_3, SENSOR_1, LOOKUP_1, LOOKUP_3].includes(type);
}

/** A conversion, compiled. */
export interface Converter {
  type: number;
  thermistor: Thermistor | undefined;
  /** Where its coefficients start in memory. Negative if their Utility instance is missing. */
  at: number;
}

/** A convert type that the firmware lacks leaves the count as it is. */
export function converterFor(instance: Instance, type: number): Converter {
  if (!instance.platform.reaches(CONVERSIONS[type]?.since)) return { type: RAW, thermistor: undefined, at: 0 };
  const utility = usesUtility(type) ? instance.memory.instance('UTL', instance.get('utilityIndex')) : undefined;
  const fits = utility && utility.object.layout.attributes >= FIRST_COEFFICIENT + LOOKUP_ENTRIES;
  const inUtility = fits ? utility.base + 2 * FIRST_COEFFICIENT : -1;
  const at = usesUtility(type) ? inUtility : instance.base + instance.row('rawMin').at;
  return { type, thermistor: CONVERSIONS[type]?.thermistor, at };
}

/** A count of 0 to 1023 as a signed word. */
export function convert(view: DataView, { type, thermistor, at }: Converter, raw: number): number {
  if (thermistor) return temperature(thermistor, raw);
  if (at < 0) return 0;
  switch (type) {
    case ONE_TO_FIVE_VOLTS:
      return divide(raw * 1000, 819) - 250;
    case ZERO_TO_FIVE_VOLTS:
      return divide(raw * 1000, 1023);
    case LINEAR_1:
    case LINEAR_3: {
      const product = (type === LINEAR_1 ? raw : -raw) * coefficient(view, at, 0);
      return signedWord(divide(product, coefficient(view, at, 1)) + coefficient(view, at, 2));
    }
    case SENSOR_1:
    case SENSOR_2: {
      const rawMin = coefficient(view, at, 0);
      const valueMin = coefficient(view, at, 1);
      const rise = (raw - rawMin) * (coefficient(view, at, 3) - valueMin);
      return signedWord(divide(rise, coefficient(view, at, 2) - rawMin) + valueMin);
    }
    case LOOKUP_1:
    case LOOKUP_3: {
      const position = type === LOOKUP_1 ? raw : 1024 - raw;
      const entry = Math.min(position >> 5, LOOKUP_ENTRIES - 2);
      return between(coefficient(view, at, entry), coefficient(view, at, entry + 1), position - entry * 32, 32);
    }
    case POTENTIOMETER:
      // 10 kΩ to 30 kΩ under a 10 kΩ pull-up is -1000 to 1000: a tenth of the ohms, less 2000.
      return raw >= 1023 ? 1000 : clamp(divide(1000 * raw, 1023 - raw) - 2000, -1000, 1000);
    default:
      return raw;
  }
}

/** What is wrong with its coefficients, if anything. */
export function faultOf(view: DataView, { type, at }: Converter): Pick<Finding, 'severity' | 'message'> | undefined {
  if (at < 0) return undefined;
  const value = (place: number): number => coefficient(view, at, place);
  const linear = type === LINEAR_1 || type === LINEAR_3;
  if (linear ? value(1) === 0 : (type === SENSOR_1 || type === SENSOR_2) && value(0) === value(2))
    return { severity: 'error', message: 'division by zero in the conversion' };
  const lookup = type === LOOKUP_1 || type === LOOKUP_3;
  const blank = lookup && Array.from({ length: LOOKUP_ENTRIES }, (_, place) => value(place)).every((entry) => !entry);
  return blank ? { severity: 'warning', message: 'its lookup table is all 0' } : undefined;
}

function temperature({ table, tableDegrees, degrees }: Thermistor, raw: number): number {
  const step = 1024 / (table.length - 1);
  const entry = Math.min(divide(1024 - raw, step), table.length - 2);
  const value = between(table[entry]!, table[entry + 1]!, 1024 - raw - entry * step, step);
  if (tableDegrees === degrees) return value;
  return degrees === 'C' ? divide((value - 3200) * 5, 9) : divide(value * 9, 5) + 3200;
}

export function coefficient(view: DataView, at: number, place: number): number {
  return view.getInt16(at + 2 * place, true);
}

function between(from: number, to: number, part: number, whole: number): number {
  return from + divide((to - from) * part, whole);
}

/** Toward zero, and 0 for a division by zero, which the checks report. */
function divide(dividend: number, divisor: number): number {
  return (dividend / divisor) | 0;
}
