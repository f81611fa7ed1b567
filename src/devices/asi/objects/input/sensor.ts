import { toEngineering } from '../../../../core/format';
import type { Instance } from '../../model/instance';
import { OPEN_CIRCUIT } from '../../sim/unit';
import { convert, converterFor, POTENTIOMETER, type Converter } from './conversions';
import { inputRows as R, NORMALLY_CLOSED, NORMALLY_OPEN, PULSE_COUNT, QUAD, TRIPLE, USER_ADJUST } from './rows';

export const REFERENCE_VOLTS = 5;

export function countAt(volts: number): number {
  return Math.round((volts / REFERENCE_VOLTS) * OPEN_CIRCUIT);
}

export const ONE_VOLT = countAt(1);

/** A count below the nth threshold means at least pattern n + 1 of the switches. */
export const TRIPLE_THRESHOLDS = [964, 864, 776, 708, 652, 600, 560];
export const QUAD_THRESHOLDS = [995, 920, 869, 828, 785, 748, 714, 681, 650, 628, 599, 583, 562, 542, 522];

/** How an analog input's count becomes its value. */
export function converterOf(instance: Instance): Converter {
  return converterFor(instance, instance.get(R.type) === USER_ADJUST ? POTENTIOMETER : instance.get(R.conversion));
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
