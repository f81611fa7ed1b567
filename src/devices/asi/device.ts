import type { PointAddress } from '../../core/address';
import type { Cause, Device, FieldInput, Host, Timer } from '../../core/device';
import { InputError } from '../../core/errors';
import { SECOND } from '../../core/time';
import { clamp, wholeNumber, type Value } from '../../core/value';
import { locate, NAME, parseTerminal, readLocation, writeLocation, type TerminalAddress } from './address';
import { causesOf, unsimulatedReason, upstreamOf } from './causes';
import type { AsiController } from './controller';
import { Memory } from './memory';
import { reallocate, showAllocation } from './objects/allocation';
import { relayReader } from './objects/relay';
import { countFor, hasPullUp } from './objects/sensor';
import { beginScan, noteStaticWrite, outputsDisabled } from './objects/system';
import { getField } from './scan';
import { Scanner, type Force } from './scanner';
import { carryOver, clearRam, restoreMemory, snapshotMemory, type MemoryState } from './snapshot';
import { OPEN_CIRCUIT, Unit, type UnitState } from './unit';

interface DeviceState {
  powered: boolean;
  memory: MemoryState;
  unit: UnitState;
  forces: [PointAddress, Held][];
}

/** A forced value, and for a setting the one that comes back on release. */
interface Held {
  value: number;
  before?: number;
}

export class AsiDevice implements Device<AsiController> {
  readonly unit: Unit;
  powered = false;
  private readonly scanner: Scanner;
  private readonly scanTimer: Timer;
  private readonly wakeTimer: Timer;
  private held = new Map<PointAddress, Held>();

  constructor(
    private controller: AsiController,
    private readonly host: Host,
  ) {
    this.unit = new Unit(new Memory(controller));
    this.scanner = new Scanner(this.unit);
    this.scanTimer = host.timer(() => this.scan());
    this.wakeTimer = host.timer(() => this.wake());
    this.adoptMemory();
  }

  private get memory(): Memory {
    return this.unit.memory;
  }

  power(on: boolean): void {
    const { unit, memory } = this;
    // RAM is lost with the power, so that what a scenario writes before power-up is kept.
    if (this.powered) memory.all().forEach(clearRam);
    this.powered = on;
    unit.scans = unit.wakes = 0;
    unit.outbox = [];
    for (const array of [unit.rises, unit.falls]) array.fill(0);
    this.wakeTimer.at(Infinity);
    this.scanTimer.at(on ? this.host.now + SECOND : Infinity);
    if (on) {
      reallocate(memory);
      unit.clock.follow(this.host.clock);
      for (const instance of memory.all()) instance.object.powerUp?.(instance, unit);
    }
    this.adoptMemory();
  }

  probe(point: PointAddress): () => Value {
    const { memory, unit } = this;
    const terminal = parseTerminal(memory.platform, point);
    if (terminal) return terminal.kind === 'IN' ? () => unit.inputs[terminal.index]! : this.output(point);
    const location = locate(memory, point);
    const { instance, row, test } = location;
    if (row.kind !== 'number' || test) return () => readLocation(location);
    return () => getField(memory.view, instance.base, row);
  }

  write(point: PointAddress, value: Value): void {
    const terminal = parseTerminal(this.memory.platform, point);
    if (terminal?.kind === 'IN') return this.unit.present(terminal.index, rawCount(value));
    if (terminal) throw new InputError(`${terminal.address} is driven by the program: override or force it instead`);
    const instances = this.memory.total;
    const location = locate(this.memory, point, true);
    writeLocation(location, value);
    if (location.row.role === 'setting' && location.row !== NAME && this.powered) noteStaticWrite(this.memory);
    if (this.memory.total !== instances) this.allocated();
    this.scanner.applyForces();
  }

  force(point: PointAddress, value: Value): void {
    const terminal = parseTerminal(this.memory.platform, point);
    if (terminal) return void this.held.set(terminal.address, { value: terminalValue(terminal, value) });
    const location = locate(this.memory, point);
    const { instance, row, address } = location;
    if (row.kind !== 'number' || row.role === 'command') throw new InputError(`${address} cannot be forced`);
    if (typeof value === 'string') instance.write(row, value);
    const kept = row.role === 'setting' || instance.object.fidelity === 'raw' || !instance.object.behaviour;
    const before = this.held.get(address)?.before ?? (kept ? Number(instance.read(row)) : undefined);
    if (typeof value === 'number') writeLocation(location, value);
    this.held.set(address, { value: Number(instance.read(row)), before });
    this.placeForces();
  }

  release(point: PointAddress): void {
    const terminal = parseTerminal(this.memory.platform, point);
    if (terminal) return void this.held.delete(terminal.address);
    const { instance, row, address } = locate(this.memory, point);
    const before = this.held.get(address)?.before;
    this.held.delete(address);
    if (before !== undefined) instance.set(row, before);
    this.placeForces();
  }

  configure(controller: AsiController): void {
    const edited = new Memory(controller);
    const held = this.held;
    this.held = new Map(held);
    for (const address of held.keys()) this.release(address);
    carryOver(this.memory, new Memory(this.controller), edited);
    this.controller = controller;
    this.unit.memory = edited;
    this.allocated();
    for (const [address, { value }] of held) if (this.has(address)) this.force(address, value);
  }

  input(terminal: PointAddress): FieldInput {
    const { index } = this.terminal(terminal, 'input');
    const present = (count: number): void => this.unit.present(index, clamp(Math.round(count), 0, OPEN_CIRCUIT));
    return {
      contact: (closed) => present(closed ? 0 : OPEN_CIRCUIT),
      volts: (volts) => present((volts / 5) * OPEN_CIRCUIT),
      measure: (engineering) => present(countFor(this.memory.instance('INP', index), engineering)),
      fail: (fault) => present(fault === 'open' && this.pulledUp(index) ? OPEN_CIRCUIT : 0),
    };
  }

  output(terminal: PointAddress): () => number {
    const { kind, index, address } = this.terminal(terminal, 'output');
    const driven = kind === 'BO' ? relayReader(this.memory, index) : () => this.volts(index);
    return () => (this.held.size === 0 ? driven() : (this.held.get(address)?.value ?? driven()));
  }

  causes(point: PointAddress): Cause[] {
    const causes = causesOf(this.unit, point);
    return this.powered || /^IN-/i.test(point) ? causes : [{ note: 'The power is off' }];
  }

  unsimulated(point: PointAddress): string | undefined {
    return upstreamOf(this.memory, point).map(unsimulatedReason).find(Boolean);
  }

  clockSet(): void {
    this.unit.clock.offset = 0;
    this.unit.clock.follow(this.host.clock);
    if (this.powered) for (const clock of this.memory.instances('CLK')) clock.object.powerUp?.(clock, this.unit);
  }

  snapshot(): DeviceState {
    const { powered, memory, unit, held } = this;
    return { powered, memory: snapshotMemory(memory), unit: unit.snapshot(), forces: [...held] };
  }

  restore(snapshot: unknown): void {
    const state = snapshot as DeviceState;
    this.powered = state.powered;
    this.held = new Map(state.forces);
    restoreMemory(this.memory, state.memory);
    this.unit.restore(state.unit);
    this.adoptMemory();
  }

  private scan(): void {
    const { unit, host } = this;
    this.scanTimer.at(host.now + SECOND);
    unit.clock.follow(host.clock);
    if (++unit.scans <= 3) {
      beginScan(unit);
      this.scanner.applyForces();
    }
    this.scanner.scan();
    if (unit.wakes !== 0) this.awaitWake();
  }

  private wake(): void {
    const tenth = lowestBit(this.unit.wakes);
    this.unit.wakes &= ~(1 << tenth);
    this.scanner.wake(tenth);
    if (this.unit.wakes !== 0) this.awaitWake();
  }

  private awaitWake(): void {
    this.wakeTimer.at(this.scanTimer.due - SECOND + lowestBit(this.unit.wakes) * 100);
  }

  private allocated(): void {
    showAllocation(this.memory);
    this.adoptMemory();
  }

  private adoptMemory(): void {
    this.memory.all();
    this.memory.changed = (instance, field) => this.scanner.changed(instance, field);
    this.scanner.reset();
    this.placeForces();
  }

  private placeForces(): void {
    const forces: Force[] = [];
    for (const [address, { value }] of this.held) {
      if (!this.has(address) || parseTerminal(this.memory.platform, address)) continue;
      const { instance, row } = locate(this.memory, address);
      forces.push({ instance, field: row, value });
    }
    this.scanner.setForces(forces);
  }

  private has(address: PointAddress): boolean {
    try {
      return !!this.probe(address);
    } catch {
      return false;
    }
  }

  private terminal(address: PointAddress, direction: 'input' | 'output'): TerminalAddress {
    const terminal = parseTerminal(this.memory.platform, address);
    if (terminal && (terminal.kind === 'IN') === (direction === 'input')) return terminal;
    throw new InputError(`${address} is not an ${direction} terminal`);
  }

  /** With no pull-up resistor, as for a transmitter, an open circuit reads 0. */
  private pulledUp(index: number): boolean {
    const instance = this.memory.instance('INP', index);
    return !instance || hasPullUp(instance);
  }

  /** Analog Output's attribute 0 is 0 to 255 for 0 to 10 V. */
  private volts(index: number): number {
    const instance = this.memory.instance('ANO', index);
    if (!instance || !this.powered || outputsDisabled(this.memory)) return 0;
    return (this.memory.view.getUint8(instance.base) * 10) / 255;
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

function rawCount(value: Value): number {
  if (typeof value === 'number') return wholeNumber(value, 0, OPEN_CIRCUIT);
  if (/^(open|closed)$/i.test(value)) return /^open$/i.test(value) ? OPEN_CIRCUIT : 0;
  throw new InputError(`"${value}" is not "open", "closed" or a count from 0 to 1023`);
}

function terminalValue({ kind, address }: TerminalAddress, value: Value): number {
  if (kind === 'BO') return wholeNumber(value, 0, 1);
  if (kind === 'AO' && typeof value === 'number' && value >= 0 && value <= 10) return value;
  throw new InputError(`${address} cannot be forced to ${JSON.stringify(value)}`);
}
