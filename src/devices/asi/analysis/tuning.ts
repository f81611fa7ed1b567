import { clamp } from '../../../core/value';
import { calculate, matchIntegral, MAX_ERROR_SUM, restingLoop, type Tuning } from '../objects/pid/algorithm';
import type { StepResponse } from './step-response';

/** The settings that tuning changes. */
type Proposed = Pick<
  Tuning,
  | 'absolute'
  | 'directActing'
  | 'throttlingRange'
  | 'integralTime'
  | 'integralUnit'
  | 'derivativeTime'
  | 'derivativeUnit'
  | 'calculationTime'
>;

interface Proposal {
  rule: string;
  /** Output counts for each count of error. */
  gain: number;
  settings: Proposed;
}

/** A closed loop's answer to a step of its setpoint, each second, as a share of that step. */
export interface Preview {
  response: number[];
  overshoot: number;
  /** Seconds until it stays within 5 % of the setpoint. Absent if it never does. */
  settlingTime?: number;
}

const SETTLED_WITHIN = 0.05;

/** A gentle rule, then the three rows of the manual's Ziegler-Nichols table. */
export function propose(step: StepResponse, maximumRange: number, calculationTime?: number): Proposal[] {
  const { delayTime: delay, responseTime: response } = step;
  // To two figures, as the manual's worked example carries it.
  const controlGain = Number(Math.abs(step.outputChange / step.inputChange).toPrecision(2));
  const base = (controlGain * response) / delay;
  // Skogestad's SIMC rule. Its delay includes the wait for a calculation, and it aims at twice that or slower.
  const lag = delay + (calculationTime ?? delay / 4) / 2;
  const horizon = lag + Math.max(2 * lag, response / 2);
  const rules = [
    { rule: 'Gentle PI', gain: (controlGain * response) / horizon, integral: Math.min(response, 4 * horizon) },
    { rule: 'Ziegler-Nichols P', gain: base },
    { rule: 'Ziegler-Nichols PI', gain: 0.9 * base, integral: 3.3 * delay },
    { rule: 'Ziegler-Nichols PID', gain: 1.2 * base, integral: 2 * delay, derivative: 0.5 * delay },
  ];
  return rules.map(({ rule, gain, integral = 0, derivative = 0 }) => {
    const throttlingRange = clamp(Math.trunc(maximumRange / gain), 1, 32_767);
    const integralTime = Math.min(Math.round(integral), 0xffff);
    // Often enough for the delay, but not so often that the 16-bit Error Sum fills before the output does.
    const least = Math.ceil((throttlingRange * integralTime) / MAX_ERROR_SUM);
    const period = clamp(calculationTime ?? Math.max(Math.round(delay / 4), least), 1, 255);
    const settings = {
      absolute: true,
      directActing: step.outputChange * step.inputChange < 0,
      throttlingRange,
      integralTime,
      integralUnit: integralTime === 0 ? 0 : period,
      derivativeTime: Math.min(Math.round(derivative), 0xffff),
      derivativeUnit: period,
      calculationTime: period,
    };
    return { rule, gain, settings };
  });
}

/**
 * Runs the controller's own calculation against a lag with a delay. The loop starts at rest with its output in the
 * middle, and the setpoint then moves by as much as a tenth of the output's span can hold.
 */
export function preview(step: StepResponse, tuning: Tuning): Preview {
  const plantGain = step.inputChange / step.outputChange;
  const span = tuning.maximumOutputLimit - tuning.minimumOutputLimit;
  const rest = tuning.minimumOutputLimit + Math.round(span / 2);
  const setpoint = Math.round((plantGain * span) / 10) || 1;
  const loop = restingLoop(rest);
  matchIntegral(loop, tuning);
  // With no integral to hold the output up, it is measured from where a zero error leaves it.
  if (tuning.integralUnit === 0) loop.output = tuning.minimumOutputLimit;
  const start = loop.output;

  const decay = Math.exp(-1 / step.responseTime);
  const outputs: number[] = [];
  const response: number[] = [];
  let input = 0;
  for (let second = 0; second < 20 * step.delayTime + 5 * step.responseTime; second++) {
    if (second % (tuning.calculationTime || 1) === 0) calculate(loop, tuning, Math.round(input), setpoint);
    outputs.push(loop.output - start);
    response.push(input / setpoint);
    input = input * decay + plantGain * (outputs[second - step.delayTime] ?? 0) * (1 - decay);
  }
  const settlingTime = response.findLastIndex((share) => Math.abs(share - 1) > SETTLED_WITHIN) + 1;
  return {
    response,
    overshoot: response.reduce((most, share) => Math.max(most, share - 1), 0),
    settlingTime: settlingTime < 0.85 * response.length ? settlingTime : undefined,
  };
}
