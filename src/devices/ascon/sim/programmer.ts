// Runs a setpoint program. Where it stands is held in the PRG module's own registers, so writing one moves it.
import { clamp } from '../../../core/value';
import { PROGRAMS_A_BLOCK } from '../model/modules';
import { timeUnitOf, type HeldProgram } from '../model/program';
import { UNWIRED, type State } from './state';
import type { Programmer } from './strategy';

/** What is left of a segment after its last scan, through rounding. */
const NO_TIME = 1e-6;

export function selectedNumber({ cells }: State, block: Programmer): number {
  return block.firstProgram + (cells[block.program]! % PROGRAMS_A_BLOCK);
}

function selected(state: State, block: Programmer): HeldProgram | undefined {
  return state.programs.get(selectedNumber(state, block));
}

/** Stops, and goes back to the start of the selected program. */
export function reset(state: State, block: Programmer): void {
  const { cells } = state;
  const program = selected(state, block);
  halt(state, block);
  cells[block.segment] = cells[block.cycle] = 0;
  cells[block.timeLeft] = program?.segments[0]!.time ?? 0;
  cells[block.cycles] = program?.header.cycles ?? 0;
  cells[block.setpoint] = program?.segments[0]!.setpoint ?? 0;
  cells[block.aux] = program?.segments[0]!.aux ?? 0;
}

function halt({ cells, programmers }: State, block: Programmer): void {
  programmers[block.index]!.ramp = undefined;
  cells[block.run] = cells[block.hold] = cells[block.waiting] = 0;
  for (const output of block.outputs) cells[output] = 0;
}

/** With no such program it stays stopped. */
export function start(state: State, block: Programmer): void {
  if (state.cells[block.run] || !selected(state, block)) return;
  reset(state, block);
  state.cells[block.run] = state.cells[block.cycle] = 1;
  state.cells[block.hold] = Number(state.programmers[block.index]!.hold);
  advance(state, block, 0);
}

/** False if the running program has no such segment. */
export function jump(state: State, block: Programmer, number: number): boolean {
  const segment = selected(state, block)?.segments[number];
  if (!segment) return false;
  state.cells[block.segment] = number;
  state.cells[block.timeLeft] = segment.time;
  state.programmers[block.index]!.ramp = undefined;
  return true;
}

/**
 * The running program was edited. Its segment keeps the time that it has run, and the setpoint ramps on from where it
 * is. A real unit refuses such a change.
 */
export function rampOn(state: State, block: Programmer, before: HeldProgram): void {
  const { cells } = state;
  const index = cells[block.segment]!;
  const [old, edited] = [before.segments[index], selected(state, block)?.segments[index]];
  if (!old || !edited) return;
  const time = Math.max(cells[block.timeLeft]! + edited.time - old.time, 0);
  cells[block.timeLeft] = time;
  // Segment 0 is a step and a wait.
  if (index > 0) state.programmers[block.index]!.ramp = { from: cells[block.setpoint]!, time };
}

export function scanProgrammer(state: State, block: Programmer, milliseconds: number): void {
  const { cells } = state;
  const last = state.programmers[block.index]!;
  const starts = cells[block.startOn] !== 0;
  const stops = cells[block.stopOn] !== 0;
  const holds = cells[block.holdWhile] !== 0;
  if (holds !== last.hold && cells[block.run]) cells[block.hold] = Number(holds);
  last.hold = holds;
  if (stops && !last.stop) reset(state, block);
  else if (cells[block.run]) advance(state, block, cells[block.hold] ? 0 : milliseconds);
  else if (starts && !last.start && !stops) start(state, block);
  last.start = starts;
  last.stop = stops;
}

function advance(state: State, block: Programmer, milliseconds: number): void {
  const { cells } = state;
  const program = selected(state, block);
  let index = cells[block.segment]!;
  let segment = program?.segments[index];
  if (!program || !segment) return reset(state, block);
  const { header, segments } = program;
  const memory = state.programmers[block.index]!;

  const away = Math.abs(cells[block.input]! - cells[block.setpoint]!);
  const waits = block.input !== UNWIRED && segment.deviation > 0 && away > segment.deviation;
  cells[block.waiting] = Number(waits);
  const counts = waits ? 0 : (milliseconds * Math.max(header.fast, 1)) / timeUnitOf(header);
  let left = cells[block.timeLeft]! - counts;
  // One pass at most, so that a program of no length cannot hold up the scan.
  for (let passed = 0; counts > 0 && left < NO_TIME && passed < segments.length; passed++) {
    const ends: boolean = segment.end !== 0 || index === segments.length - 1;
    if (ends && cells[block.cycle]! >= cells[block.cycles]!) {
      cells[block.segment] = index;
      cells[block.timeLeft] = 0;
      cells[block.setpoint] = segment.setpoint;
      return halt(state, block);
    }
    if (ends) cells[block.cycle]!++;
    index = ends ? 0 : index + 1;
    segment = segments[index]!;
    left += segment.time;
    memory.ramp = undefined;
  }

  const from = memory.ramp?.from ?? segments[Math.max(index - 1, 0)]!.setpoint;
  const time = memory.ramp?.time ?? segment.time;
  const ahead = time > 0 ? clamp(left / time, 0, 1) : 0;
  cells[block.segment] = index;
  cells[block.timeLeft] = Math.max(left, 0);
  cells[block.setpoint] = segment.setpoint + (from - segment.setpoint) * ahead;
  cells[block.aux] = segment.aux;
  for (let bit = 0; bit < block.outputs.length; bit++) cells[block.outputs[bit]!] = (segment.outputs >> bit) & 1;
}
