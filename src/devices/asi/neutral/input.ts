// Input, object 5.
import type { PointAddress } from '../../../core/address';
import {
  and,
  arithmetic,
  BIT,
  bits,
  compare,
  constant,
  converted,
  invertedIf,
  not,
  OFF,
  ON,
  or,
  previous,
  select,
} from '../../../core/neutral/build';
import { rangeOfBits } from '../../../core/neutral/operate';
import type { Signal } from '../../../core/neutral/signal';
import { beat, sampled } from '../../../core/neutral/timing';
import { SECOND } from '../../../core/time';
import { signedWord } from '../../../core/value';
import { terminalAddress } from '../model/address';
import type { Instance } from '../model/instance';
import { bitsAt, type Row } from '../model/row';
import { convert } from '../objects/input/conversions';
import {
  ANALOG,
  inputRows as R,
  NORMALLY_CLOSED,
  NORMALLY_OPEN,
  PULSE_COUNT,
  QUAD,
  TRIPLE,
  USER_ADJUST,
} from '../objects/input/rows';
import { converterOf, QUAD_THRESHOLDS, TRIPLE_THRESHOLDS } from '../objects/input/sensor';
import { OPEN_CIRCUIT } from '../sim/unit';
import type { Block, Reading } from './block';

const CONTACTS = [NORMALLY_OPEN, NORMALLY_CLOSED, PULSE_COUNT];
/** After so many time constants, less than a thousandth of a step is left. */
const SMOOTHING_SETTLES = 8;
const WORD = rangeOfBits(16, true);

/** A contact is a flag that is on while it is closed. Anything else is the converter's count. */
export function terminalInput(point: PointAddress, instance: Instance | undefined): Signal {
  if (instance && CONTACTS.includes(instance.get(R.type)))
    return { kind: 'input', point, initial: 0, values: [OPEN_CIRCUIT, 0], range: BIT };
  return { kind: 'input', point, initial: OPEN_CIRCUIT, range: [0, OPEN_CIRCUIT] };
}

export function input(block: Block): Reading[] {
  const { instance } = block;
  const type = instance.get(R.type);
  const isKnown = type !== USER_ADJUST || instance.platform.reaches('740E 1.8');
  if (!instance.enabled || !isKnown || type === 0)
    return [R.value, R.fault].map((row) => ({ row, field: bitsAt(row.at, 0xffff), value: OFF }));
  const isContact = type === NORMALLY_OPEN || type === NORMALLY_CLOSED;
  const isDefault = instance.is(R.overrideToDefault);
  const read = isDefault ? block.setting(R.defaultValue) : readingOf(block, type);
  const limit = (enable: Row, row: Row): Signal | undefined =>
    instance.applies(enable) && instance.is(enable) ? block.setting(row) : undefined;

  const [low, high] = [limit(R.lowLimitEnable, R.lowLimit), limit(R.highLimitEnable, R.highLimit)];
  const lowFault = low ? compare(read, '<', low) : OFF;
  const highFault = high ? and(not(lowFault), compare(read, '>', high)) : OFF;
  const fault = or(lowFault, highFault);
  const failed = instance.is(R.failToDefault) && !isDefault ? fault : OFF;
  const value = clamped(select(failed, block.setting(R.defaultValue), read), low, high);

  const asFlag = isContact && !isDefault;
  const compared = asFlag ? select(value, constant(0xffff), OFF) : isContact ? bits(value, 0, 16) : value;
  const [lowAlarm, highAlarm] = [
    limit(R.lowAlarmEnable, R.lowAlarmSetpoint),
    limit(R.highAlarmEnable, R.highAlarmSetpoint),
  ];
  return [
    { row: R.value, value, ...(asFlag && { on: 0xffff }) },
    { row: R.fault, value: fault },
    { row: R.overridden, value: OFF },
    { row: R.failedToDefault, value: failed },
    { row: R.overriddenToDefault, value: isDefault ? ON : OFF },
    { row: R.lowAlarm, value: lowAlarm ? compare(compared, '<', lowAlarm) : OFF },
    { row: R.highAlarm, value: highAlarm ? compare(compared, '>', highAlarm) : OFF },
    { row: R.lowLimitFault, value: lowFault },
    { row: R.highLimitFault, value: highFault },
  ];
}

/** Before the limits. */
function readingOf(block: Block, type: number): Signal {
  const { instance } = block;
  const terminal = terminalInput(terminalAddress('IN', instance.index), instance);
  const interval = block.duration(R.scanInterval);
  const due = interval.value > 1 ? beat(ON, interval.milliseconds) : ON;
  const raw = interval.value > 1 ? sampled(terminal, interval, due) : terminal;
  if (type === NORMALLY_OPEN || type === NORMALLY_CLOSED) return invertedIf(type === NORMALLY_CLOSED, raw);
  if (type === TRIPLE || type === QUAD) return switches(block, raw, due);
  if (type === PULSE_COUNT) return block.opaque('The count', WORD, instance.addressOf(R.value));
  if (type !== ANALOG && type !== USER_ADJUST) return OFF;
  const [converter, offset, { view }] = [converterOf(instance), instance.get(R.offset), instance.memory];
  const settings = block.addresses(R.conversion, R.utilityIndex, R.rawMin, R.valueMin, R.rawMax, R.valueMax, R.offset);
  const reading = converted(raw, instance.label(type === ANALOG ? R.conversion : R.type), settings, (count) =>
    signedWord(convert(view, converter, count) + offset),
  );
  if (instance.get(R.smoothing) <= 1) return reading;
  // Smoothing starts from 0.
  const [min, max] = reading.range;
  const smoothed = block.opaque('The smoothed reading', [Math.min(min, 0), Math.max(max, 0)], undefined, reading);
  // Each reading takes it that share of the way, rounded toward 0, so it may stop short.
  const steps = instance.get(R.smoothing);
  const milliseconds = SMOOTHING_SETTLES * steps * Math.max(interval.milliseconds, SECOND);
  return Object.assign(smoothed, { smooths: { of: reading, milliseconds, error: 2 * steps } });
}

function switches({ instance }: Block, raw: Signal, due: Signal): Signal {
  const thresholds = instance.get(R.type) === TRIPLE ? TRIPLE_THRESHOLDS : QUAD_THRESHOLDS;
  const pattern = converted(
    raw,
    instance.label(R.type),
    [],
    (count) => thresholds.filter((each) => count < each).length,
  );
  if (!instance.has(R.temporaryValue)) return pattern;
  // A new pattern must be read twice.
  const [lastRead, before] = [previous(() => pattern, pattern.range), previous(() => accepted, pattern.range)];
  const accepted: Signal = select(and(due, compare(pattern, '=', lastRead)), pattern, before);
  return accepted;
}

function clamped(value: Signal, low: Signal | undefined, high: Signal | undefined): Signal {
  const capped = high ? arithmetic('min', value, high) : value;
  if (!low) return capped;
  return !high || low.range[0] <= high.range[0]
    ? arithmetic('max', capped, low)
    : select(compare(value, '<', low), low, capped);
}
