import { namedValues, type Format } from '../../../../core/format';
import type { Instance } from '../../model/instance';
import {
  action,
  alarm,
  byte,
  flag,
  handle,
  HI,
  highByte,
  SECONDS,
  signed,
  state,
  storedName,
  table,
  word,
  type Layout,
  type Row,
} from '../../model/row';
import type { Tuning } from './algorithm';
import { asDifference, UNITS_CHOICE, unitsFormat } from '../../model/engineering-units';

export const PID_LAYOUT: Layout = { size: 2, dynamic: 18, attributes: 80 };

export const PID_ACTIONS = { clearAll: 17, freshStart: 18, override: 19, clearOverride: 20, enable: 21, disable: 22 };

const UNITS: Format = {
  kind: 'choice',
  choices: namedValues(UNITS_CHOICE).map((choice) =>
    choice.value === 0 ? { value: 0, label: 'As the input' } : choice,
  ),
};

/** Its own Units if it has any, else those of its control input. */
function inputFormat(instance: Instance): Format {
  const units = instance.get('units');
  return units === 0 ? instance.unitsOf(instance.row('controlInputHandle')) : unitsFormat(units);
}

/** As a share of the maximum range. */
function outputFormat(instance: Instance): Format {
  const range = instance.get('maximumRange');
  if (range === 0) return { kind: 'number' };
  return { kind: 'number', units: '%', scale: 100 / range, decimals: Math.max(0, String(range - 1).length - 2) };
}

const whenSet = (key: string) => ({ when: (instance: Instance) => instance.is(key) });
const input = { formatFor: inputFormat };
const distance = { formatFor: (instance: Instance) => asDifference(inputFormat(instance)) };
const output = { formatFor: outputFormat };
const seconds = { format: SECONDS };
const byState = whenSet('enableByState');
const reset = whenSet('resetEnable');
const resetInput = { ...reset, formatFor: (instance: Instance) => instance.unitsOf(instance.row('resetHandle')) };
const demand = { ...whenSet('demandLimitEnable'), ...distance };
const verify = whenSet('verifyEnable');
const binary = { required: true, expects: 'binary' } as const;
const analog = { required: true, expects: 'analog' } as const;
const DEMAND_HELP = 'Added to the setpoint at this demand level.';
const STATE_HELP = 'The loop runs in this state.';

export const PID_ROWS = table(PID_LAYOUT, {
  analogOutput: word(1, 'Output', 'What the loop asks for.', output),
  outputOverride: word(1, 'Overridden output', 'Sets the output. It lasts only while the loop is overridden.', {
    ...output,
    role: 'command',
  }),
  binaryOutput: state(0, 0, 'Binary output', 'On while the loop runs, to start a fan or a pump.', { offered: true }),
  operationRequest: flag(2, 0, 'Requested', 'The present state lets it run.'),
  interstageActive: flag(2, 1, 'Interstage active', 'The interstage time is running.'),
  interlocksOk: flag(2, 2, 'Interlocks OK', 'Every interlock that is enabled is on.'),
  outputOn: flag(2, 3, 'Output on', 'Follows the binary output.'),
  verifyStatus: flag(2, 4, 'Verified', 'The proof is on, or none is needed.'),
  verifyFault: flag(2, 5, 'Locked out', 'No start was proved. Clearing all alarms lets it try again.'),
  calculateNow: flag(2, 6, 'Calculate now', 'It calculated in the last scan.'),
  driveOk: flag(2, 7, 'Drive OK', 'The drive is healthy, or is not checked.'),
  interlock1Ok: flag(2, HI + 0, 'Interlock 1 OK', 'It is on, or not enabled.'),
  interlock2Ok: flag(2, HI + 1, 'Interlock 2 OK', 'It is on, or not enabled.'),
  verifyResetOn: flag(2, HI + 2, 'Clear input on', 'The input that clears the verify alarm is on.'),
  overridden: flag(2, HI + 3, 'Overridden', 'The output is held where it is, or where it is written.'),
  verifyResetSeen: flag(
    2,
    HI + 4,
    'Clear input seen',
    'The firmware finds the rising edge of the clear input by this.',
  ),
  paused: flag(2, HI + 5, 'Paused', 'The pause input holds the output.', { since: '740E 2.0' }),
  lowAlarm: alarm(3, 0, 'Low alarm', 'The input is too far below the setpoint.'),
  highAlarm: alarm(3, 1, 'High alarm', 'The input is too far above the setpoint.'),
  verifyAlarm: alarm(3, 2, 'Verify alarm', 'Every start failed its proof.'),
  driveAlarm: alarm(3, 3, 'Drive alarm', 'The drive is not OK.'),
  action: action(4, {
    1: 'Clear the low alarm',
    2: 'Clear the high alarm',
    3: 'Clear the verify alarm',
    4: 'Clear the drive alarm',
    [PID_ACTIONS.clearAll]: 'Clear all alarms',
    [PID_ACTIONS.freshStart]: 'Fresh start',
    [PID_ACTIONS.override]: 'Override',
    [PID_ACTIONS.clearOverride]: 'Clear the override',
    [PID_ACTIONS.enable]: 'Enable',
    [PID_ACTIONS.disable]: 'Disable',
  }),
  errorNew: signed(
    5,
    'Error',
    'How far the input is from the setpoint, in the direction that raises the output.',
    distance,
  ),
  errorLast: signed(6, 'Last error', 'The error of the calculation before.', distance),
  errorSum: signed(7, 'Error sum', 'The sum behind the integral term. Incremental: the error before last.'),
  resetInput: signed(8, 'Reset input value', 'The reset input, as it was last read.', {
    formatFor: resetInput.formatFor,
  }),
  activeSetpoint: signed(9, 'Active setpoint', "The state's setpoint, plus the resets.", { ...input, offered: true }),
  controlInput: signed(10, 'Control input value', 'The control input, as it was last read.', input),
  resetValue: signed(11, 'Reset', 'What the reset schedule adds to the setpoint now.', distance),
  controlIncrement: signed(12, 'Last change', 'The step of the last calculation, within the stroke times.', output),
  retryTimer: byte(13, 'Verify timer', 'Counts down the wait for the proof, then the rest before a retry.', seconds),
  startCounter: highByte(13, 'Unproved starts', 'The starts since the last one that was proved.'),
  calculationTimer: byte(14, 'Next calculation in', 'Counts down to the next calculation.', seconds),
  interstageTimer: highByte(14, 'Interstage timer', 'Counts down from each start.', seconds),
  startsTotal: word(15, 'Starts', 'How often the binary output has come on since power-up.'),
  demandResetValue: signed(16, 'Demand reset', 'What the demand level adds to the setpoint now.', distance),
  alarmDelayTimer: byte(17, 'Alarm timer', 'Counts down to the setting or clearing of an alarm.', seconds),

  enabled: flag(19, 0, 'Enabled', 'While it is not enabled, the output is the off value.'),
  controlInputHandle: handle(52, 'Control input', 'What the loop holds at its setpoint.', analog),
  units: byte(50, 'Units', 'How its setpoints are shown. It never changes the control.', {
    format: UNITS,
  }),
  directActing: flag(18, 0, 'Action', 'Direct raises the output as the input rises, as for cooling.', {
    format: { kind: 'flag', on: 'Direct', off: 'Reverse' },
  }),
  absolute: flag(18, 1, 'Algorithm', 'Prefer absolute. Incremental can stall away from its setpoint.', {
    format: { kind: 'flag', on: 'Absolute', off: 'Incremental' },
  }),
  throttlingRange: word(25, 'Throttling range', 'The error that alone gives full output. Wider is steadier.', distance),
  integralTime: word(26, 'Integral time', 'How long a steady error takes to double the proportional term.', seconds),
  integralUnit: word(35, 'Integral unit', 'Usually the calculation time. 0 turns the integral term off.', seconds),
  derivativeTime: word(27, 'Derivative time', 'How far ahead the change of error is projected. 0 is off.', seconds),
  derivativeUnit: word(34, 'Derivative unit', 'Usually the calculation time.', seconds),
  calculationTime: byte(39, 'Calculate every', 'How often the output moves. All else runs each second.', seconds),

  maximumRange: word(36, 'Full scale', 'The count that means 100 %: 255 for an analog output.'),
  minimumOutputLimit: word(38, 'Minimum', 'The least output while it runs.', output),
  maximumOutputLimit: word(37, 'Maximum', 'The greatest output while it runs.', output),
  accelerationTime: word(28, 'Full stroke up', 'The output takes at least this long from 0 to 100 %.', seconds),
  decelerationTime: word(29, 'Full stroke down', 'The output takes at least this long from 100 % to 0.', seconds),
  offOutputValue: word(63, 'When off', 'The output while the loop is stopped, or its drive is not OK.', output),
  initialValueEnable: flag(18, 2, 'Start at a fixed value', 'Each start holds the output for the interstage time.'),
  initialOutputValue: word(62, 'Start at', 'The output after a start.', {
    ...output,
    ...whenSet('initialValueEnable'),
  }),
  interstageTime: highByte(
    39,
    'Interstage time',
    'Runs from each start. A fixed start value lasts this long.',
    seconds,
  ),
  stepToMinimum: flag(19, HI + 4, 'Step down to stop', 'It ramps to its minimum before the binary output goes off.'),

  occupiedSetpoint: signed(22, 'Setpoint', 'The setpoint when occupied, and whenever states are not used.', input),
  enableByState: flag(19, 1, 'Follow the state', 'Each state has a setpoint of its own, and may stop the loop.'),
  stateHandle: handle(70, 'State', '1 is unoccupied, 3 night setback, 4 morning ready; all else occupied.', {
    ...byState,
    required: true,
  }),
  occupiedEnable: flag(20, 1, 'Run when occupied', STATE_HELP, byState),
  unoccupiedEnable: flag(20, 0, 'Run when unoccupied', STATE_HELP, byState),
  unoccupiedSetpoint: signed(21, 'Unoccupied setpoint', 'The setpoint in this state.', { ...byState, ...input }),
  nightSetbackEnable: flag(20, 2, 'Run in night setback', STATE_HELP, byState),
  nightSetbackSetpoint: signed(23, 'Night setback setpoint', 'The setpoint in this state.', { ...byState, ...input }),
  morningReadyEnable: flag(20, 3, 'Run in morning ready', STATE_HELP, byState),
  morningReadySetpoint: signed(24, 'Morning ready setpoint', 'The setpoint in this state.', { ...byState, ...input }),

  resetEnable: flag(19, 2, 'Reset the setpoint', 'Another reading, such as outdoor air, moves the setpoint.'),
  resetHandle: handle(54, 'Reset input', 'What moves the setpoint.', { ...reset, ...analog }),
  minimumResetInput: signed(31, 'Low end', 'At or below this, the low reset is added.', resetInput),
  minimumResetValue: signed(33, 'Reset at the low end', 'Added to the setpoint.', { ...reset, ...distance }),
  maximumResetInput: signed(30, 'High end', 'At or above this, the high reset is added.', resetInput),
  maximumResetValue: signed(32, 'Reset at the high end', 'Added to the setpoint.', { ...reset, ...distance }),

  demandLimitEnable: flag(19, HI + 5, 'Reset by demand', 'The demand level moves the setpoint, to save power.'),
  demandLimitHandle: handle(68, 'Demand level', 'Its low byte is the level.', { when: demand.when, required: true }),
  demandReset1: signed(44, 'At level 1', DEMAND_HELP, demand),
  demandReset2: signed(45, 'At level 2', DEMAND_HELP, demand),
  demandReset3: signed(46, 'At level 3', DEMAND_HELP, demand),
  demandReset4: signed(47, 'At level 4', DEMAND_HELP, demand),
  demandReset5: signed(48, 'At level 5', DEMAND_HELP, demand),
  demandReset6: signed(49, 'At level 6', DEMAND_HELP, demand),

  interlock1Enable: flag(19, HI + 0, 'Use interlock 1', 'The loop runs only while interlock 1 is on.'),
  interlock1Handle: handle(56, 'Interlock 1', 'It must be on.', { ...whenSet('interlock1Enable'), ...binary }),
  interlock2Enable: flag(19, HI + 1, 'Use interlock 2', 'The loop runs only while interlock 2 is on.'),
  pauseEnable: flag(19, HI + 6, 'Interlock 2 pauses', 'While it is on, the output is held. It then stops nothing.', {
    since: '740E 2.0',
  }),
  interlock2Handle: handle(58, 'Interlock 2', 'It must be on; or, as a pause, it holds the output.', {
    when: (instance) => instance.is('interlock2Enable') || instance.is('pauseEnable'),
    ...binary,
  }),
  verifyEnable: flag(19, 3, 'Require a proof', 'A start that is not proved is tried again, then locked out.'),
  verifyHandle: handle(64, 'Proof', 'Shows that the equipment is running.', { ...verify, ...binary }),
  verifyDelay: byte(40, 'Verify delay', 'The wait for the proof, and the rest before a retry.', {
    ...verify,
    ...seconds,
  }),
  maximumStarts: highByte(40, 'Starts before lockout', 'How many it tries. 0 counts as 1.', verify),
  clearVerifyEnable: flag(19, HI + 2, 'Clear by an input', 'An input can end the lockout.', verify),
  clearVerifyHandle: handle(60, 'Clear input', 'As it comes on, all alarms and the start counter are cleared.', {
    when: (instance) => instance.is('verifyEnable') && instance.is('clearVerifyEnable'),
    ...binary,
  }),
  driveAlarmEnable: flag(19, 4, 'Check the drive', 'A faulty drive sends the output to the off value at once.'),
  driveOkHandle: handle(66, 'Drive OK input', 'On while it is healthy.', { ...whenSet('driveAlarmEnable'), ...binary }),

  lowAlarmEnable: flag(19, 5, 'Alarm when low', 'There is no low alarm while the loop is off.'),
  lowAlarmSetpoint: signed(42, 'Below the setpoint by', 'A distance from the active setpoint.', {
    ...whenSet('lowAlarmEnable'),
    ...distance,
  }),
  highAlarmEnable: flag(19, 6, 'Alarm when high', 'It is watched even while the loop is off.'),
  highAlarmSetpoint: signed(43, 'Above the setpoint by', 'A distance from the active setpoint.', {
    ...whenSet('highAlarmEnable'),
    ...distance,
  }),
  alarmDelay: byte(41, 'Alarm delay', 'An alarm waits this long to set, and to clear.', seconds),
  storedName: storedName(72),
});

/** By the state's number, less one. */
export const PID_STATES: readonly { name: string; enable: Row; setpoint: Row }[] = [
  { name: 'Unoccupied', enable: PID_ROWS.unoccupiedEnable, setpoint: PID_ROWS.unoccupiedSetpoint },
  { name: 'Occupied', enable: PID_ROWS.occupiedEnable, setpoint: PID_ROWS.occupiedSetpoint },
  { name: 'Night setback', enable: PID_ROWS.nightSetbackEnable, setpoint: PID_ROWS.nightSetbackSetpoint },
  { name: 'Morning ready', enable: PID_ROWS.morningReadyEnable, setpoint: PID_ROWS.morningReadySetpoint },
];

export function tuningOf(instance: Instance): Tuning {
  return {
    absolute: instance.is('absolute'),
    directActing: instance.is('directActing'),
    throttlingRange: instance.get('throttlingRange'),
    integralTime: instance.get('integralTime'),
    integralUnit: instance.get('integralUnit'),
    derivativeTime: instance.get('derivativeTime'),
    derivativeUnit: instance.get('derivativeUnit'),
    calculationTime: instance.get('calculationTime'),
    accelerationTime: instance.get('accelerationTime'),
    decelerationTime: instance.get('decelerationTime'),
    maximumRange: instance.get('maximumRange'),
    maximumOutputLimit: instance.get('maximumOutputLimit'),
    minimumOutputLimit: instance.get('minimumOutputLimit'),
  };
}
