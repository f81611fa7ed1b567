import type { PointAddress } from '../../../core/address';
import type { Cause, Device, FieldInput, Host, Timer } from '../../../core/device';
import { InputError } from '../../../core/errors';
import type { Remap } from '../../../core/family';
import { SECOND } from '../../../core/time';
import type { Value } from '../../../core/value';
import { locate, NAME, parseTerminal, readLocation, writeLocation } from '../model/address';
import { carryOver } from './carry-over';
import { causesOf, whyUnsimulated } from './causes';
import type { AsiController } from '../model/controller';
import { Forces, type Held } from './forces';
import type { Instance } from '../model/instance';
import { Memory } from './memory';
import type { AsiNetwork, Node } from '../network/network';
import { portsOf, type BusPort } from '../network/ports';
import { playsToken } from '../network/token-ring';
import { reallocate, showAllocation } from '../objects/allocation';
import { messagesOf } from '../objects/broadcast';
import { relayReader } from '../objects/binary-output/relay';
import { compilePid } from '../objects/pid/block';
import { takeOverOutput } from '../objects/pid/scan';
import { beginScan, isProtected, noteStaticWrite } from '../objects/system/system';
import { answerRequest } from '../protocol/answer';
import type { Field } from '../model/row';
import { Scanner } from './scanner';
import { clearRam, restoreMemory, snapshotMemory, type MemoryState } from './snapshot';
import { fieldInput, rawCount, requireTerminal, voltsReader } from './terminals';
import { Unit, type UnitState } from './unit';

const TENTH = 100;

interface DeviceState {
  powered: boolean;
  memory: MemoryState;
  unit: UnitState;
  forces: [PointAddress, Held][];
}

/** A simulated ASIC/2 or SINC. */
export class AsiDevice implements Device<AsiController>, Node {
  readonly unit: Unit;
  powered = false;
  ports: BusPort[] = [];
  private playsToken = false;
  private readonly forces = new Forces();
  private readonly scanner: Scanner;
  private readonly scanTimer: Timer;
  private readonly wakeTimer: Timer;

  constructor(
    controller: AsiController,
    private readonly host: Host,
    private readonly network: AsiNetwork,
  ) {
    this.unit = new Unit(new Memory(controller));
    this.scanner = new Scanner(this.unit);
    this.scanTimer = host.timer(() => this.scan());
    this.wakeTimer = host.timer(() => this.wake());
    network.join(this);
    this.memoryReplaced();
  }

  get id(): string {
    return this.memory.controller.id;
  }

  get memory(): Memory {
    return this.unit.memory;
  }

  power(on: boolean): void {
    const { unit, memory } = this;
    // RAM is cleared as the power goes, not as it comes, so that what a scenario writes before power-up is kept.
    if (this.powered) memory.all().forEach(clearRam);
    this.powered = on;
    unit.reset();
    this.wakeTimer.at(Infinity);
    this.scanTimer.at(on ? this.host.now + SECOND : Infinity);
    if (on) {
      reallocate(memory);
      unit.clock.follow(this.host.clock);
      for (const instance of memory.all()) instance.object.powerUp?.(instance, unit);
    }
    this.memoryReplaced();
    this.network.changed(this);
  }

  probe(point: PointAddress): () => Value {
    const { memory, unit } = this;
    const terminal = parseTerminal(memory.platform, point);
    if (terminal) return terminal.kind === 'IN' ? () => unit.inputs[terminal.index]! : this.output(point);
    const location = locate(memory, point);
    const { instance, row, test } = location;
    if (row.kind !== 'number' || test) return () => readLocation(location);
    const { mask, shift, signed } = row;
    const at = instance.base + row.at;
    return signed ? () => memory.view.getInt16(at, true) : () => (memory.view.getUint16(at, true) & mask) >> shift;
  }

  write(point: PointAddress, value: Value): void {
    const { memory } = this;
    const terminal = parseTerminal(memory.platform, point);
    if (terminal?.kind === 'IN') return this.unit.present(terminal.index, rawCount(value));
    if (terminal) throw new InputError(`${terminal.address} is driven by the program: override or force it instead`);
    const instances = memory.all().length;
    const location = locate(memory, point, true);
    const { instance, row } = location;
    const asMessage = this.powered && row !== NAME;
    if (asMessage && isProtected(memory, instance.object.code, row.attribute)) return;
    writeLocation(location, value);
    if (asMessage && row.role === 'setting') noteStaticWrite(memory);
    if (memory.all().length === instances) return this.written();
    showAllocation(memory);
    this.memoryReplaced();
  }

  align(point: PointAddress, value: Value): void {
    const { instance, row } = locate(this.memory, point);
    this.write(point, value);
    if (instance.object.code === 'PID' && row.key === 'analogOutput')
      takeOverOutput(this.memory.view, compilePid(instance));
  }

  written(): void {
    this.scanner.applyForces();
  }

  force(point: PointAddress, value: Value): void {
    this.forces.add(this.memory, point, value);
    this.scanner.setForces(this.forces.inMemory(this.memory));
  }

  release(point: PointAddress): void {
    this.forces.release(this.memory, point);
    this.scanner.setForces(this.forces.inMemory(this.memory));
  }

  configure(controller: AsiController, moved?: Remap): void {
    this.forces.across(this.memory, () => {
      const edited = new Memory(controller);
      this.memory.changed = () => {};
      carryOver(this.memory, new Memory(this.memory.controller), edited, moved);
      showAllocation(edited);
      return (this.unit.memory = edited);
    });
    this.memoryReplaced();
    this.network.changed(this);
  }

  input(terminal: PointAddress): FieldInput {
    return fieldInput(this.unit, requireTerminal(this.memory, terminal, 'input').index);
  }

  output(terminal: PointAddress): () => number {
    const { kind, index, address } = requireTerminal(this.memory, terminal, 'output');
    const driven = (kind === 'BO' ? relayReader : voltsReader)(this.memory, index);
    const { forces } = this;
    return () => {
      if (!this.powered) return 0;
      return forces.held.size === 0 ? driven() : (forces.held.get(address)?.value ?? driven());
    };
  }

  causes(point: PointAddress): Cause[] {
    const causes = causesOf(this, this.network, point);
    return this.powered || causes.length === 0 ? causes : [{ note: 'The power is off' }];
  }

  unsimulated(point: PointAddress): string | undefined {
    return this.network.remember(`${this.id}/${point}`, () => whyUnsimulated(this, this.network, point));
  }

  clockSet(): void {
    this.unit.clock.set(this.host.clock);
  }

  /** `traffic` is what the buses carried last, and `BRD-00` what that instance would send now. */
  inspect(topic: string): unknown {
    return topic === 'traffic' ? this.network.log : messagesOf(locate(this.memory, topic).instance);
  }

  answer(request: Uint8Array): Uint8Array | undefined {
    const reply = answerRequest(this.memory, request);
    this.written();
    return reply;
  }

  snapshot(): DeviceState {
    const { powered, memory, unit, forces } = this;
    return { powered, memory: snapshotMemory(memory), unit: unit.snapshot(), forces: [...forces.held] };
  }

  restore(snapshot: unknown): void {
    const state = snapshot as DeviceState;
    this.powered = state.powered;
    this.forces.held = new Map(state.forces);
    restoreMemory(this.memory, state.memory);
    this.unit.restore(state.unit);
    this.memoryReplaced();
  }

  private scan(): void {
    const { unit, host } = this;
    this.scanTimer.at(host.now + SECOND);
    unit.clock.follow(host.clock);
    if (++unit.scans <= 3) beginScan(unit);
    if (this.playsToken) this.network.showToken(this);
    if (unit.scans <= 3 || this.playsToken) this.written();
    this.scanner.scan();
    if (unit.wakes !== 0) this.awaitWake();
    if (unit.outbox.length > 0) this.network.collect(this);
  }

  private wake(): void {
    const tenth = lowestBit(this.unit.wakes);
    this.unit.wakes &= ~(1 << tenth);
    this.scanner.wake(tenth);
    if (this.unit.wakes !== 0) this.awaitWake();
  }

  private awaitWake(): void {
    this.wakeTimer.at(this.scanTimer.due - SECOND + lowestBit(this.unit.wakes) * TENTH);
  }

  /** Whatever was worked out from the memory must be worked out again. */
  private memoryReplaced(): void {
    this.memory.all();
    this.memory.changed = (instance, field) => this.changed(instance, field);
    this.unit.sensors = [];
    this.scanner.reset();
    this.scanner.setForces(this.forces.inMemory(this.memory));
    this.readPorts();
  }

  private changed(instance: Instance, field: Field): void {
    this.scanner.changed(instance, field);
    if (!instance.isStatic(field)) return;
    if (this.powered) noteStaticWrite(this.memory);
    this.unit.sensors = [];
    this.network.forget();
    if (instance.object.code !== 'SYS') return;
    this.readPorts();
    this.network.changed(this);
  }

  private readPorts(): void {
    this.ports = portsOf(this.memory);
    this.playsToken = playsToken(this);
    this.network.forget();
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
