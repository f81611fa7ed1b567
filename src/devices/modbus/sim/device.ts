import type { PointAddress } from '../../../core/address';
import type { Cause, Device, FieldInput } from '../../../core/device';
import { decimalOf } from '../../../core/decimal';
import { InputError } from '../../../core/errors';
import type { Remap } from '../../../core/family';
import type { Value } from '../../../core/value';
import { rowErrors } from '../model/check';
import { countOf, unitOf, type ModbusController, type ModbusPoint } from '../model/controller';
import { TABLES, type Table } from '../protocol/frames';
import { findRow, placeOf, powerRowOf, requireRow, rowsByName } from '../model/points';
import { checkedValue, countFor, decodeRow, encodeRow, givenValue, measureOf, powerIn } from '../model/values';
import { answerRequest } from './slave';

/** Above this a discrete input that is given volts reads as on. */
const ON_VOLTS = 2.5;

interface State {
  powered: boolean;
  /** By table and address. What is missing is 0. */
  memory: Map<number, number>;
  forces: Map<PointAddress, Value>;
}

const cellOf = (table: Table, address: number): number => TABLES.indexOf(table) * 0x10000 + address;

/** Plain memory: all four tables, whole. Nothing in it changes by itself. */
export class ModbusDevice implements Device<ModbusController> {
  private state: State = { powered: false, memory: new Map(), forces: new Map() };
  private controller: ModbusController;

  constructor(controller: ModbusController) {
    this.controller = { ...controller, points: [] };
    this.configure(controller);
  }

  power(on: boolean): void {
    this.state.powered = on;
  }

  probe(point: PointAddress): () => Value {
    const row = requireRow(this.controller, point);
    return () => measureOf(row, this.countAt(row), this.powerFor(row));
  }

  write(point: PointAddress, value: Value): void {
    const row = requireRow(this.controller, point);
    this.store(row, this.checkedCount(row, value));
    this.holdForces();
  }

  force(point: PointAddress, value: Value): void {
    this.state.forces.set(point, this.checkedCount(requireRow(this.controller, point), value));
    this.holdForces();
  }

  release(point: PointAddress): void {
    this.state.forces.delete(point);
  }

  configure(controller: ModbusController, moved: Remap = (name) => name): void {
    const before = new Map([...rowsByName(this.controller)].map(([name, row]) => [moved(name), row]));
    const placed = (row?: ModbusPoint): string => JSON.stringify([row && placeOf(row), row?.value]);
    this.controller = controller;
    const changed = (controller.points ?? []).filter(
      (row) => row.value !== undefined && placed(row) !== placed(before.get(row.name)) && rowErrors(row).length === 0,
    );
    // A power of ten goes in before the values that it scales.
    for (const row of changed.toSorted((a, b) => Number(!!a.scaleFrom) - Number(!!b.scaleFrom))) this.start(row);
    this.holdForces();
  }

  input(terminal: PointAddress): FieldInput {
    if (requireRow(this.controller, terminal).table !== 'discrete')
      throw new InputError(`${terminal} is not a discrete input`);
    const set = (on: boolean): void => this.write(terminal, Number(on));
    return {
      contact: set,
      volts: (volts) => set(volts > ON_VOLTS),
      measure: (value) => set(value !== 0),
      fail: (fault) => set(fault === 'short'),
    };
  }

  output(terminal: PointAddress): () => number {
    if (requireRow(this.controller, terminal).table !== 'coil') throw new InputError(`${terminal} is not a coil`);
    const read = this.probe(terminal);
    return () => (this.state.powered ? Number(read()) : 0);
  }

  causes(): Cause[] {
    return [{ note: 'Plain memory: it holds what was last written' }];
  }

  answer(request: Uint8Array): Uint8Array | undefined {
    if (!this.state.powered) return undefined;
    return answerRequest(request, unitOf(this.controller), {
      read: (table, address, count) => this.read(table, address, count),
      write: (table, address, values) => {
        this.put(table, address, values);
        this.holdForces();
      },
    });
  }

  snapshot(): State {
    return copyOf(this.state);
  }

  restore(snapshot: unknown): void {
    this.state = copyOf(snapshot as State);
  }

  private read(table: Table, address: number, count: number): number[] {
    return Array.from({ length: count }, (_, index) => this.state.memory.get(cellOf(table, address + index)) ?? 0);
  }

  private put(table: Table, address: number, values: readonly number[]): void {
    for (const [index, value] of values.entries()) this.state.memory.set(cellOf(table, address + index), value);
  }

  private countAt(row: ModbusPoint): Value {
    return decodeRow(row, this.read(row.table, row.address, countOf(row)));
  }

  private powerFor(row: ModbusPoint): number | undefined {
    const source = powerRowOf(this.controller, row);
    return source && powerIn(source, this.countAt(source));
  }

  private checkedCount(row: ModbusPoint, value: Value): Value {
    return countFor(row, checkedValue(row, value), this.powerFor(row));
  }

  private store(row: ModbusPoint, count: Value): void {
    this.put(row.table, row.address, encodeRow(row, count, this.read(row.table, row.address, countOf(row))));
  }

  /** Gives a point its `value`. One that was read from a unit brings the power of ten, where nothing has set that yet. */
  private start(row: ModbusPoint): void {
    const value = givenValue(row)!;
    const source = powerRowOf(this.controller, row);
    const power = decimalOf(value)?.power;
    if (source && power && !this.state.memory.has(cellOf(source.table, source.address))) this.store(source, power);
    this.storeIfItFits(row, value);
  }

  /** An edit may leave a value or a force that no longer fits its point, and must not stop the simulation. */
  private storeIfItFits(row: ModbusPoint, value: Value): void {
    try {
      this.store(row, this.checkedCount(row, value));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }

  private holdForces(): void {
    for (const [point, count] of this.state.forces) {
      const row = findRow(this.controller, point);
      if (row) this.storeIfItFits(row, count);
    }
  }
}

function copyOf({ powered, memory, forces }: State): State {
  return { powered, memory: new Map(memory), forces: new Map(forces) };
}
