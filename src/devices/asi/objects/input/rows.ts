import { FLAG, type Format } from '../../../../core/format';
import type { Instance } from '../../model/instance';
import {
  action,
  alarm,
  byte,
  flag,
  handle,
  HI,
  highByte,
  numbered,
  SECONDS,
  signed,
  storedName,
  table,
  word,
  type Layout,
} from '../../model/row';
import {
  asDifference,
  CENTI_CELSIUS,
  CENTI_FAHRENHEIT,
  UNITS_CHOICE,
  unitsFormat,
} from '../../model/engineering-units';
import { CONVERSIONS, SENSOR_2, usesUtility } from './conversions';

export const INPUT_LAYOUT: Layout = { size: 2, dynamic: 8, attributes: 31 };

export const ANALOG = 1;
export const NORMALLY_OPEN = 17;
export const NORMALLY_CLOSED = 18;
export const TRIPLE = 19;
export const QUAD = 20;
export const PULSE_COUNT = 33;
export const USER_ADJUST = 35;

const typeIs =
  (...types: number[]) =>
  (instance: Instance): boolean =>
    types.includes(instance.get('type'));
const isAnalog = typeIs(ANALOG, USER_ADJUST);
const isPulse = typeIs(PULSE_COUNT);
export const isContact = typeIs(NORMALLY_OPEN, NORMALLY_CLOSED);
const conversionOf = (instance: Instance): number => (instance.get('type') === ANALOG ? instance.get('conversion') : 0);

/** A thermistor's reading is in hundredths of a degree, whatever the Units setting says. */
function valueFormat(instance: Instance): Format {
  if (isContact(instance)) return FLAG;
  if (typeIs(TRIPLE, QUAD)(instance)) return { kind: 'number' };
  const degrees = CONVERSIONS[conversionOf(instance)]?.thermistor?.degrees;
  return unitsFormat(degrees ? { F: CENTI_FAHRENHEIT, C: CENTI_CELSIUS }[degrees] : instance.get('units'));
}

const VALUE = { formatFor: valueFormat };
const SETPOINT = {
  formatFor: (instance: Instance): Format => (isContact(instance) ? { kind: 'number' } : valueFormat(instance)),
};
const FAULT = { format: { kind: 'flag', on: 'Fault', off: 'OK' } } as const;
const notPulse = (instance: Instance): boolean => !isPulse(instance);
const offeredWith = (key: string): { offered: true; when(instance: Instance): boolean } => ({
  offered: true,
  when: (instance) => instance.is(key),
});
const SENSOR = { since: '740C 1.0', when: (instance: Instance) => conversionOf(instance) === SENSOR_2 } as const;
const COUNT: Format = { kind: 'number', max: 1023 };

export const inputRows = table(INPUT_LAYOUT, {
  value: signed(0, 'Present value', 'The reading, after conversion, offset, smoothing and limits.', VALUE),
  previousValue: signed(1, 'Previous value', 'The present value before the last reading.', VALUE),
  fault: flag(2, 0, 'Fault', 'The reading is past a limit.', {
    ...FAULT,
    offered: true,
    when: (instance) => instance.is('lowLimitEnable') || instance.is('highLimitEnable'),
  }),
  overridden: flag(2, 1, 'Overridden', 'The terminal is not read, and the present value can be written.'),
  failedToDefault: flag(2, 4, 'Failed to default', 'A fault has put the default value in place of the reading.'),
  overriddenToDefault: flag(2, 5, 'Overridden to default', 'The default value stands in place of the reading.'),
  lowAlarm: alarm(2, HI, 'Low alarm', 'The value is below its alarm setpoint.', offeredWith('lowAlarmEnable')),
  highAlarm: alarm(2, HI + 1, 'High alarm', 'The value is above its alarm setpoint.', offeredWith('highAlarmEnable')),
  lowLimitFault: flag(2, HI + 2, 'Low limit fault', 'The reading is below the low limit.', {
    ...FAULT,
    ...offeredWith('lowLimitEnable'),
  }),
  highLimitFault: flag(2, HI + 3, 'High limit fault', 'The reading is above the high limit.', {
    ...FAULT,
    ...offeredWith('highLimitEnable'),
  }),
  scanTimer: word(3, 'Scan timer', 'The time since the last reading.', { format: SECONDS }),
  action: action(4, {
    1: 'Override',
    2: 'Clear override',
    3: 'Override to default',
    4: 'Clear override to default',
    5: 'Enable fail to default',
    6: 'Disable fail to default',
    7: 'Set the value to zero',
    8: 'Calibrate to zero',
    9: 'Calibrate to the default value',
  }),
  overrideValue: signed(0, 'Override value', 'The present value to hold, once the input is overridden.', {
    ...VALUE,
    role: 'command',
  }),
  temporaryValue: byte(6, 'Temporary value', 'A new pattern of switches waits here until it is read twice.', {
    since: '740E 2.8',
    when: typeIs(TRIPLE, QUAD),
  }),
  switchA: flag(0, 0, 'Switch A', 'It is closed.', { offered: true, when: typeIs(TRIPLE, QUAD) }),
  switchB: flag(0, 1, 'Switch B', 'It is closed.', { offered: true, when: typeIs(TRIPLE, QUAD) }),
  switchC: flag(0, 2, 'Switch C', 'It is closed.', { offered: true, when: typeIs(TRIPLE, QUAD) }),
  switchD: flag(0, 3, 'Switch D', 'It is closed.', { offered: true, when: typeIs(QUAD) }),

  enabled: flag(9, 0, 'Enabled', 'The terminal is read only while this is set.'),
  type: highByte(8, 'Type', 'What is wired to the terminal.', {
    format: numbered({
      0: 'Not used',
      [ANALOG]: 'Analog',
      [NORMALLY_OPEN]: 'Normally open',
      [NORMALLY_CLOSED]: 'Normally closed',
      [TRIPLE]: 'Triple binary',
      [QUAD]: 'Quad binary',
      [PULSE_COUNT]: 'Pulse count',
      [USER_ADJUST]: 'User adjust',
    }),
    choicesSince: { [USER_ADJUST]: '740E 1.8' },
  }),
  conversion: byte(8, 'Conversion', 'How the count of 0 to 1023 becomes a value.', {
    when: typeIs(ANALOG),
    format: numbered(Object.fromEntries(Object.entries(CONVERSIONS).map(([code, { label }]) => [code, label]))),
    choicesSince: Object.fromEntries(
      Object.entries(CONVERSIONS).map(([code, { since }]) => [code, since ?? '740A 1.0']),
    ),
  }),
  units: byte(18, 'Units', 'What one count is worth. It changes how values are shown, never the control.', {
    format: UNITS_CHOICE,
    when: typeIs(ANALOG, USER_ADJUST, PULSE_COUNT),
  }),
  scanInterval: word(11, 'Scan interval', 'The time between readings. A pulse count needs 1 s.', { format: SECONDS }),
  utilityIndex: byte(17, 'Utility index', "The Utility instance that holds the conversion's numbers.", {
    indexOf: 'UTL',
    when: (instance) => usesUtility(conversionOf(instance)),
  }),
  rawMin: word(19, 'Raw minimum', 'The count at the low end of the sensor.', { ...SENSOR, format: COUNT }),
  valueMin: signed(20, 'Value minimum', 'The value at the raw minimum.', { ...SENSOR, ...VALUE }),
  rawMax: word(21, 'Raw maximum', 'The count at the high end of the sensor.', { ...SENSOR, format: COUNT }),
  valueMax: signed(22, 'Value maximum', 'The value at the raw maximum.', { ...SENSOR, ...VALUE }),
  offset: signed(16, 'Offset', 'Added to every reading, to trim the sensor.', {
    formatFor: (instance) => asDifference(valueFormat(instance)),
    when: isAnalog,
  }),
  smoothing: highByte(17, 'Smoothing', 'Each reading moves the value by the difference over this. 0 and 1 are none.', {
    when: isAnalog,
  }),
  lowLimitEnable: flag(9, HI + 2, 'Low limit enable', 'A reading below the low limit is a fault.', { when: isAnalog }),
  lowLimit: signed(12, 'Low limit', 'The value never goes below this.', { ...VALUE, when: isAnalog }),
  highLimitEnable: flag(9, HI + 3, 'High limit enable', 'A reading above the high limit is a fault.', {
    when: isAnalog,
  }),
  highLimit: signed(13, 'High limit', 'The value never goes above this.', { ...VALUE, when: isAnalog }),
  lowAlarmEnable: flag(9, HI, 'Low alarm enable', 'Watch for a value below the setpoint.', { when: notPulse }),
  lowAlarmSetpoint: signed(14, 'Low alarm setpoint', 'For a contact, use 255.', { ...SETPOINT, when: notPulse }),
  highAlarmEnable: flag(9, HI + 1, 'High alarm enable', 'Watch for a value above the setpoint.', { when: notPulse }),
  highAlarmSetpoint: signed(15, 'High alarm setpoint', 'For a contact, use 255.', { ...SETPOINT, when: notPulse }),
  failToDefault: flag(9, 4, 'Fail to default', 'In a fault, use the default value and not the limit.', {
    when: isAnalog,
  }),
  overrideToDefault: flag(9, 5, 'Override to default', 'Always use the default value. It outlasts a power cut.'),
  defaultValue: signed(10, 'Default value', 'What stands in for the reading.', VALUE),
  countOnRise: flag(9, 6, 'Count on rise', 'Count as the voltage rises: the contact opens.', { when: isPulse }),
  countOnFall: flag(9, 7, 'Count on fall', 'Count as the voltage falls: the contact closes.', { when: isPulse }),
  countReset: handle(12, 'Count reset', 'The count is 0 while this is on.', { when: isPulse, expects: 'binary' }),
  countGateEnable: flag(9, 3, 'Count gate enable', 'Count only while the gate is on.', { when: isPulse }),
  countGate: handle(16, 'Count gate', 'Pulses count while this is on.', {
    when: (instance) => isPulse(instance) && instance.is('countGateEnable'),
    expects: 'binary',
    required: true,
  }),
  storedName: storedName(23),
});
