// Input: chapter 5 of ASI's Object Definitions manual.
import type { Cause } from '../../../../core/device';
import type { Finding } from '../../../../core/finding';
import { clamp, signedWord } from '../../../../core/value';
import { twoDigits } from '../../model/catalog';
import type { Instance } from '../../model/instance';
import { defineObject } from '../../model/object';
import type { Row } from '../../model/row';
import { fetchFlag, getField, setField, type Source } from '../../sim/scan';
import { isHigh, type Unit } from '../../sim/unit';
import { convert, faultOf, type Converter } from './conversions';
import {
  ANALOG,
  INPUT_LAYOUT,
  inputRows as R,
  NORMALLY_CLOSED,
  NORMALLY_OPEN,
  PULSE_COUNT,
  QUAD,
  TRIPLE,
  USER_ADJUST,
} from './rows';
import { converterOf, QUAD_THRESHOLDS, TRIPLE_THRESHOLDS } from './sensor';

const STATUS = R.fault.at;
const OVERRIDDEN = R.overridden.mask;
const TO_DEFAULT = R.overriddenToDefault.mask;
const LOW_FAULT = R.fault.mask | R.lowLimitFault.mask;
const HIGH_FAULT = R.fault.mask | R.highLimitFault.mask;
const FAULTS = LOW_FAULT | HIGH_FAULT | R.failedToDefault.mask;

/** Past any word, for a limit or an alarm that is off. */
const NEVER = 0x10000;

interface Block {
  base: number;
  index: number;
  /** Holds the smoothed reading, which the present value does not show during a fault. */
  scratch: number;
  /** 0 while it is disabled. */
  type: number;
  interval: number;
  converter: Converter;
  offset: number;
  smoothing: number;
  lowLimit: number;
  highLimit: number;
  lowAlarm: number;
  highAlarm: number;
  /** A contact's FFFFh is above its alarm setpoint of 255, so it is not read as -1. */
  alarmMask: number;
  failToDefault: boolean;
  overrideToDefault: boolean;
  defaultValue: number;
  readsTwice: boolean;
  countOnRise: boolean;
  countOnFall: boolean;
  gated: boolean;
  gate: Source;
  reset: Source;
}

export const input = defineObject({
  code: 'INP',
  layout: INPUT_LAYOUT,
  rows: R,
  attributesIn: (platform) => (platform.reaches('740C 1.0') ? 31 : platform.model.number === 8040 ? 23 : 19),
  scratch: 2,
  value: () => R.value,
  kind: (instance) => (instance.is(R.type) ? `${instance.label(R.type)} input` : 'Input'),
  behaviour: { compile, scan },
  act,
  causes,
  check,
});

function compile(instance: Instance): Block {
  const known = instance.get(R.type) !== USER_ADJUST || instance.platform.reaches('740E 1.8');
  const type = instance.enabled && known ? instance.get(R.type) : 0;
  const setpoint = (enable: Row, row: Row, off: number): number =>
    instance.applies(enable) && instance.is(enable) ? instance.get(row) : off;
  const counts = countsPulses(instance);
  return {
    base: instance.base,
    index: instance.index,
    scratch: instance.scratch,
    type,
    interval: instance.get(R.scanInterval),
    converter: converterOf(instance),
    offset: instance.get(R.offset),
    smoothing: instance.get(R.smoothing) || 1,
    lowLimit: setpoint(R.lowLimitEnable, R.lowLimit, -NEVER),
    highLimit: setpoint(R.highLimitEnable, R.highLimit, NEVER),
    lowAlarm: setpoint(R.lowAlarmEnable, R.lowAlarmSetpoint, -NEVER),
    highAlarm: setpoint(R.highAlarmEnable, R.highAlarmSetpoint, NEVER),
    alarmMask: type === NORMALLY_OPEN || type === NORMALLY_CLOSED ? 0xffff : -1,
    failToDefault: instance.is(R.failToDefault),
    overrideToDefault: instance.is(R.overrideToDefault),
    defaultValue: instance.get(R.defaultValue),
    readsTwice: instance.has(R.temporaryValue),
    countOnRise: counts && instance.is(R.countOnRise),
    countOnFall: counts && instance.is(R.countOnFall),
    gated: instance.is(R.countGateEnable),
    gate: instance.source(R.countGate),
    reset: instance.source(R.countReset),
  };
}

function scan(blocks: readonly Block[], unit: Unit): void {
  const { view } = unit;
  for (const block of blocks) {
    if (block.type === 0) {
      unit.rises[block.index] = unit.falls[block.index] = 0;
      continue;
    }
    const { base } = block;
    const before = view.getInt16(base, true);
    const timer = view.getUint16(base + R.scanTimer.at, true) + 1;
    const due = timer >= block.interval || unit.scans === 1;
    view.setUint16(base + R.scanTimer.at, due ? 0 : timer, true);
    if (due) view.setInt16(base + R.previousValue.at, before, true);

    const was = view.getUint16(base + STATUS, true);
    let status = was & OVERRIDDEN;
    let value = before;
    if (status !== 0) {
      // An overridden value that was brought back to a limit is still in fault.
      const held = before === block.lowLimit || before === block.highLimit;
      status |= held ? was & (LOW_FAULT | HIGH_FAULT) : limitFaults(block, value);
    } else if (block.overrideToDefault) {
      value = block.defaultValue;
      status = TO_DEFAULT | limitFaults(block, value);
    } else if (due) {
      value = read(block, unit, before, was);
      status = limitFaults(block, value);
      if (status !== 0 && block.failToDefault) {
        value = block.defaultValue;
        status |= R.failedToDefault.mask;
      }
    } else status = was & FAULTS;

    value = clamp(value, block.lowLimit, block.highLimit);
    if ((value & block.alarmMask) < block.lowAlarm) status |= R.lowAlarm.mask;
    if ((value & block.alarmMask) > block.highAlarm) status |= R.highAlarm.mask;
    view.setInt16(base, value, true);
    view.setUint16(base + STATUS, status, true);
    unit.rises[block.index] = unit.falls[block.index] = 0;
  }
}

function limitFaults(block: Block, value: number): number {
  return value < block.lowLimit ? LOW_FAULT : value > block.highLimit ? HIGH_FAULT : 0;
}

function read(block: Block, unit: Unit, before: number, status: number): number {
  const { view } = unit;
  const raw = unit.inputs[block.index]!;
  switch (block.type) {
    case ANALOG:
    case USER_ADJUST: {
      const reading = signedWord(convert(view, block.converter, raw) + block.offset);
      const old = status & R.fault.mask ? view.getInt16(block.scratch, true) : before;
      const smoothed = old + (((reading - old) / block.smoothing) | 0);
      view.setInt16(block.scratch, smoothed, true);
      return smoothed;
    }
    case NORMALLY_OPEN:
      return isHigh(raw) ? 0 : -1;
    case NORMALLY_CLOSED:
      return isHigh(raw) ? -1 : 0;
    case TRIPLE:
      return readSwitches(block, view, TRIPLE_THRESHOLDS, raw, before);
    case QUAD:
      return readSwitches(block, view, QUAD_THRESHOLDS, raw, before);
    case PULSE_COUNT: {
      if (fetchFlag(view, block.reset)) return 0;
      if (block.gated && !fetchFlag(view, block.gate)) return before;
      const rises = block.countOnRise ? unit.rises[block.index]! : 0;
      return signedWord(before + rises + (block.countOnFall ? unit.falls[block.index]! : 0));
    }
    default:
      return before;
  }
}

function readSwitches(
  block: Block,
  view: DataView,
  thresholds: readonly number[],
  raw: number,
  before: number,
): number {
  let pattern = 0;
  while (pattern < thresholds.length && raw < thresholds[pattern]!) pattern++;
  if (!block.readsTwice) return pattern;
  const settled = getField(view, block.base, R.temporaryValue) === pattern;
  setField(view, block.base, R.temporaryValue, pattern);
  return settled ? pattern : before;
}

function act(instance: Instance, action: number): void {
  if (action === 1 || action === 2) instance.set(R.overridden, action === 1);
  if (action === 3 || action === 4) instance.set(R.overrideToDefault, action === 3);
  if (action === 5 || action === 6) instance.set(R.failToDefault, action === 5);
  if (action === 7) instance.set(R.value, 0);
  if ((action === 8 || action === 9) && instance.applies(R.offset)) {
    const goal = action === 8 ? 0 : instance.get(R.defaultValue);
    instance.set(R.offset, instance.get(R.offset) + goal - instance.get(R.value));
    instance.set(R.value, goal);
  }
}

function causes(instance: Instance, row: Row): Cause[] {
  if (!instance.enabled || !instance.is(R.type)) return [{ note: 'It is not enabled' }];
  const setpoint = { lowAlarm: R.lowAlarmSetpoint, highAlarm: R.highAlarmSetpoint }[row.key];
  if (setpoint) return [{ point: instance.addressOf(R.value) }, { point: instance.addressOf(setpoint) }];
  if (instance.is(R.overridden)) return [{ note: 'Overridden: the terminal is not read' }];
  if (instance.is(R.overriddenToDefault))
    return [{ point: instance.addressOf(R.defaultValue), note: 'Overridden to default' }];
  const terminal = { point: `IN-${twoDigits(instance.index + 1)}` };
  if (instance.is(R.failedToDefault)) return [{ ...terminal, note: 'Past a limit, so the default value is used' }];
  if (instance.is(R.fault)) return [{ ...terminal, note: 'Past a limit, and held there' }];
  const handles = [R.countReset, R.countGate].filter((handle) => instance.applies(handle) && instance.handle(handle));
  return [terminal, ...handles.map((handle) => instance.cause(handle))];
}

/** Inputs 5 to 8 of an 8040, and inputs 12 to 16 of an early 7040, are the only ones that can count. */
function countsPulses({ platform, index }: Instance): boolean {
  return platform.model.number === 8040 ? index >= 4 : platform.reaches('740C 1.1') || index >= 11;
}

function check(instance: Instance): Finding[] {
  const findings: Finding[] = [];
  const report = (severity: Finding['severity'], row: Row, message: string): unknown =>
    findings.push(instance.finding(severity, row, message));
  const type = instance.get(R.type);
  if (type === 0) report('warning', R.type, 'it is enabled, but has no type');
  if (type === PULSE_COUNT) {
    if (!countsPulses(instance)) report('error', R.type, 'this input cannot count pulses on this model and firmware');
    if (instance.get(R.scanInterval) > 1)
      report('warning', R.scanInterval, 'a pulse count loses pulses unless it is scanned every second');
    if (!instance.is(R.countOnRise) && !instance.is(R.countOnFall))
      report('warning', R.countOnRise, 'it counts on neither edge');
  }
  const limited = instance.applies(R.lowLimit) && instance.is(R.lowLimitEnable) && instance.is(R.highLimitEnable);
  if (limited && instance.get(R.lowLimit) > instance.get(R.highLimit))
    report('error', R.lowLimit, 'the low limit is above the high limit');
  if (instance.is(R.overrideToDefault)) report('warning', R.overrideToDefault, 'it is overridden to its default value');
  const fault = type === ANALOG && faultOf(instance.memory.view, converterOf(instance));
  if (fault) report(fault.severity, instance.applies(R.rawMax) ? R.rawMax : R.utilityIndex, fault.message);
  return findings;
}
