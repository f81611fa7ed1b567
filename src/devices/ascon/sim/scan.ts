import { SECOND } from '../../../core/time';
import { clamp } from '../../../core/value';
import { control, rampSetpoint, selectTarget } from './loop';
import { scanProgrammer } from './programmer';
import { holdForces, UNWIRED, type State } from './state';
import type { Alarm, Contact, Strategy } from './strategy';

const NORMAL = 0;
const LOW = 1;
const HIGH = 2;
const SHORTEST_SCAN = 50;
const LONGEST_SCAN = 60 * SECOND;

/** In milliseconds, for a sampling time in seconds. */
export function scanPeriod(samplingTime: number): number {
  return clamp(Math.round(samplingTime * SECOND), SHORTEST_SCAN, LONGEST_SCAN);
}

/** One pass, from the inputs to the outputs. Forces are put back after each stage, so that the next one reads them. */
export function scan(state: State, strategy: Strategy, milliseconds: number): void {
  const { cells, field } = state;
  const seconds = milliseconds / SECOND;
  for (const { value, filter } of strategy.analogInputs)
    cells[value] = filtered(cells[value]!, field[value]!, cells[filter]!, seconds);
  for (const input of strategy.logicInputs) delay(state, input, field[input.value]!, milliseconds);
  holdForces(state);
  for (const block of strategy.programmers) scanProgrammer(state, block, milliseconds);
  holdForces(state);
  for (const { value, source, low, high } of strategy.limits)
    cells[value] = source === UNWIRED ? 0 : clamp(cells[source]!, cells[low]!, cells[high]!);
  holdForces(state);
  for (const loop of strategy.loops) {
    selectTarget(state, loop);
    holdForces(state);
    rampSetpoint(state, loop, seconds);
    holdForces(state);
    control(state, loop, seconds);
    holdForces(state);
  }
  for (const alarm of strategy.alarms) cells[alarm.state] = alarmState(state, alarm);
  holdForces(state);
  for (const { value, filter, source } of strategy.analogOutputs)
    cells[value] = filtered(cells[value]!, clamp(cells[source]!, 0, 100), cells[filter]!, seconds);
  for (const output of strategy.logicOutputs) delay(state, output, Number(cells[output.source] !== 0), milliseconds);
  holdForces(state);
}

function filtered(old: number, wanted: number, timeConstant: number, seconds: number): number {
  return timeConstant > 0 ? old + ((wanted - old) * seconds) / (timeConstant + seconds) : wanted;
}

function delay({ cells, waited }: State, contact: Contact, wanted: number, milliseconds: number): void {
  const { value } = contact;
  waited[value] = cells[value] === wanted ? 0 : waited[value]! + milliseconds;
  if (waited[value] < cells[contact.delay]! * SECOND) return;
  cells[value] = wanted;
  waited[value] = 0;
}

function alarmState({ cells }: State, alarm: Alarm): number {
  if (alarm.source === UNWIRED) return NORMAL;
  const value = cells[alarm.source]!;
  const now = cells[alarm.state];
  const hysteresis = cells[alarm.hysteresis]!;
  if (value > cells[alarm.high]! - (now === HIGH ? hysteresis : 0)) return HIGH;
  return value < cells[alarm.low]! + (now === LOW ? hysteresis : 0) ? LOW : NORMAL;
}
