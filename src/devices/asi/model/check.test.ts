import { describe, expect, test } from 'vitest';
import { STARTERS } from '../editing/starters';
import { SENSOR_2 } from '../objects/input/conversions';
import { inputOf, messagesFor, runUnit } from '../testing/rig';

const reading = (handle, more = {}) => messagesFor({ 'OUT-00-06': 0x0111, 'OUT-00.input': handle, ...more });
const only = (text) => [expect.stringContaining(text)];

test('a handle dangles if its target is not allocated, or not enabled', () => {
  expect(reading('SCH-03-00-WD_VAL')).toEqual(only('dangling handle'));
  expect(reading('INP-00-99-WD_VAL')).toEqual(only('dangling handle'));
  expect(reading('INP-00-00-WD_VAL')).toEqual(only('not enabled'));
  expect(reading('INP-00-00-WD_VAL', inputOf(0x1100))).toEqual([]);
});

test('a select that takes part of a number, or a high byte of a byte, is wrong', () => {
  expect(reading('INP-00-00-LB_ONLY', inputOf(0x0132))).toEqual(only('use WD_VAL'));
  expect(reading('TIM-00-00-IFHiB0S', { 'TIM-00-03': 1, 'TIM-00-04': 5, 'TIM-00-05': '#1' })).toEqual(
    only('wrong select'),
  );
});

test("a bit of a schedule's value, or of a contact's, is a right select", () => {
  expect(reading('SCH-00-00-IFHiB4S', { 'SCH-00-04': 1 })).toEqual([]);
  expect(reading('INP-00-00-IFLoB0S', inputOf(0x1100))).toEqual([]);
});

test('a loop that controls its own output is reported', () => {
  const objects = { PID: { 0: { ...STARTERS.PID, enabled: true, controlInputHandle: 'PID-00-01-WD_VAL' } } };
  expect(messagesFor({}, { objects })).toEqual(only('its control input is the loop itself'));
});

test('a missing auxiliary input is called what its field is called', () =>
  expect(reading('#1', { 'OUT-00-06': 0x0701, 'OUT-00-07': 0x030f })).toEqual(only('Proof is not set')));

describe('an earlier firmware', () => {
  const old = { model: 'ASIC/2-7040', firmware: '740C 1.0' };

  test('has what it lacks flagged, with the firmware that brought it', () => {
    expect(messagesFor({ 'SCH-00-11': 0x80 }, old)).toEqual(only('needs firmware 740C 1.9'));
    expect(messagesFor(inputOf(0x0129), old)).toEqual(only('needs firmware 740E 1.8'));
    expect(messagesFor({ 'OUT-00-06': 0x0111, 'OUT-00-10': '#1' }, old)).toEqual(only('needs firmware 740E 1.9'));
    expect(messagesFor({}, { ...old, allocation: { NOT: 1 } })).toEqual(only('has no Notify object'));
  });

  test('does not run what it lacks', () => {
    expect(runUnit({ 'OUT-00-06': 0x0111, 'OUT-00-10': '#1' }, old).trace('BO-01', 4)).toBe('....');
  });

  test("must be one of the model's", () =>
    expect(messagesFor({}, { firmware: '740C 1.0' })).toEqual(only('is not one of')));
});

test('an attribute in the file that is no setting is reported, and kept through an edit', () => {
  const fields = { objects: { INP: { 0: { attributes: { 0: 5, 99: 1 } } } } };
  expect(messagesFor({ 'INP-00-11': 1 }, fields)).toEqual(
    [0, 99].map((number) => expect.stringContaining(`attribute ${number} is not`)),
  );
});

test('a loop that reads a contact, or whose setpoint its transmitter cannot reach, is a problem', () => {
  const loop = (input, occupiedSetpoint) => {
    const PID = { 0: { ...STARTERS.PID, enabled: true, controlInputHandle: 'INP-00-00-WD_VAL', occupiedSetpoint } };
    return messagesFor({}, { objects: { INP: { 0: { enabled: true, scanInterval: 1, ...input } }, PID } });
  };
  const ranged = { type: 'Analog', conversion: SENSOR_2, rawMin: 205, rawMax: 1023, valueMax: 50 };
  expect(loop({ type: 'Normally open' }, 70)).toEqual(only('gives only on or off'));
  expect([loop(ranged, 50), loop(ranged, 70)]).toEqual([[], only('70, is outside the range of INP-00, 0 to 50')]);
});

test('a calculation with nothing in it is a problem', () => {
  expect(messagesFor({ 'CAL-00.enabled': 1 })).toEqual(only('no formula'));
  expect(messagesFor({ 'CAL-00.enabled': 1, 'CAL-00.variableX': '#1' })).toEqual([]);
});
