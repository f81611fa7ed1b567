import type { Instance } from '../../model/instance';
import type { Row } from '../../model/row';
import type { Source } from '../../sim/scan';
import type { Tuning } from './algorithm';
import { PID_ROWS as rows, PID_STATES, tuningOf } from './rows';

/** A PID instance, compiled. A feature that is not enabled has no source. */
export interface PidBlock {
  base: number;
  enabled: boolean;
  tuning: Tuning;
  input: Source;
  state: Source | undefined;
  /** By the state's number, less one. */
  states: { runs: boolean; setpoint: number }[];
  reset: ResetSchedule | undefined;
  demand: Source | undefined;
  /** By demand level, from 0. */
  demandResets: number[];
  interlock1: Source | undefined;
  interlock2: Source | undefined;
  pause: Source | undefined;
  /** The firmware works the integral back when a pause ends. */
  resumesSmoothly: boolean;
  verify: Source | undefined;
  clearVerify: Source | undefined;
  verifyDelay: number;
  maximumStarts: number;
  drive: Source | undefined;
  offValue: number;
  initialValue: number | undefined;
  interstageTime: number;
  stepToMinimum: boolean;
  lowAlarm: number | undefined;
  highAlarm: number | undefined;
  alarmDelay: number;
}

export interface ResetSchedule {
  source: Source;
  minimumInput: number;
  maximumInput: number;
  minimumValue: number;
  maximumValue: number;
}

export function compilePid(instance: Instance): PidBlock {
  const source = (row: Row): Source | undefined => (instance.applies(row) ? instance.source(row) : undefined);
  const value = (row: Row): number | undefined => (instance.applies(row) ? instance.get(row) : undefined);
  const pauses = instance.is(rows.pauseEnable);
  return {
    base: instance.base,
    enabled: instance.enabled,
    tuning: tuningOf(instance),
    input: instance.source(rows.controlInputHandle),
    state: source(rows.stateHandle),
    states: PID_STATES.map(({ enable, setpoint }) => ({ runs: value(enable) !== 0, setpoint: instance.get(setpoint) })),
    reset: resetSchedule(instance),
    demand: source(rows.demandLimitHandle),
    demandResets: [0, ...[1, 2, 3, 4, 5, 6].map((level) => instance.get(`demandReset${level}`))],
    interlock1: source(rows.interlock1Handle),
    interlock2: pauses ? undefined : source(rows.interlock2Handle),
    pause: pauses ? source(rows.interlock2Handle) : undefined,
    resumesSmoothly: instance.platform.reaches('754A 1.4'),
    verify: source(rows.verifyHandle),
    clearVerify: source(rows.clearVerifyHandle),
    verifyDelay: instance.get(rows.verifyDelay),
    maximumStarts: instance.get(rows.maximumStarts),
    drive: source(rows.driveOkHandle),
    offValue: instance.get(rows.offOutputValue),
    initialValue: value(rows.initialOutputValue),
    interstageTime: instance.get(rows.interstageTime),
    stepToMinimum: instance.is(rows.stepToMinimum),
    lowAlarm: value(rows.lowAlarmSetpoint),
    highAlarm: value(rows.highAlarmSetpoint),
    alarmDelay: instance.get(rows.alarmDelay) || 1,
  };
}

function resetSchedule(instance: Instance): ResetSchedule | undefined {
  if (!instance.is(rows.resetEnable)) return undefined;
  return {
    source: instance.source(rows.resetHandle),
    minimumInput: instance.get(rows.minimumResetInput),
    maximumInput: instance.get(rows.maximumResetInput),
    minimumValue: instance.get(rows.minimumResetValue),
    maximumValue: instance.get(rows.maximumResetValue),
  };
}
