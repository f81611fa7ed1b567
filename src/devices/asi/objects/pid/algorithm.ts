import { clamp } from '../../../../core/value';

/** The settings that the calculation reads, raw. */
export interface Tuning {
  absolute: boolean;
  directActing: boolean;
  throttlingRange: number;
  integralTime: number;
  integralUnit: number;
  derivativeTime: number;
  derivativeUnit: number;
  calculationTime: number;
  accelerationTime: number;
  decelerationTime: number;
  maximumRange: number;
  maximumOutputLimit: number;
  minimumOutputLimit: number;
}

/** What one calculation hands to the next. */
export interface LoopState {
  output: number;
  errorNew: number;
  errorLast: number;
  /** Error Previous, to the incremental algorithm: the two share an attribute. */
  errorSum: number;
  controlIncrement: number;
}

export const MAX_ERROR_SUM = 32_767;

export function restingLoop(output: number): LoopState {
  return { output, errorNew: 0, errorLast: 0, errorSum: 0, controlIncrement: 0 };
}

/** One calculation, as in the manual's "PID Algorithm" sections. */
export function calculate(loop: LoopState, tuning: Tuning, input: number, setpoint: number): void {
  const errorPrevious = loop.errorLast;
  takeError(loop, tuning, input, setpoint);
  const wanted = tuning.absolute ? absoluteOutput(loop, tuning) : incrementalOutput(loop, tuning, errorPrevious);
  const down = maxStep(tuning, tuning.decelerationTime);
  const up = maxStep(tuning, tuning.accelerationTime);
  const stepped = loop.output + clamp(wanted - loop.output, -down, up);
  loop.controlIncrement = saturate(stepped - loop.output);
  loop.output = Math.max(tuning.minimumOutputLimit, Math.min(stepped, tuning.maximumOutputLimit));
  if (loop.output !== stepped) matchIntegral(loop, tuning);
}

/** The errors go on being taken while the output is held. */
export function takeError(loop: LoopState, tuning: Tuning, input: number, setpoint: number): void {
  if (!tuning.absolute) loop.errorSum = loop.errorLast;
  loop.errorLast = loop.errorNew;
  loop.errorNew = saturate(tuning.directActing ? input - setpoint : setpoint - input);
}

/** Works the Error Sum back from the output, so that the integral neither winds up nor jumps. */
export function matchIntegral(loop: LoopState, tuning: Tuning): void {
  if (!tuning.absolute) return;
  const share = loop.output - proportionalTerm(loop, tuning) - derivativeTerm(loop, tuning);
  loop.errorSum = saturate(
    ratio(share * tuning.throttlingRange * tuning.integralTime, tuning.maximumRange * tuning.integralUnit),
  );
}

/** The most that the output may move in one calculation. A time of 0 sets no limit. */
export function maxStep(tuning: Tuning, strokeTime: number): number {
  return strokeTime === 0 ? 0xffff : Math.trunc(((tuning.calculationTime || 1) * tuning.maximumRange) / strokeTime);
}

function absoluteOutput(loop: LoopState, tuning: Tuning): number {
  loop.errorSum = saturate(loop.errorSum + loop.errorNew);
  return proportionalTerm(loop, tuning) + integralTerm(loop, tuning) + derivativeTerm(loop, tuning);
}

function incrementalOutput(loop: LoopState, tuning: Tuning, errorPrevious: number): number {
  const { maximumRange, throttlingRange } = tuning;
  const proportional = loop.errorNew - loop.errorLast;
  const integral = ratio(loop.errorNew * tuning.integralUnit, tuning.integralTime);
  const curvature = loop.errorNew - 2 * loop.errorLast + errorPrevious;
  const derivative = ratio(curvature * tuning.derivativeTime, tuning.derivativeUnit);
  return loop.output + ratio((proportional + integral + derivative) * maximumRange, throttlingRange);
}

export function proportionalTerm(loop: LoopState, tuning: Tuning): number {
  return ratio(loop.errorNew * tuning.maximumRange, tuning.throttlingRange);
}

export function integralTerm(loop: LoopState, tuning: Tuning): number {
  return ratio(loop.errorSum * tuning.maximumRange * tuning.integralUnit, tuning.throttlingRange * tuning.integralTime);
}

export function derivativeTerm(loop: LoopState, tuning: Tuning): number {
  const change = (loop.errorNew - loop.errorLast) * tuning.maximumRange * tuning.derivativeTime;
  return ratio(change, tuning.throttlingRange * tuning.derivativeUnit);
}

/**
 * The firmware multiplies into a wide result and divides back into 16 bits. The output is an unsigned word, so a term
 * can reach FFFFh either way. A divisor of 0 drops the term.
 */
function ratio(dividend: number, divisor: number): number {
  return divisor === 0 ? 0 : clamp(dividend / divisor, -0xffff, 0xffff) | 0;
}

function saturate(value: number): number {
  return clamp(value, -32_768, MAX_ERROR_SUM) | 0;
}
