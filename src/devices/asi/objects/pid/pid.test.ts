import { expect, test } from 'vitest';
import { A, B, C, problemsIn, running } from '../../testing/programs';

/** Proportional only, with half output at its input of 76 F. */
const LOOP = {
  enabled: true,
  controlInputHandle: '#7600',
  directActing: true,
  absolute: true,
  occupiedSetpoint: 7400,
  throttlingRange: 400,
  calculationTime: 1,
  maximumRange: 255,
  maximumOutputLimit: 255,
  accelerationTime: 1,
  decelerationTime: 1,
};
const INTERLOCKED = { interlock1Enable: true, interlock1Handle: A };
const PROVED = { verifyEnable: true, verifyHandle: A, verifyDelay: 2, maximumStarts: 2 };
const INTEGRATING = { integralTime: 200, integralUnit: 1 };
const RUNNING = 'PID-00-00-IFLoB0S';

const loop = (settings, controller) => running({ PID: { 0: { ...LOOP, ...settings } } }, controller);
const outputs = (unit, levels) => [...levels].map((level) => unit.scan({ A: Number(level) }).read('PID-00-01'));

test('a healthy loop shows every status bit that the manual gives it', () => {
  expect(loop({}).scan().read('PID-00-02')).toBe(0b11_1101_1101);
});

test('a lost interlock gives the off value, and each start is counted', () => {
  const unit = loop({ ...INTERLOCKED, offOutputValue: 20 });
  expect(outputs(unit, '01010')).toEqual([20, 127, 20, 127, 20]);
  expect(unit.read('PID-00-15')).toBe(2);
  expect(unit.causes(RUNNING)).toEqual(['Interlock 1']);
});

test('with step to minimum, the binary output stays on until the output is down', () => {
  const settings = { ...INTERLOCKED, stepToMinimum: true, decelerationTime: 5, minimumOutputLimit: 10 };
  expect(outputs(loop(settings), '10000')).toEqual([127, 76, 25, 10, 0]);
  expect(loop(settings).trace('10000', RUNNING)).toBe('11110');
});

test('a drive that is not OK gives the off value at once, and an alarm for as long', () => {
  const settings = {
    driveAlarmEnable: true,
    driveOkHandle: A,
    stepToMinimum: true,
    decelerationTime: 60,
    offOutputValue: 5,
  };
  expect(outputs(loop(settings), '101')).toEqual([127, 5, 127]);
  expect(loop(settings).trace('101', 'PID-00-03-IFLoB3S')).toBe('010');
});

test('the initial value lasts for the interstage time, with no integral', () => {
  const unit = loop({ ...INTEGRATING, initialValueEnable: true, initialOutputValue: 200, interstageTime: 3 });
  expect(outputs(unit, '000')).toEqual([200, 200, 200]);
  expect(unit.read('PID-00-07')).toBe(0);
  expect(outputs(unit, '0')).toEqual([127]);
});

test('each state has its setpoint and may stop the loop, and an unknown one counts as occupied', () => {
  const setpoints = { unoccupiedSetpoint: 6500, nightSetbackSetpoint: 5500, morningReadySetpoint: 6900 };
  const settings = { ...setpoints, stateHandle: A, occupiedEnable: true, nightSetbackEnable: true };
  const unit = loop({ ...settings, enableByState: true });
  expect([1, 2, 3, 4, 0, 9].map((A) => unit.scan({ A }).read('PID-00-09'))).toEqual([
    6500, 7400, 5500, 6900, 7400, 7400,
  ]);
  expect(unit.trace('123409', RUNNING)).toBe('011011');
  expect(loop(settings).scan({ A: 1 }).read('PID-00-09')).toBe(7400);
});

test('the reset and the demand level, from its low byte, both add to the setpoint', () => {
  const reset = {
    resetEnable: true,
    resetHandle: A,
    minimumResetInput: -100,
    maximumResetInput: 100,
    minimumResetValue: -300,
    maximumResetValue: 300,
  };
  const unit = loop({ ...reset, demandLimitEnable: true, demandLimitHandle: B, demandReset3: 6 });
  unit.scan({ A: -50, B: 0x0203 });
  expect(['08', '11', '16', '09'].map((attribute) => unit.read(`PID-00-${attribute}`))).toEqual([-50, -150, 6, 7256]);
});

test('with no proof it rests, retries and locks out; a proof in time keeps it on', () => {
  const unit = loop(PROVED);
  expect(unit.trace('0000000001', RUNNING)).toBe('1100110000');
  expect([unit.read('PID-00-03'), unit.read('PID-00-13-HB_ONLY')]).toEqual([0b100, 2]);
  expect(loop(PROVED).trace('0111000', RUNNING)).toBe('1111100');
});

test('clearing the verify alarm alone does not restart it, but clearing all alarms does', () => {
  const unit = loop(PROVED);
  unit.wait('20s');
  expect(unit.scan({ 'PID-00-04': 3 }).trace('111', RUNNING)).toBe('000');
  expect(unit.read('PID-00-03')).toBe(0);
  expect(unit.scan({ 'PID-00-04': 17 }).trace('111', RUNNING)).toBe('111');
});

test('the clear input ends a lockout only by rising after it', () => {
  const unit = loop({ ...PROVED, clearVerifyEnable: true, clearVerifyHandle: B }).scan({ B: 1 });
  unit.wait('20s');
  expect(unit.scan({ B: 0 }).read(RUNNING)).toBe(0);
  expect(unit.scan({ B: 1 }).read(RUNNING)).toBe(0xffff);
});

test('alarms are offsets from the setpoint, and wait their delay both to set and to clear', () => {
  const alarms = {
    lowAlarmEnable: true,
    highAlarmEnable: true,
    lowAlarmSetpoint: 3,
    highAlarmSetpoint: 3,
    alarmDelay: 2,
  };
  const settings = { ...alarms, controlInputHandle: A, occupiedSetpoint: 5 };
  expect(loop(settings).trace('8899599995555', 'PID-00.highAlarm')).toBe('0000000111100');
  expect(loop(settings).trace('9991111', 'PID-00.lowAlarm')).toBe('0000011');
  expect(loop({ ...settings, interlock1Enable: true }).trace('11111', 'PID-00.lowAlarm')).toBe('00000');
});

test('an override holds a written output and the integral, while the error goes on', () => {
  const unit = loop({ ...INTEGRATING, controlInputHandle: C }).scan({ C: 7600 });
  unit.scan({ 'PID-00-04': 19 }).scan({ 'PID-00-01': 50, C: 7500 }).wait('1min');
  expect(['01', '05', '07'].map((attribute) => unit.read(`PID-00-${attribute}`))).toEqual([50, 100, 200]);
  expect(unit.causes('PID-00-01')).toEqual(['It is overridden']);
  expect(unit.scan({ 'PID-00-04': 20 }).read('PID-00-01')).toBe(63);
});

test('a pause holds the output, and from 754A 1.4 the loop goes on from there without a jump', () => {
  const after = (firmware) => {
    const unit = loop({ ...INTEGRATING, controlInputHandle: C, pauseEnable: true, interlock2Handle: A }, { firmware });
    unit.scan({ C: 7600 }).scan({ A: 1, C: 7400 }).wait('1min');
    return [unit.read('PID-00-01'), ...outputs(unit, '00')];
  };
  expect(after('754A 1.3')).toEqual([127, 0, 0]);
  expect(after('754A 1.4').map((output) => Math.abs(output - 127) < 25)).toEqual([true, true, true]);
});

test('actions 21 and 22 set and clear the Index Enable', () => {
  const unit = loop({ enabled: false });
  expect([21, 22].map((action) => unit.scan({ 'PID-00-04': action }).read('PID-00-01'))).toEqual([127, 0]);
});

test.each([
  [{}, undefined],
  [{ throttlingRange: 0 }, /^error.*division by zero/],
  [{ integralUnit: 10 }, /^error.*integral time/],
  [{ accelerationTime: 300 }, /less than one count/],
  [{ throttlingRange: 2730, integralTime: 66, integralUnit: 1 }, /error sum is full at 18 %/],
])('checks %j', (settings, expected) =>
  expect(problemsIn({ PID: { 0: { ...LOOP, ...settings } } })).toEqual(
    expected ? [expect.stringMatching(expected)] : [],
  ),
);
