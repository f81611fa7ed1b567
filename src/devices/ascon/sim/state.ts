import type { Value } from '../../../core/value';
import { MAP } from '../model/map';
import type { HeldProgram } from '../model/program';
import type { Row } from '../model/row';
import { rowOf } from '../model/rows';
import { SHARED_VARIABLES, SIGNALS } from '../model/stand-in';

/** The cell of whatever is not wired. It is always 0. */
export const UNWIRED = 0;

export const CELL_ROWS: readonly Row[] = [...MAP, ...SIGNALS, ...SHARED_VARIABLES];
const CELLS = new Map(CELL_ROWS.map((row, index) => [row, index + 1]));

export function findCell(row: Row): number | undefined {
  return CELLS.get(row);
}

export function cellOf(key: string): number {
  return CELLS.get(rowOf(key))!;
}

interface Force {
  cell: number;
  value: number;
  /** What the cell goes back to. */
  beneath: number;
}

export interface Clock {
  /** From the site's clock. */
  offset: number;
  /** The day of the week is a counter of its own, which can be set wrong. */
  weekdayShift: number;
  /** Stopped by function 85, or until the next scan by someone who sets it at the panel. */
  stopped?: 'port' | 'panel';
  /** The site's clock when it was last set at the panel, which is when it counts from. */
  keyedAt?: number;
  /** The minute that the registers show. */
  minute: number;
}

export interface ProgrammerState {
  /** What its start, stop and hold wires carried in the last scan. */
  start: boolean;
  stop: boolean;
  hold: boolean;
  /** Since its running segment was edited: the setpoint that it ramps on from, and the time that was then left. */
  ramp?: { from: number; time: number };
}

/** All that changes in a unit, as plain data. */
export interface State {
  powered: boolean;
  mode: 'control' | 'test' | 'download';
  /** The value of each row. */
  cells: Float64Array;
  /** By an input's cell: what the field gives, before its filter or delay. */
  field: Float64Array;
  /** By a logic input's or output's cell: for how many milliseconds a change has been waiting. */
  waited: Float64Array;
  forces: Force[];
  strategy: Record<string, Value>;
  loops: { integral: number; derivative: number; lastInput: number }[];
  programmers: ProgrammerState[];
  programs: Map<number, HeldProgram>;
  clock: Clock;
  /** The configuration areas, by JBUS address. What is missing is 0. */
  memory: Map<number, number>;
  /** The registers of test mode, by JBUS address. */
  testRegisters: Uint16Array;
}

export function holdForces({ cells, forces }: State): void {
  for (let index = 0; index < forces.length; index++) cells[forces[index]!.cell] = forces[index]!.value;
}

/** Sets a cell from outside the scan. Under a force, the value waits for the release. */
export function put(state: State, cell: number, value: number): void {
  const force = state.forces.find((each) => each.cell === cell);
  if (force) force.beneath = value;
  else state.cells[cell] = value;
}
