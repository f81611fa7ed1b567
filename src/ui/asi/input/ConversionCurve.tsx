import { useMemo, type ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { toEngineering, unitsOf } from '../../../core/format';
import { clamp } from '../../../core/value';
import { terminalAddress } from '../../../devices/asi/model/address';
import type { Instance } from '../../../devices/asi/model/instance';
import { convert } from '../../../devices/asi/objects/input/conversions';
import { inputRows as R, NORMALLY_CLOSED, NORMALLY_OPEN, QUAD, TRIPLE } from '../../../devices/asi/objects/input/rows';
import { converterOf, QUAD_THRESHOLDS, TRIPLE_THRESHOLDS } from '../../../devices/asi/objects/input/sensor';
import { isHigh, OPEN_CIRCUIT } from '../../../devices/asi/sim/unit';
import { Plot, type Line } from '../../controls/charts/Plot';
import { useMode } from '../../state/mode';
import { useSample } from '../../state/samples';
import type { InstanceProps } from '../object-view';

const COUNTS = Array.from({ length: OPEN_CIRCUIT + 1 }, (_, count) => count);
const voltsAt = (count: number): number => (5 * count) / OPEN_CIRCUIT;
const VOLTS = COUNTS.map(voltsAt);

/** What each count reads as, once smoothing has settled. Nothing for a type that has no such curve. */
function readingAt(instance: Instance): ((count: number) => number) | undefined {
  const type = instance.get(R.type);
  if (type === NORMALLY_OPEN || type === NORMALLY_CLOSED)
    return (count) => Number(isHigh(count) === (type === NORMALLY_CLOSED));
  if (type === TRIPLE || type === QUAD)
    return (count) =>
      (type === TRIPLE ? TRIPLE_THRESHOLDS : QUAD_THRESHOLDS).filter((threshold) => count < threshold).length;
  if (!instance.applies(R.offset)) return undefined;
  const converter = converterOf(instance);
  const [offset, failed] = [instance.get(R.offset), instance.is(R.failToDefault)];
  const low = instance.is(R.lowLimitEnable) ? instance.get(R.lowLimit) : -Infinity;
  const high = instance.is(R.highLimitEnable) ? instance.get(R.highLimit) : Infinity;
  return (count) => {
    const value = convert(instance.memory.view, converter, count) + offset;
    return clamp(failed && (value < low || value > high) ? instance.get(R.defaultValue) : value, low, high);
  };
}

export function ConversionCurve({ instance }: InstanceProps): ReactNode {
  const terminal = joinAddress(instance.memory.controller.id, terminalAddress('IN', instance.index));
  const count = useSample(useMode() === 'simulate' ? terminal : undefined)?.value;
  const curve = useMemo(() => {
    const read = readingAt(instance);
    if (!read) return undefined;
    const format = instance.format(R.value);
    const analog = instance.applies(R.offset);
    const alarms = [[R.lowAlarmEnable, R.lowAlarmSetpoint] as const, [R.highAlarmEnable, R.highAlarmSetpoint] as const]
      .filter(([enable]) => analog && instance.is(enable))
      .map(([, setpoint]) => setpoint);
    const lines: Line[] = [
      { label: 'Reading' },
      ...alarms.map(({ label }) => ({ label, dashed: true, color: '--series-6' })),
    ];
    const levels = alarms.map((row) => COUNTS.map(() => toEngineering(instance.get(row), format)));
    const data: [number[], ...number[][]] = [VOLTS, COUNTS.map((at) => toEngineering(read(at), format)), ...levels];
    return { lines, data, y: { units: unitsOf(format) }, height: analog ? 190 : 110 };
  }, [instance]);
  if (!curve) return null;
  const marks = typeof count === 'number' ? [{ at: voltsAt(count), label: `${voltsAt(count).toFixed(2)} V` }] : [];
  return <Plot label="The reading for each voltage at the terminal" {...curve} x={{ units: 'V' }} marks={marks} />;
}
