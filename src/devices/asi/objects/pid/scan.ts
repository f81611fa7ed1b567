import { clamp } from '../../../../core/value';
import { bitsAt, type Field } from '../../model/row';
import {
  fetchFlag,
  fetchSigned,
  fetchWord,
  getField,
  getFlag,
  setField,
  setFlag,
  setWord,
  type Source,
} from '../../sim/scan';
import type { Unit } from '../../sim/unit';
import { calculate, matchIntegral, maxStep, restingLoop, takeError, type LoopState } from './algorithm';
import type { PidBlock, ResetSchedule } from './block';
import { PID_ROWS as rows } from './rows';

export const STATUS = bitsAt(rows.operationRequest.at, 0xffff);
export const ALARMS = bitsAt(rows.lowAlarm.at, 0xffff);
const CONTROL_ALARMS = bitsAt(ALARMS.at, rows.lowAlarm.mask | rows.highAlarm.mask);
export const OCCUPIED = 2;

/** Lent to each loop in turn, so that a scan allocates nothing. */
const loop = restingLoop(0);

export function scanPids(blocks: readonly PidBlock[], { view }: Unit): void {
  for (const block of blocks) {
    if (!block.enabled) {
      standDown(view, block);
      continue;
    }
    const state = block.states[stateOf(view, block) - 1]!;
    setWord(view, block.base, rows.controlInput, fetchSigned(view, block.input));
    setWord(view, block.base, rows.activeSetpoint, clamp(state.setpoint + resets(view, block), -0x8000, 0x7fff));
    setFlag(view, block.base, rows.operationRequest, state.runs);
    const wanted = checkInterlocks(view, block) && state.runs;
    const on = sequence(view, block, wanted);
    modulate(view, block, on, wanted);
    watchAlarms(view, block, on);
  }
}

/** From 1 to 4. */
export function stateOf(view: DataView, block: PidBlock): number {
  const state = block.state ? fetchWord(view, block.state) & 0xff : OCCUPIED;
  return state >= 1 && state <= 4 ? state : OCCUPIED;
}

/** A lockout outlasts being disabled, and so does an override. */
function standDown(view: DataView, { base, offValue }: PidBlock): void {
  setField(view, base, STATUS, getField(view, base, STATUS) & (rows.verifyFault.mask | rows.overridden.mask));
  setField(view, base, ALARMS, getField(view, base, ALARMS) & rows.verifyAlarm.mask);
  setFlag(view, base, rows.binaryOutput, false);
  setField(view, base, rows.retryTimer, 0);
  rest(view, base, offValue);
}

function resets(view: DataView, { base, reset, demand, demandResets }: PidBlock): number {
  const input = reset ? fetchSigned(view, reset.source) : 0;
  const scheduled = reset ? resetAt(reset, input) : 0;
  const level = demand ? Math.min(fetchWord(view, demand) & 0xff, 6) : 0;
  setWord(view, base, rows.resetInput, input);
  setWord(view, base, rows.resetValue, scheduled);
  setWord(view, base, rows.demandResetValue, demandResets[level]!);
  return scheduled + demandResets[level]!;
}

export function resetAt(
  { minimumInput, maximumInput, minimumValue, maximumValue }: ResetSchedule,
  input: number,
): number {
  if (input >= maximumInput) return maximumValue;
  if (input <= minimumInput) return minimumValue;
  return (
    minimumValue + Math.trunc(((input - minimumInput) * (maximumValue - minimumValue)) / (maximumInput - minimumInput))
  );
}

/** Reads a condition, which holds if it is not enabled, into its status bit. */
function holds(view: DataView, base: number, source: Source | undefined, status: Field): boolean {
  const present = !source || fetchFlag(view, source);
  setFlag(view, base, status, present);
  return present;
}

function checkInterlocks(view: DataView, block: PidBlock): boolean {
  const first = holds(view, block.base, block.interlock1, rows.interlock1Ok);
  const second = holds(view, block.base, block.interlock2, rows.interlock2Ok);
  setFlag(view, block.base, rows.interlocksOk, first && second);
  return first && second;
}

/** Starts, proves and stops the binary output. */
function sequence(view: DataView, block: PidBlock, wanted: boolean): boolean {
  const { base } = block;
  const locked = isLockedOut(view, block);
  const verified = holds(view, base, block.verify, rows.verifyStatus);
  let on = getFlag(view, base, rows.binaryOutput);
  let timer = Math.max(0, getField(view, base, rows.retryTimer) - 1);
  let starts = getField(view, base, rows.startCounter);
  let interstage = Math.max(0, getField(view, base, rows.interstageTimer) - 1);

  if (locked || (!wanted && !(on && isSteppingDown(view, block)))) {
    on = false;
    timer = interstage = 0;
  } else if (!on && timer === 0) {
    on = true;
    timer = block.verify ? block.verifyDelay : 0;
    starts = block.verify ? Math.min(starts + 1, 0xff) : 0;
    interstage = block.interstageTime;
    setField(view, base, rows.startsTotal, getField(view, base, rows.startsTotal) + 1);
  } else if (on && verified) {
    timer = block.verify ? block.verifyDelay : 0;
    starts = 0;
  } else if (on && timer === 0) {
    on = false;
    timer = block.verifyDelay;
    if (starts >= block.maximumStarts) {
      starts = Math.max(starts, 1);
      setFlag(view, base, rows.verifyAlarm, true);
      setFlag(view, base, rows.verifyFault, true);
    }
  }
  setFlag(view, base, rows.binaryOutput, on);
  setFlag(view, base, rows.outputOn, on);
  setField(view, base, rows.retryTimer, timer);
  setField(view, base, rows.startCounter, starts);
  setField(view, base, rows.interstageTimer, interstage);
  setFlag(view, base, rows.interstageActive, interstage > 0);
  return on;
}

/** "Output Verification": both the alarm and the start counter must be cleared. */
function isLockedOut(view: DataView, { base, clearVerify }: PidBlock): boolean {
  const clearing = !!clearVerify && fetchFlag(view, clearVerify);
  const fault = getFlag(view, base, rows.verifyFault);
  if (fault && clearing && !getFlag(view, base, rows.verifyResetSeen)) {
    setField(view, base, ALARMS, 0);
    setField(view, base, rows.startCounter, 0);
  }
  setFlag(view, base, rows.verifyResetOn, clearing);
  setFlag(view, base, rows.verifyResetSeen, clearing);
  const locked = getFlag(view, base, rows.verifyAlarm) || (fault && getFlag(view, base, rows.startCounter));
  setFlag(view, base, rows.verifyFault, locked);
  return locked;
}

function isSteppingDown(view: DataView, { base, stepToMinimum, tuning }: PidBlock): boolean {
  const above = getField(view, base, rows.analogOutput) > tuning.minimumOutputLimit;
  return stepToMinimum && above && getFlag(view, base, rows.driveOk);
}

/** Moves the analog output. */
function modulate(view: DataView, block: PidBlock, on: boolean, wanted: boolean): void {
  const { base, tuning } = block;
  const driveOk = holds(view, base, block.drive, rows.driveOk);
  const paused = !!block.pause && fetchFlag(view, block.pause);
  const resuming = !paused && getFlag(view, base, rows.paused) && block.resumesSmoothly;
  const timer = Math.min(getField(view, base, rows.calculationTimer), tuning.calculationTime) - 1;
  const due = on && driveOk && timer <= 0;
  setFlag(view, base, rows.driveAlarm, !driveOk);
  setFlag(view, base, rows.paused, paused);
  setFlag(view, base, rows.calculateNow, due);
  if (!on || !driveOk) return rest(view, base, block.offValue);

  const overridden = getFlag(view, base, rows.overridden);
  const starting = block.initialValue !== undefined && getFlag(view, base, rows.interstageActive);
  // "Initial Output Value": the algorithm takes over as the interstage time ends.
  const latest = starting ? getField(view, base, rows.interstageTimer) : tuning.calculationTime;
  setField(view, base, rows.calculationTimer, Math.min(due ? tuning.calculationTime : timer, latest));
  if (!due && !starting && !resuming) return;

  load(view, base, loop);
  const input = getField(view, base, rows.controlInput);
  const setpoint = getField(view, base, rows.activeSetpoint);
  if (due && wanted && !(overridden || paused || starting || resuming)) calculate(loop, tuning, input, setpoint);
  else if (due || resuming) takeError(loop, tuning, input, setpoint);
  if (resuming) matchIntegral(loop, tuning);
  if (!wanted) {
    const step = due ? Math.max(1, maxStep(tuning, tuning.decelerationTime)) : 0;
    loop.output = Math.max(loop.output - step, tuning.minimumOutputLimit);
    matchIntegral(loop, tuning);
  } else if (starting && !overridden) {
    loop.output = block.initialValue!;
    if (tuning.absolute) loop.errorSum = 0;
  }
  store(view, base, loop);
}

/** Goes on from an output that was set from outside, with no bump. */
export function takeOverOutput(view: DataView, { base, tuning }: PidBlock): void {
  load(view, base, loop);
  matchIntegral(loop, tuning);
  store(view, base, loop);
}

function rest(view: DataView, base: number, output: number): void {
  loop.output = output;
  loop.errorNew = loop.errorLast = loop.errorSum = loop.controlIncrement = 0;
  store(view, base, loop);
  setField(view, base, rows.calculationTimer, 0);
}

function load(view: DataView, base: number, state: LoopState): void {
  state.output = getField(view, base, rows.analogOutput);
  state.errorNew = getField(view, base, rows.errorNew);
  state.errorLast = getField(view, base, rows.errorLast);
  state.errorSum = getField(view, base, rows.errorSum);
  state.controlIncrement = getField(view, base, rows.controlIncrement);
}

function store(view: DataView, base: number, state: LoopState): void {
  setWord(view, base, rows.analogOutput, state.output);
  setWord(view, base, rows.errorNew, state.errorNew);
  setWord(view, base, rows.errorLast, state.errorLast);
  setWord(view, base, rows.errorSum, state.errorSum);
  setWord(view, base, rows.controlIncrement, state.controlIncrement);
}

/** The two alarms share one timer, which runs while they differ from what the input calls for. */
function watchAlarms(view: DataView, { base, lowAlarm, highAlarm, alarmDelay }: PidBlock, on: boolean): void {
  const offset = getField(view, base, rows.controlInput) - getField(view, base, rows.activeSetpoint);
  const low = lowAlarm !== undefined && on ? rows.lowAlarm.mask : 0;
  const high = highAlarm !== undefined ? rows.highAlarm.mask : 0;
  const called = (offset < -(lowAlarm ?? 0) ? low : 0) | (offset > (highAlarm ?? 0) ? high : 0);
  const standing = getField(view, base, CONTROL_ALARMS) & (low | high);
  const timer = getField(view, base, rows.alarmDelayTimer);
  const left = called === standing ? 0 : timer === 0 ? alarmDelay : timer - 1;
  setField(view, base, rows.alarmDelayTimer, left);
  setField(view, base, CONTROL_ALARMS, left === 0 ? called : standing);
}
