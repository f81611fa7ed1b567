// The functions and registers of the factory test mode (chapter 8).

export const FUNCTIONS = {
  testMode: 65,
  inputLow: 66,
  inputHigh: 67,
  firstOutput: 68,
  lastOutput: 83,
  display: 84,
  clock: 85,
  reset: 86,
} as const;

export const TEST_REGISTERS = {
  logicInputs: 1,
  logicOutputs: 2,
  firstOutput: 3,
  outputConfiguration: 7,
  keyboard: 8,
  firstInput: 9,
  firstVolts: 17,
  firstMilliamps: 33,
  inputLow: 49,
  inputHigh: 50,
  last: 59,
} as const;

export const CALIBRATED_OUTPUTS = 4;

/** One of an output's two calibration points, 5 % and 95 %. */
export interface CalibrationPoint {
  output: number;
  signal: 'V' | 'mA';
  high: boolean;
}

export function isOwnFunction(code: number): boolean {
  return code >= FUNCTIONS.testMode && code <= FUNCTIONS.reset;
}

export function functionFor({ output, signal, high }: CalibrationPoint): number {
  return FUNCTIONS.firstOutput + (signal === 'V' ? 2 * CALIBRATED_OUTPUTS : 0) + 2 * (output - 1) + Number(high);
}

export function pointOfFunction(code: number): CalibrationPoint | undefined {
  if (code < FUNCTIONS.firstOutput || code > FUNCTIONS.lastOutput) return undefined;
  const index = code - FUNCTIONS.firstOutput;
  const signal = index < 2 * CALIBRATED_OUTPUTS ? 'mA' : 'V';
  return { output: ((index >> 1) % CALIBRATED_OUTPUTS) + 1, signal, high: index % 2 === 1 };
}

/** Where the measured value goes: VOLT95[4] is at 31. */
export function registerFor({ output, signal, high }: CalibrationPoint): number {
  const first = signal === 'V' ? TEST_REGISTERS.firstVolts : TEST_REGISTERS.firstMilliamps;
  return first + 4 * (output - 1) + 2 * Number(high);
}

export function percentOf({ high }: CalibrationPoint): number {
  return high ? 95 : 5;
}

/** What a perfect output of 0-5 V or 0-20 mA gives there. */
export function nominalOf(point: CalibrationPoint): number {
  return (fullScaleOf(point) * percentOf(point)) / 100;
}

export function fullScaleOf({ signal }: Pick<CalibrationPoint, 'signal'>): number {
  return signal === 'V' ? 5 : 20;
}
