import type { Controller } from '../../../core/controller';
import type { LocalTime } from '../../../core/time';

/** The volts on an analog wire at no drive, and at full drive. */
export const SIGNALS = { '0-10 V': [0, 10], '2-10 V': [2, 10], '4-20 mA': [1, 5] } as const;
export type Signal = keyof typeof SIGNALS;
export const DEFAULT_SIGNAL: Signal = '0-10 V';

/** A piece of the process, as the project file holds it. Its settings are in engineering units. */
export interface Plant extends Controller {
  /** The units of what it measures, and of its settings: "°F", "ft". */
  units?: string;
  /** What its valves and drives take from an analog output. */
  signal?: Signal;
  settings?: Record<string, number>;
  /** Of a recording: seconds from the start, and the value then, in rising time. */
  samples?: [number, number][];
}

interface Row {
  label: string;
  /** `*` stands for the plant's own units. */
  units?: string;
  /** It is a rise or a drop, and no level. */
  difference?: boolean;
  help?: string;
}

export interface SettingRow extends Row {
  initial: number;
  min?: number;
  max?: number;
}

export interface PortRow extends Row {
  /** A `drive` is 0-100 %: a contact, or volts. A `process` value is in engineering units. */
  signal: 'digital' | 'drive' | 'process';
  /** Of an input with no wire. */
  initial?: number;
  /** Of an output: the inputs that decide it. */
  from?: readonly string[];
  /** Of an output: what else decides it, in words. */
  explain?(values: Readonly<Record<string, number>>): string;
}

export interface Moment {
  /** Since the plant started. */
  seconds: number;
  clock: LocalTime;
  plant: Plant;
  /** For the model's own use. */
  memory: number[];
}

export interface PlantModel<S extends string = string, I extends string = string, O extends string = string> {
  id: string;
  description: string;
  units: string;
  settings: Record<S, SettingRow>;
  inputs: Record<I, PortRow>;
  outputs: Record<O, PortRow>;
  /** Sets the outputs that do not start at 0. */
  start?(values: Record<NoInfer<S | I | O>, number>, moment: Moment): void;
  /** Moves the outputs on by one second. */
  step(values: Record<NoInfer<S | I | O>, number>, moment: Moment): void;
}

/** Checks a model's functions against its own rows. */
export function plantModel<S extends string, I extends string, O extends string>(
  model: PlantModel<S, I, O>,
): PlantModel {
  return Object.freeze(model);
}

/** One second of a first-order lag, by the trapezoidal rule: close to the exponential, and the same on every engine. */
export function approach(value: number, target: number, timeConstant: number): number {
  return value + (target - value) * Math.min(1, 1 / (timeConstant + 0.5));
}
