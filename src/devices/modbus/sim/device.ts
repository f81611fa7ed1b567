import type { PointAddress } from '../../../core/address';
import type { Cause, Device, FieldInput } from '../../../core/device';
import { InputError } from '../../../core/errors';
import type { Value } from '../../../core/value';
import { rowErrors } from '../model/check';
import { countOf, unitOf, type ModbusController, type ModbusPoint } from '../model/controller';
import { TABLES, type Table } from '../protocol/frames';
import { checkedValue, decodeRow, encodeRow, requireRow, rowsByName } from '../model/points';
import { answerRequest } from './slave';

/** Above this a discrete input that is given volts reads as on. */
const ON_VOLTS = 2.5;

interface State {
  powered: boolean;
  /** By table and address. What is missing is 0. */
  memory: Map<number, number>;
  forces: Map<PointAddress, number>;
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

  probe(point: PointAddress): () => number {
    const row = requireRow(this.controller, point);
    return () => decodeRow(row, this.read(row.table, row.address, countOf(row)));
  }

  write(point: PointAddress, value: Value): void {
    const row = requireRow(this.controller, point);
    this.store(row, checkedValue(row, value));
    this.holdForces();
  }

  force(point: PointAddress, value: Value): void {
    this.state.forces.set(point, checkedValue(requireRow(this.controller, point), value));
    this.holdForces();
  }

  release(point: PointAddress): void {
    this.state.forces.delete(point);
  }

  configure(controller: ModbusController): void {
    const before = rowsByName(this.controller);
    const placed = (row?: ModbusPoint): string =>
      JSON.stringify([row?.table, row?.address, row?.type, row?.order, row?.bit, row?.value]);
    this.controller = controller;
    for (const row of controller.points ?? [])
      if (row.value !== undefined && placed(row) !== placed(before.get(row.name)) && rowErrors(row).length === 0)
        this.store(row, row.value);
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
    return () => (this.state.powered ? read() : 0);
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

  private store(row: ModbusPoint, value: number): void {
    this.put(row.table, row.address, encodeRow(row, value, this.read(row.table, row.address, countOf(row))));
  }

  private holdForces(): void {
    for (const [point, value] of this.state.forces) {
      const row = rowsByName(this.controller).get(point);
      if (row) this.store(row, value);
    }
  }
}

function copyOf({ powered, memory, forces }: State): State {
  return { powered, memory: new Map(memory), forces: new Map(forces) };
}
