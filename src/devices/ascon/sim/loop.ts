// A stand-in for the SDV, PID and MV modules, whose algorithms are not documented: a textbook PID.
import { clamp } from '../../../core/value';
import { COMPUTER, modeWord, panelMode, REMOTE } from '../model/mode-word';
import { UNWIRED, type State } from './state';
import type { Loop } from './strategy';

/** The derivative term is filtered over this share of the derivative time. */
const DERIVATIVE_FILTER = 0.1;
/** In per cent of the input's range. A wild reading counts as no more, so that the loop soon forgets it. */
const LARGEST_ERROR = 100_000;

/** The computer's choice goes before the panel's. A mode that the loop does not have is passed over. */
export function activeMode({ cells }: State, loop: Loop): number {
  const asked = cells[loop.computerMode]!;
  const panel = panelMode(cells[loop.modes]!);
  return loop.allows.includes(asked) ? asked : loop.allows.includes(panel) ? panel : loop.allows[0]!;
}

export function selectTarget(state: State, loop: Loop): void {
  const { cells } = state;
  const mode = activeMode(state, loop);
  cells[loop.modes] = modeWord(loop.possible, mode, panelMode(cells[loop.modes]!));
  cells[loop.target] = cells[mode === COMPUTER ? loop.computer : mode === REMOTE ? loop.remote : loop.local]!;
  cells[loop.hold] = Number(cells[loop.holdWhile] !== 0);
}

export function rampSetpoint({ cells }: State, loop: Loop, seconds: number): void {
  const distance = cells[loop.target]! - cells[loop.setpoint]!;
  const step = (cells[distance > 0 ? loop.slopeUp : loop.slopeDown]! * seconds) / 60;
  const arrives = step <= 0 || Math.abs(distance) <= step;
  cells[loop.setpoint] = arrives ? cells[loop.target]! : cells[loop.setpoint]! + Math.sign(distance) * step;
}

export function isManual({ cells }: State, loop: Loop): boolean {
  return cells[loop.panelManual] !== 0 || cells[loop.computerManual] !== 0;
}

export function control(state: State, loop: Loop, seconds: number): void {
  const { cells } = state;
  const memory = state.loops[loop.index]!;
  const input = cells[loop.input]!;
  const low = cells[loop.minimum]!;
  const high = cells[loop.maximum]!;
  const band = cells[loop.band]!;
  const integralTime = cells[loop.integralTime]!;
  const derivativeTime = Math.max(cells[loop.derivativeTime]!, 0);
  const error = clamp((cells[loop.setpoint]! - input) * loop.scale, -LARGEST_ERROR, LARGEST_ERROR);
  const gain = band > 0 ? 100 / band : 0;
  const proportional = gain * error;
  // On the measured value alone, so that a step of the setpoint does not kick the output.
  const lag = derivativeTime * DERIVATIVE_FILTER;
  const fall = clamp((memory.lastInput - input) * loop.scale, -LARGEST_ERROR, LARGEST_ERROR);
  memory.derivative = (lag * memory.derivative + gain * derivativeTime * fall) / (lag + seconds);
  memory.lastInput = input;

  const manual = isManual(state, loop) || loop.input === UNWIRED;
  const tracks = !manual && cells[loop.trackWhile] !== 0;
  if (manual || tracks || cells[loop.hold] !== 0) {
    cells[loop.output] = clamp(cells[tracks ? loop.tracking : loop.output]!, low, high);
    // The loop then takes over from where the output stands.
    memory.integral = integralTime > 0 ? cells[loop.output]! - proportional : 0;
  } else if (gain === 0) cells[loop.output] = error > 0 ? high : low;
  else {
    const others = proportional + memory.derivative;
    const { integral } = memory;
    const next = integralTime > 0 ? integral + (proportional * seconds) / integralTime : 0;
    // It winds no further than takes the output to its limit.
    const limited = clamp(next, Math.min(integral, low - others), Math.max(integral, high - others));
    memory.integral = integralTime > 0 ? limited : 0;
    cells[loop.output] = clamp(others + memory.integral, low, high);
  }
}
