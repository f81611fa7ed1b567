import type { PointAddress } from '../../../core/address';
import type { Cause, Device, FieldInput, Host } from '../../../core/device';
import { InputError } from '../../../core/errors';
import { Refused } from '../../../core/link-errors';
import { clamp, type Value } from '../../../core/value';
import { LARGEST_FLOAT32 } from '../../modbus/model/codec';
import type { Arcnet } from './arcnet';
import { CLOCK_ROWS } from '../model/calendar';
import { digestOf, listAt } from '../model/configuration';
import { dialectOf, offsetOf, type AsconController } from '../model/controller';
import { NO_SUCH_PROGRAM } from '../model/map';
import { dynamicNames } from '../exchange/mba';
import { terminalOf } from '../model/points';
import { projectForm } from '../model/program';
import { fromWords, heldValue, toWords, type Row } from '../model/row';
import { isDynamic, requireRow } from '../model/rows';
import { checkedValue, isStrategy } from '../model/settings';
import { causesOf } from './causes';
import { stopClock } from './clock';
import { answer } from './slave';
import { findCell, holdForces, type State } from './state';
import { RunningAc } from './unit';

/** An analog input is taken as 1-5 V, which is 4-20 mA. */
const ZERO_VOLTS = 1;
const FULL_VOLTS = 5;
const ON_VOLTS = 2.5;

/** A unit as the site sees it: from its terminals, its front panel and its serial port. */
export class AsconDevice implements Device<AsconController> {
  private readonly unit: RunningAc;

  constructor(
    controller: AsconController,
    host: Host,
    private readonly network: Arcnet<RunningAc>,
  ) {
    this.unit = new RunningAc(controller, host, network);
  }

  power(on: boolean): void {
    this.unit.power(on);
  }

  probe(point: PointAddress): () => Value {
    const { unit } = this;
    const row = this.row(point);
    const cell = findCell(row);
    if (cell !== undefined) return () => unit.state.cells[cell]!;
    if (isStrategy(row)) return () => unit.state.strategy[row.key]!;
    if (row.key === 'SYS.numbering') return () => offsetOf(dialectOf(unit.controller));
    if (row.key === 'SYS.swapFloat') return () => Number(dialectOf(unit.controller).swapFloat);
    if (row.key === 'CONFIG.netlist') return () => digestOf(listAt(unit.state.memory, 'netlist') ?? []);
    const wordAt = (offset: number): number => unit.state.memory.get(row.jbus! + offset) ?? 0;
    return () => fromWords(row, [wordAt(0), wordAt(1)], false);
  }

  write(point: PointAddress, given: Value): void {
    const { unit } = this;
    const row = this.row(point);
    const value = checkedValue(row, given);
    if (row.role === 'setting') return unit.setSetting(row, value);
    if (terminalOf(row)?.direction === 'input') return this.fieldOf(row)(Number(value));
    if (isDynamic(row))
      return toWords(row, Number(value), false).forEach((word, at) => unit.state.memory.set(row.jbus! + at, word));
    if (row.role === 'reading' && !row.keypad) throw new InputError(`${row.address} can only be read, or forced`);
    if (CLOCK_ROWS.includes(row)) stopClock(unit.state, unit.host.clock, 'panel');
    try {
      unit.store(row, Number(value));
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      // Naming a program that does not exist yet is the first step of entering one (5.6).
      if (error.code !== NO_SUCH_PROGRAM) throw new InputError(error.message);
    }
  }

  align(point: PointAddress, value: Value): void {
    const { state, strategy } = this.unit;
    const cell = findCell(this.row(point));
    const loop = strategy.loops.find(({ output }) => output === cell);
    if (loop) state.loops[loop.index]!.integral += Number(value) - state.cells[loop.output]!;
    this.write(point, value);
  }

  force(point: PointAddress, given: Value): void {
    const row = this.row(point);
    const cell = findCell(row);
    if (cell === undefined) throw new InputError(`Nothing in the scan changes ${row.address}: write it instead`);
    const value = heldValue(row, given);
    this.release(point);
    const { state } = this.unit;
    state.forces.push({ cell, value, beneath: state.cells[cell]! });
    holdForces(state);
  }

  release(point: PointAddress): void {
    const { cells, forces } = this.unit.state;
    const index = forces.findIndex(({ cell }) => cell === findCell(this.row(point)));
    if (index >= 0) for (const { cell, beneath } of forces.splice(index, 1)) cells[cell] = beneath;
  }

  configure(controller: AsconController): void {
    this.unit.configure(controller);
  }

  input(terminal: PointAddress): FieldInput {
    const row = this.terminal(terminal, 'input');
    const set = this.fieldOf(row);
    const volts = (level: number): void => {
      if (row.type === 'coil') return set(Number(level > ON_VOLTS));
      const { low, high } = this.unit.strategy.analogInputs.find(({ value }) => value === findCell(row))!;
      set(low + ((high - low) * (level - ZERO_VOLTS)) / (FULL_VOLTS - ZERO_VOLTS));
    };
    return {
      volts,
      contact: (closed) => volts(closed ? FULL_VOLTS : ZERO_VOLTS),
      measure: (reading) => set(row.type === 'coil' ? Number(reading !== 0) : reading),
      // A broken or shorted current loop gives no voltage.
      fail: (fault) => volts(row.type === 'coil' && fault === 'short' ? FULL_VOLTS : 0),
    };
  }

  output(terminal: PointAddress): () => number {
    const { unit } = this;
    const cell = findCell(this.terminal(terminal, 'output'))!;
    const index = unit.strategy.analogOutputs.findIndex(({ value }) => value === cell);
    return () => {
      const { powered, cells } = unit.state;
      if (!powered) return 0;
      if (index < 0) return cells[cell]!;
      const { lowVolts, highVolts } = unit.strategy.analogOutputs[index]!;
      return lowVolts + ((highVolts - lowVolts) * cells[cell]!) / 100;
    };
  }

  causes(point: PointAddress): Cause[] {
    return causesOf(this.unit, this.row(point), this.network.neighbours(this.unit));
  }

  unsimulated(point: PointAddress): string | undefined {
    return dynamicNames(this.unit.controller).get(this.row(point).jbus ?? 0)?.kind === 'Pin'
      ? 'The netlist’s function blocks are not documented, so nothing drives this pin'
      : undefined;
  }

  clockSet(): void {
    this.unit.keepTime();
  }

  /** `programs`: those that it holds now, which a master may have changed. */
  inspect(topic: string): unknown {
    if (topic !== 'programs') return undefined;
    return [...this.unit.state.programs].map(([number, program]) => projectForm(number, program));
  }

  answer(request: Uint8Array): Uint8Array | undefined {
    return answer(this.unit, request);
  }

  snapshot(): State {
    return structuredClone(this.unit.state);
  }

  restore(snapshot: unknown): void {
    this.unit.restore(structuredClone(snapshot as State));
  }

  private row(point: PointAddress): Row {
    return requireRow(this.unit.controller, point);
  }

  private terminal(point: PointAddress, direction: 'input' | 'output'): Row {
    const row = this.row(point);
    if (terminalOf(row)?.direction !== direction) throw new InputError(`${point} is not an ${direction} terminal`);
    return row;
  }

  private fieldOf(row: Row): (value: number) => void {
    const cell = findCell(row)!;
    const lag = findCell(this.row(`${row.module}.${row.type === 'coil' ? 'delay' : 'TFIL'}`))!;
    return (value) => this.unit.setField(cell, lag, clamp(value, -LARGEST_FLOAT32, LARGEST_FLOAT32));
  }
}
