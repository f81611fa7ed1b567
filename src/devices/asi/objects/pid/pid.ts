// PID: chapter 18 of ASI's Object Definitions manual.
import type { Cause } from '../../../../core/device';
import type { Finding } from '../../../../core/finding';
import { formatWithUnits, type NumberFormat } from '../../../../core/format';
import { sameWorth } from '../../../../core/meaning';
import { countOf } from '../../model/engineering-units';
import type { Instance } from '../../model/instance';
import { defineObject } from '../../model/object';
import type { Row } from '../../model/row';
import type { Unit } from '../../sim/unit';
import { describeRange, transmitterOf, workingRange } from '../input/transmitter';
import { MAX_ERROR_SUM, maxStep } from './algorithm';
import { compilePid } from './block';
import { PID_ACTIONS, PID_LAYOUT, PID_ROWS as rows, PID_STATES, tuningOf } from './rows';
import { ALARMS, scanPids, stateOf, STATUS } from './scan';

function act(instance: Instance, action: number): void {
  const { clearAll, freshStart, override, clearOverride, enable, disable } = PID_ACTIONS;
  if (action < clearAll) instance.set({ ...ALARMS, mask: 1 << (action - 1) }, 0);
  if (action === clearAll || action === freshStart) {
    instance.set(ALARMS, 0);
    instance.set(rows.startCounter, 0);
  }
  if (action === freshStart) for (const field of [rows.binaryOutput, STATUS, rows.retryTimer]) instance.set(field, 0);
  if (action === override || action === clearOverride) instance.set(rows.overridden, action === override);
  if (action === enable || action === disable) instance.set(rows.enabled, action === enable);
}

function causes(instance: Instance, row: Row, { view }: Unit): Cause[] {
  if (!instance.enabled) return [{ note: 'It is not enabled' }];
  const handles = (...wanted: Row[]): Cause[] =>
    wanted.filter((handle) => instance.applies(handle)).map((handle) => instance.cause(handle));
  const own = (reading: Row, note = reading.label): Cause => ({ point: instance.addressOf(reading), note });
  const deviation = [...handles(rows.controlInputHandle), own(rows.activeSetpoint)];

  switch (row.key) {
    case 'activeSetpoint': {
      const { setpoint } = PID_STATES[stateOf(view, compilePid(instance)) - 1]!;
      return [own(setpoint), ...handles(rows.stateHandle, rows.resetHandle, rows.demandLimitHandle)];
    }
    case 'verifyAlarm':
    case 'verifyFault':
    case 'verifyStatus':
      return handles(rows.verifyHandle);
    case 'driveAlarm':
    case 'driveOk':
      return handles(rows.driveOkHandle);
    case 'controlInput':
      return handles(rows.controlInputHandle);
    case 'lowAlarm':
    case 'highAlarm':
    case 'errorNew':
      return deviation;
  }
  if (row.attribute !== rows.analogOutput.attribute) return runningCauses(instance);
  if (!instance.is(rows.binaryOutput)) return [own(rows.binaryOutput, 'The loop is off')];
  if (!instance.is(rows.driveOk)) return [instance.cause(rows.driveOkHandle, 'The drive is not OK')];
  if (!instance.is(rows.interlocksOk) || !instance.is(rows.operationRequest)) return runningCauses(instance);
  if (instance.is(rows.overridden)) return [{ note: 'It is overridden' }];
  if (instance.is(rows.paused)) return [instance.cause(rows.interlock2Handle, 'Paused')];
  if (instance.is(rows.initialValueEnable) && instance.is(rows.interstageActive))
    return [{ note: `At its start value, ${instance.get(rows.interstageTimer)} s left` }];
  return deviation;
}

/** Why the binary output is on or off. */
function runningCauses(instance: Instance): Cause[] {
  if (instance.is(rows.verifyFault)) return [instance.cause(rows.verifyHandle, 'Locked out: no start was proved')];
  const conditions = [
    { handle: rows.stateHandle, status: rows.operationRequest },
    { handle: rows.interlock1Handle, status: rows.interlock1Ok },
    ...(instance.is(rows.pauseEnable) ? [] : [{ handle: rows.interlock2Handle, status: rows.interlock2Ok }]),
  ].filter(({ handle }) => instance.applies(handle));
  const failing = conditions.filter(({ status }) => !instance.is(status)).map(({ handle }) => instance.cause(handle));
  const on = instance.is(rows.binaryOutput);
  if (failing.length > 0) return on ? [{ note: 'Stepping down to stop' }, ...failing] : failing;
  if (!on && instance.applies(rows.verifyHandle))
    return [instance.cause(rows.verifyHandle, `Not proved: it tries again in ${instance.get(rows.retryTimer)} s`)];
  if (conditions.length === 0) return [{ note: 'It is enabled, and has no interlock' }];
  return conditions.map(({ handle }) => instance.cause(handle));
}

/** Where it reads an input directly: that the input can bring it to its setpoint. */
function checkSensor(loop: Instance): Finding[] {
  const { instance: sensor, row } = loop.target(rows.controlInputHandle) ?? {};
  if (sensor === loop)
    return [loop.finding('warning', rows.controlInputHandle, 'its control input is the loop itself')];
  if (sensor?.object.code !== 'INP' || !sensor.enabled || row?.key !== 'value') return [];
  if (sensor.format(row).kind === 'flag') {
    const message = `its control input, ${sensor.title}, gives only on or off, where a number is needed`;
    return [loop.finding('warning', rows.controlInputHandle, message)];
  }
  const [transmitter, range] = [transmitterOf(sensor), workingRange(sensor)];
  const setpoint = loop.get(rows.occupiedSetpoint);
  if (!transmitter || !range || loop.is(rows.resetEnable) || (setpoint >= range[0] && setpoint <= range[1])) return [];
  const shown = formatWithUnits(setpoint, loop.format(rows.occupiedSetpoint));
  const message = `its setpoint, ${shown}, is outside the range of ${sensor.title}, ${describeRange(transmitter)}`;
  return [loop.finding('warning', rows.occupiedSetpoint, message)];
}

function check(instance: Instance): Finding[] {
  const tuning = tuningOf(instance);
  const { throttlingRange, integralTime, integralUnit, maximumRange, maximumOutputLimit } = tuning;
  const findings: Finding[] = [];
  const report = (severity: Finding['severity'], wrong: boolean, row: Row, message: string): void => {
    if (wrong) findings.push(instance.finding(severity, row, message));
  };

  report('error', throttlingRange === 0, rows.throttlingRange, 'a throttling range of 0 is a division by zero');
  report(
    'error',
    integralUnit > 0 && integralTime === 0,
    rows.integralTime,
    'an integral time of 0 is a division by zero: to turn the integral off, set its unit to 0',
  );
  report(
    'error',
    tuning.derivativeTime > 0 && tuning.derivativeUnit === 0,
    rows.derivativeUnit,
    'a derivative unit of 0 is a division by zero',
  );
  report('error', maximumRange === 0, rows.maximumRange, 'with a full scale of 0, the output never moves');
  if (findings.length > 0) return findings;

  findings.push(...checkSensor(instance));
  report(
    'warning',
    tuning.minimumOutputLimit >= maximumOutputLimit,
    rows.maximumOutputLimit,
    'the maximum output is not above the minimum, so the output never moves',
  );
  report(
    'warning',
    maximumOutputLimit > maximumRange,
    rows.maximumOutputLimit,
    'the maximum output is past full scale',
  );
  for (const row of [rows.accelerationTime, rows.decelerationTime]) {
    report('warning', !instance.is(row), row, `${row.label} is 0, which the firmware divides by: give it at least 1 s`);
    report(
      'warning',
      maxStep(tuning, instance.get(row)) === 0,
      row,
      `${row.label} allows less than one count in each calculation, so the output cannot move that way`,
    );
  }
  const [own, input] = [instance.format(rows.occupiedSetpoint), instance.unitsOf(rows.controlInputHandle)] as [
    NumberFormat,
    NumberFormat,
  ];
  report(
    'warning',
    !!input.units && !sameWorth(own, input),
    rows.units,
    `its setpoints are shown in ${countOf(own)}, but its input counts in ${countOf(input)}`,
  );
  const reach = (MAX_ERROR_SUM * integralUnit) / (throttlingRange * integralTime);
  report(
    'warning',
    tuning.absolute && reach > 0 && reach * maximumRange < maximumOutputLimit - 1,
    rows.integralUnit,
    `the 16-bit error sum is full at ${Math.floor(100 * reach)} % of output: lengthen the integral unit and the calculation time`,
  );
  report(
    'warning',
    instance.is(rows.resetEnable) && instance.get(rows.minimumResetInput) >= instance.get(rows.maximumResetInput),
    rows.maximumResetInput,
    'the high end of the reset is not above its low end, so the setpoint jumps',
  );
  report(
    'warning',
    instance.is(rows.enableByState) && !PID_STATES.some(({ enable }) => instance.is(enable)),
    rows.occupiedEnable,
    'it follows the state, but runs in none',
  );
  return findings;
}

export const pid = defineObject({
  code: 'PID',
  layout: PID_LAYOUT,
  rows,
  attributesIn: (platform) => (platform.reaches('740C 1.0') ? 80 : 72),
  value: () => rows.analogOutput,
  behaviour: { compile: compilePid, scan: scanPids },
  act,
  causes,
  check,
});
