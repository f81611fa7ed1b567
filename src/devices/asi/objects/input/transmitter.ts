// A transmitter as its label gives it: a signal, and the range that the signal stands for.
import { InputError } from '../../../../core/errors';
import { toEngineering, unitsOf } from '../../../../core/format';
import { quoted } from '../../../../core/table';
import type { Instance } from '../../model/instance';
import { OPEN_CIRCUIT } from '../../sim/unit';
import { coefficient, convert, ONE_TO_FIVE_VOLTS, SENSOR_1, SENSOR_2, ZERO_TO_FIVE_VOLTS } from './conversions';
import { ANALOG, inputRows as R } from './rows';
import { converterOf, countAt, ONE_VOLT, REFERENCE_VOLTS } from './sensor';

/** The converter's counts at the two ends of a signal. */
export interface Signal {
  rawMin: number;
  rawMax: number;
  /** As on the transmitter's label. The counts alone cannot tell 0-10 V from 0-5 V, nor 4-20 mA from 1-5 V. */
  label?: string;
}

export interface Range {
  low: number;
  high: number;
  units: string;
}

export type Transmitter = Signal & Range;

/** "Analog Convert Type (4 to 20 mA)": across 249 Ω, the manual takes 4 to 20 mA as 1 to 5 V. */
const VOLTS_PER_MILLIAMP = 0.25;

const NUMBER = String.raw`[-+−]?(?:\d+\.?\d*|\.\d+)`;
const TO = String.raw`\s*(?:to|[-–—…]|\.{2,3})\s*`;
const SIGNAL = new RegExp(
  String.raw`(?<![\d.])(\d+(?:\.\d+)?)\s*(?:mA|V)?${TO}(\d+(?:\.\d+)?)\s*(mA|V)(?:\s*dc|olts?)?\b`,
  'i',
);
const RANGE = new RegExp(String.raw`^(${NUMBER})${TO}(${NUMBER})\s*(\D.*)?$`, 'i');
const EITHER = / or 1-5 V/i;
const LONGEST = 200;
const EXAMPLE = '4-20 mA, 0-2000 ppm';

/** The ends of the signal that a text names, such as "4-20 mA", in its own units. */
export function signalIn(text: string): { from: number; to: number; current: boolean } | undefined {
  const [, from, to, units] = SIGNAL.exec(text.slice(0, LONGEST)) ?? [];
  return units ? { from: Number(from), to: Number(to), current: units.toLowerCase() === 'ma' } : undefined;
}

/** Nothing for a text that names no signal. Throws for one that an input cannot take. */
export function parseSignal(text: string): Signal | undefined {
  const signal = signalIn(text);
  if (!signal) return undefined;
  const { from, to, current } = signal;
  const factor = current ? VOLTS_PER_MILLIAMP : needsDivider(text) ? 0.5 : 1;
  const [rawMin, rawMax] = [countAt(from * factor), countAt(to * factor)];
  if (rawMin >= rawMax)
    throw new InputError('Give the low end of the signal first. For a falling signal, turn the range round');
  if (rawMax > OPEN_CIRCUIT) throw new InputError('An input reads at most 5 V, or 20 mA across 249 Ω');
  return { rawMin, rawMax, label: EITHER.test(text) ? undefined : `${from}-${to} ${current ? 'mA' : 'V'}` };
}

/** An input reads at most 5 V, so a signal that ends at 10 V is halved. */
export function needsDivider(signal: string): boolean {
  const { current, to } = signalIn(signal) ?? {};
  return !current && to === 2 * REFERENCE_VOLTS;
}

/** From "4-20 mA, 0-2000 ppm". */
export function parseTransmitter(text: string): Transmitter {
  const signal = parseSignal(text);
  if (!signal)
    throw new InputError(`${quoted(text.trim())} names no signal. Give one and its range, such as ${EXAMPLE}`);
  const rest = text
    .replace(EITHER, '')
    .replace(SIGNAL, '')
    .replace(/^[\s,;:=/]*(for )?|[\s,;:=/]*$/gi, '');
  if (/\d,\d/.test(rest)) throw new InputError('Use a decimal point, and no thousands separator');
  const [, low, high, units = ''] = RANGE.exec(rest.replace(/^±\s*([\d.]+)/, '-$1 to $1')) ?? [];
  if (!low || !high) throw new InputError(`Give the range after the signal, such as ${EXAMPLE}`);
  const [from, to] = [low, high].map((number) => Number(number.replace('−', '-'))) as [number, number];
  return { ...signal, low: from, high: to, units: units.trim() };
}

/** What an input's settings amount to, if its conversion is a straight line between two ends. */
export function transmitterOf(instance: Instance): Transmitter | undefined {
  if (instance.get(R.type) !== ANALOG) return undefined;
  const format = instance.format(R.value);
  const ends = endsOf(instance);
  if (!ends || ends[0] >= ends[2]) return undefined;
  const [rawMin, valueMin, rawMax, valueMax] = ends;
  const [low, high] = [valueMin, valueMax].map((raw) => Number(toEngineering(raw, format).toPrecision(10)));
  const noted = notedSignal(instance);
  const label = noted?.rawMin === rawMin && noted.rawMax === rawMax ? noted.label : undefined;
  return { rawMin, rawMax, label, low: low!, high: high!, units: unitsOf(format) };
}

/** The project keeps this beside the input's settings. It no longer holds once the counts have been changed. */
function notedSignal({ memory, index }: Instance): Signal | undefined {
  try {
    return parseSignal(String(memory.controller.objects?.INP?.[index]?.signal ?? ''));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function endsOf(instance: Instance): [rawMin: number, valueMin: number, rawMax: number, valueMax: number] | undefined {
  const { type, at } = converterOf(instance);
  if (type === ONE_TO_FIVE_VOLTS) return [ONE_VOLT, 0, OPEN_CIRCUIT, 1000];
  if (type === ZERO_TO_FIVE_VOLTS) return [0, 0, OPEN_CIRCUIT, 1000];
  if ((type !== SENSOR_1 && type !== SENSOR_2) || at < 0) return undefined;
  const value = (place: number): number => coefficient(instance.memory.view, at, place);
  return [value(0), value(1), value(2), value(3)];
}

/** The controller cannot tell a current from the voltage that it makes, so with no label a live zero is named as both. */
export function describeSignal({ rawMin, rawMax, label }: Signal): string {
  if (label) return label;
  if (rawMin === ONE_VOLT && rawMax === OPEN_CIRCUIT) return '4-20 mA or 1-5 V';
  const volts = (count: number): number =>
    [1, 2, 3]
      .map((decimals) => Number(((count * REFERENCE_VOLTS) / OPEN_CIRCUIT).toFixed(decimals)))
      .find((rounded) => countAt(rounded) === count)!;
  return `${volts(rawMin)}-${volts(rawMax)} V`;
}

export function describeRange({ low, high, units }: Range): string {
  return `${low} to ${high} ${units}`.trim();
}

export function describeTransmitter(transmitter: Transmitter): string {
  return `${describeSignal(transmitter)}, ${describeRange(transmitter)}`;
}

/** The manual's range of a thermistor, in hundredths of a degree. */
const THERMISTOR_RANGE = { F: [-3000, 18_000], C: [-3444, 8222] } as const;

/** The least and the most that a sound sensor gives, in counts. Nothing where that is not known. */
export function workingRange(instance: Instance): readonly [number, number] | undefined {
  if (instance.get(R.type) !== ANALOG) return undefined;
  const converter = converterOf(instance);
  if (converter.thermistor) return THERMISTOR_RANGE[converter.thermistor.degrees];
  const { rawMin = 0, rawMax = OPEN_CIRCUIT } = transmitterOf(instance) ?? {};
  const ends = [rawMin, rawMax].map((count) => convert(instance.memory.view, converter, count));
  return [Math.min(...ends), Math.max(...ends)];
}
