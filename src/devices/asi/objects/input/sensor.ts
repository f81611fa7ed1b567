import { toEngineering } from '../../../../core/format';
import type { Terminal } from '../../../../core/point';
import type { Instance } from '../../model/instance';
import { OPEN_CIRCUIT } from '../../sim/unit';
import {
  coefficient,
  CONVERSIONS,
  convert,
  converterFor,
  ONE_TO_FIVE_VOLTS,
  POTENTIOMETER,
  SENSOR_1,
  SENSOR_2,
  type Converter,
} from './conversions';
import { ANALOG, inputRows as R, NORMALLY_CLOSED, NORMALLY_OPEN, PULSE_COUNT, QUAD, TRIPLE, USER_ADJUST } from './rows';

export const REFERENCE_VOLTS = 5;

export function countAt(volts: number): number {
  return Math.round((volts / REFERENCE_VOLTS) * OPEN_CIRCUIT);
}

export const ONE_VOLT = countAt(1);

/** A count below the nth threshold means at least pattern n + 1 of the switches. */
export const TRIPLE_THRESHOLDS = [964, 864, 776, 708, 652, 600, 560];
export const QUAD_THRESHOLDS = [995, 920, 869, 828, 785, 748, 714, 681, 650, 628, 599, 583, 562, 542, 522];

const WIRING: Readonly<Record<number, Pick<Terminal, 'sensor' | 'resistor'>>> = {
  [NORMALLY_OPEN]: { sensor: 'Contact, normally open', resistor: '1.82 kΩ pull-up' },
  [NORMALLY_CLOSED]: { sensor: 'Contact, normally closed', resistor: '1.82 kΩ pull-up' },
  [PULSE_COUNT]: { sensor: 'Pulse contact, up to 10 Hz', resistor: '1.82 kΩ pull-up' },
  [TRIPLE]: { sensor: 'Three switches, through 4.02, 2.00 and 1.00 kΩ', resistor: '511 Ω pull-up, 1 %' },
  [QUAD]: { sensor: 'Four switches, through 8.25, 4.02, 2.00 and 1.00 kΩ', resistor: '511 Ω pull-up, 0.1 %' },
  [USER_ADJUST]: { sensor: 'Potentiometer, 10 to 30 kΩ', resistor: '10 kΩ pull-up' },
};

/** How an analog input's count becomes its value. */
export function converterOf(instance: Instance): Converter {
  return converterFor(instance, instance.get(R.type) === USER_ADJUST ? POTENTIOMETER : instance.get(R.conversion));
}

/** "Required Pull-up Resistors" */
export function wiringOf(instance: Instance): Pick<Terminal, 'sensor' | 'resistor'> {
  if (instance.get(R.type) !== ANALOG) return WIRING[instance.get(R.type)] ?? {};
  const { thermistor } = CONVERSIONS[instance.get(R.conversion)] ?? {};
  if (thermistor)
    return {
      sensor: `Type II thermistor, ${thermistor.kilohms} kΩ`,
      resistor: `${thermistor.pullUp.replace('k', ' kΩ')} pull-up`,
    };
  if (hasLiveZero(instance)) return { sensor: '4-20 mA or 1-5 V', resistor: 'No pull-up; 249 Ω to common for 4-20 mA' };
  return { sensor: '0-5 V', resistor: 'No pull-up' };
}

/** Its range starts at 1 V, which is 4 mA. Counts that were worked out by hand may be a few off. */
function hasLiveZero(instance: Instance): boolean {
  const { type, at } = converterOf(instance);
  if ((type !== SENSOR_1 && type !== SENSOR_2) || at < 0) return type === ONE_TO_FIVE_VOLTS;
  return Math.abs(coefficient(instance.memory.view, at, 0) - ONE_VOLT) <= 5;
}

export function hasPullUp(instance: Instance): boolean {
  return !wiringOf(instance).resistor?.startsWith('No');
}

export function inputTerminal(instance: Instance): Terminal {
  const type = instance.get(R.type);
  return {
    direction: 'input',
    signal: [NORMALLY_OPEN, NORMALLY_CLOSED, PULSE_COUNT].includes(type) ? 'digital' : 'analog',
    used: instance.enabled && type !== 0,
    reading: instance.addressOf(R.value),
    ...wiringOf(instance),
    offset: instance.applies(R.offset) ? instance.addressOf(R.offset) : undefined,
  };
}

/** Gives the count that a true sensor presents at a reading: the conversion's inverse, before any offset. */
export function sensorOf(instance: Instance | undefined): (engineering: number) => number {
  switch (instance?.get(R.type)) {
    case undefined:
      return (count) => count;
    case NORMALLY_OPEN:
    case PULSE_COUNT:
      return (on) => (on === 0 ? OPEN_CIRCUIT : 0);
    case NORMALLY_CLOSED:
      return (on) => (on === 0 ? 0 : OPEN_CIRCUIT);
    case TRIPLE:
      return (switches) => countOfSwitches(TRIPLE_THRESHOLDS, switches);
    case QUAD:
      return (switches) => countOfSwitches(QUAD_THRESHOLDS, switches);
    default:
      return analogSensor(instance!);
  }
}

/** The middle of the pattern's band. */
function countOfSwitches(thresholds: readonly number[], switches: number): number {
  const pattern = Math.min(Math.round(switches), thresholds.length);
  if (pattern <= 0) return OPEN_CIRCUIT;
  const upper = thresholds[pattern - 1]!;
  return (upper + (thresholds[pattern] ?? upper - 30)) >> 1;
}

function analogSensor(instance: Instance): (engineering: number) => number {
  const converter = converterOf(instance);
  const values = Int16Array.from({ length: OPEN_CIRCUIT + 1 }, (_, count) =>
    convert(instance.memory.view, converter, count),
  );
  const rising = values[OPEN_CIRCUIT]! >= values[0]!;
  const scale = toEngineering(1, instance.format(R.value));
  return (engineering) => {
    const wanted = engineering / scale;
    let low = 0;
    let high = OPEN_CIRCUIT;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (values[middle]! < wanted === rising) low = middle;
      else high = middle;
    }
    return Math.abs(values[low]! - wanted) <= Math.abs(values[high]! - wanted) ? low : high;
  };
}
