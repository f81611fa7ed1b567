import { POWER, splitAddress, type Address } from '../core/address';
import type { Device, Network } from '../core/device';
import { InputError } from '../core/errors';
import { sampleFor, type Sample } from '../core/sample';
import type { LocalTime } from '../core/time';
import type { GivenValue, Value } from '../core/value';
import { familyOf } from '../devices/families';
import { survivors } from '../project/disuse';
import { findPoint, requireMember, requirePoint, valueFor, type SitePoint } from '../project/points';
import type { Fault, Project } from '../project/project';
import type { Actor, ActorSnapshot } from './actors';
import type { Change } from './change';
import type { End } from './field';
import { DeviceForces } from './forces';
import { handoversOf } from './handover';
import { readingsToRecount, runningValue } from './recount';
import { RunningDevices, type Member } from './running-devices';
import { Schedule } from './schedule';
import { whyUnsimulated } from './unsimulated';
import { Wiring, type WiringSnapshot } from './wiring';

/** All that changes in a site, with the settings that it had then. */
export interface SiteSnapshot {
  project: Project;
  now: number;
  clockAtStart: LocalTime;
  actors: Map<string, ActorSnapshot>;
  unpowered: string[];
  forces: [Address, Value][];
  wiring: WiringSnapshot;
}

/** Called after each event. Returning true stops the site at the end of that millisecond. */
export type Observer = () => boolean;

/** The simulated site. It owns time, runs what is due in a fixed order, and carries signals along the wires. */
export class Site {
  /** How many timers have run: a measure of work done. */
  events = 0;
  private readonly schedule = new Schedule<Actor>();
  private readonly runningDevices: RunningDevices;
  private readonly wiring = new Wiring((address) => this.endAt(findPoint(this.project, address)));
  private readonly deviceForces = new DeviceForces((id) => this.device(id));

  /** A site with the power still off. */
  private constructor(
    public project: Project,
    private clockAtStart: LocalTime,
  ) {
    this.runningDevices = new RunningDevices(this.schedule, this, project);
    this.connect();
  }

  /** Powers a site up at `start`, after the given writes to field inputs and `power`. */
  static start(project: Project, start: LocalTime, writes: readonly [Address, GivenValue][] = []): Site {
    const site = new Site(project, start);
    const dark = new Set<string>();
    for (const [address, value] of writes) {
      const { controller, point } = requirePoint(project, address);
      if (point.address !== POWER) site.apply({ kind: 'write', address, value });
      else if (!valueFor(point, value)) dark.add(controller.id);
    }
    // Plants first, so that a controller powers up to live sensors.
    for (const members of [project.plants ?? [], project.controllers]) {
      for (const { id } of members) site.power(id, !dark.has(id));
      site.carry();
    }
    return site;
  }

  static resume(snapshot: SiteSnapshot): Site {
    const site = new Site(snapshot.project, snapshot.clockAtStart);
    for (const [, actor] of site.runningDevices.actors) actor.stop();
    site.schedule.now = snapshot.now;
    for (const [id, member] of site.runningDevices.members) member.powered = !snapshot.unpowered.includes(id);
    for (const [key, actor] of site.runningDevices.actors) actor.restore(snapshot.actors.get(key)!);
    site.deviceForces.held = new Map(snapshot.forces);
    site.connect();
    site.wiring.restore(snapshot.wiring);
    return site;
  }

  /** Whole milliseconds since power-up. */
  get now(): number {
    return this.schedule.now;
  }

  get clock(): LocalTime {
    return this.clockAtStart + this.schedule.now;
  }

  get nextDue(): number {
    return this.schedule.next?.due ?? Infinity;
  }

  get unpowered(): string[] {
    return [...this.runningDevices.members].flatMap(([id, { powered }]) => (powered ? [] : [id]));
  }

  get forces(): Record<Address, Value> {
    const atInputs = [...this.wiring.held].flatMap(([address, { force }]) =>
      force === undefined ? [] : [[address, force]],
    );
    return Object.fromEntries([...this.deviceForces.held, ...atInputs]);
  }

  get faults(): Record<Address, Fault> {
    return Object.fromEntries(
      [...this.wiring.held].flatMap(([address, { fault }]) => (fault ? [[address, fault]] : [])),
    );
  }

  /** Runs all that is due up to and including `until`. Returns true if the observer, told what ran, stopped it. */
  advance(until: number, observe?: (ran: Device | Network) => boolean): boolean {
    const { schedule } = this;
    let end = until;
    let stopped = false;
    for (let alarm = schedule.next; alarm !== undefined && alarm.due <= end; alarm = schedule.next) {
      const now = (schedule.now = alarm.due);
      alarm.at(Infinity);
      alarm.run();
      this.events++;
      for (const connection of alarm.owner.connections) connection.carry(now);
      if (!stopped && observe?.(alarm.owner.running)) {
        stopped = true;
        end = now;
      }
    }
    if (end > schedule.now) schedule.now = end;
    return stopped;
  }

  /** Takes no time. Returns the device's reply to a `request`. */
  apply(change: Change): Uint8Array | undefined {
    let reply: Uint8Array | undefined;
    if (change.kind === 'edit') this.follow(change.project);
    else if (change.kind === 'clock') this.setClock(change.clock);
    else if (change.kind === 'request') {
      const { actor, powered } = this.member(change.controller);
      reply = powered ? actor.running.answer?.(change.bytes) : undefined;
    } else this.applyAt(requirePoint(this.project, change.address), change);
    this.carry();
    return reply;
  }

  device(id: string): Device {
    return this.member(id).actor.running;
  }

  /** A fast reader of one point, good until the next edit. */
  probe(address: Address): () => Value {
    const { controller, point } = requirePoint(this.project, address);
    const member = this.member(controller.id);
    return point.address === POWER ? () => Number(member.powered) : member.actor.running.probe(point.address);
  }

  /** Like `probe`, with all that people should know about the value. */
  sampler(given: Address): () => Sample {
    const { address, controller, point } = requirePoint(this.project, given);
    const member = this.member(controller.id);
    const read = this.probe(address);
    const lives = point.role === 'reading' && !point.terminal;
    return () => {
      const sample = sampleFor(read(), point.format);
      if (lives && !member.powered && sample.quality === 'good')
        Object.assign(sample, { quality: 'stale', problem: 'Its power is off' });
      if (this.deviceForces.held.has(address) || this.wiring.held.get(address)?.force !== undefined)
        sample.forced = true;
      const unsimulated = whyUnsimulated(this, { address, controller, point });
      if (unsimulated) sample.unsimulated = unsimulated;
      return sample;
    };
  }

  /** The outputs that are wired to an input. */
  wiredTo(input: Address): Address[] {
    return this.wiring.sourcesOf(input);
  }

  snapshot(): SiteSnapshot {
    return {
      project: this.project,
      now: this.now,
      clockAtStart: this.clockAtStart,
      actors: new Map(this.runningDevices.actors.map(([key, actor]) => [key, actor.snapshot()])),
      unpowered: this.unpowered,
      forces: [...this.deviceForces.held],
      wiring: this.wiring.snapshot(),
    };
  }

  private applyAt(at: SitePoint, change: Extract<Change, { address: Address }>): void {
    const { address, controller, point } = at;
    const device = this.device(controller.id);
    const end = this.endAt(at);
    const input = end?.terminal.direction === 'input' ? end : undefined;
    if (change.kind === 'fault') {
      if (!end) throw new InputError(`${address} is not a terminal, so it cannot have a fault`);
      return this.wiring.fault(end, change.fault === 'none' ? undefined : change.fault, this.now);
    }
    if (change.kind === 'drive') {
      if (!input) throw new InputError(`${address} is not an input terminal`);
      const [field, { value }] = [device.input(point.address), change];
      if (!Number.isFinite(Number(value))) throw new InputError(`${value} is not a number`);
      return this.wiring.change(input, () =>
        typeof value === 'boolean' ? field.contact(value) : field.measure(value),
      );
    }
    const value = change.kind === 'release' ? undefined : valueFor(point, change.value);
    if (point.address === POWER) {
      if (change.kind !== 'write' || typeof value !== 'number')
        throw new InputError(`${address} can only be set true or false`);
      this.power(controller.id, value !== 0);
    } else if (change.kind === 'write' && value !== undefined) {
      const write = (): void => device[change.aligns && device.align ? 'align' : 'write']!(point.address, value);
      if (input) this.wiring.change(input, write);
      else write();
    } else if (input) this.wiring.force(input, value);
    else if (value !== undefined) this.deviceForces.force(address, value);
    else this.deviceForces.release(address);
  }

  private power(id: string, on: boolean): void {
    const member = this.member(id);
    if (member.powered === on) return;
    member.powered = on;
    member.actor.running.power(on);
  }

  private setClock(clock: LocalTime): void {
    this.clockAtStart = clock - this.now;
    for (const { actor } of this.runningDevices.members.values()) actor.running.clockSet?.();
  }

  private follow(project: Project): void {
    const before = this.project;
    const follow = survivors(before, project);
    const handovers = handoversOf(this.runningDevices.members.values(), project);
    const wired = this.wiring.all.flatMap(({ target }) => follow(target.address) ?? []);
    const readings = readingsToRecount(before, project).map((address) => [address, this.probe(address)()] as const);
    const carried = (address: Address, raw: Value): Value => runningValue(before, project, address, raw);
    let started: string[] = [];
    this.deviceForces.across(follow, carried, () => {
      this.project = project;
      return (started = this.runningDevices.follow(before, project).map(({ controller }) => controller.id));
    });
    this.wiring.readdress(follow, carried);
    this.connect();
    for (const id of started) {
      const { inputs = [], powered = true } = handovers.get(id) ?? {};
      for (const [point, value] of inputs) this.device(id).write(point, value);
      this.power(id, powered);
    }
    for (const [address, raw] of readings) this.recount(follow(address), raw, carried(address, raw));
    for (const address of wired) if (this.wiredTo(address).length === 0) this.unwire(address);
  }

  /** Unless the edit itself gave the reading a value. */
  private recount(address: Address | undefined, was: Value, now: Value): void {
    if (address === undefined || now === was || this.probe(address)() !== was) return;
    const { controller, point } = splitAddress(address);
    try {
      this.device(controller).write(point, now);
    } catch (error) {
      // What cannot be written is worked out by the next scan.
      if (!(error instanceof InputError)) throw error;
    }
  }

  /** An input that has lost its wire reads what it would have read had it never had one. */
  private unwire(address: Address): void {
    const found = requirePoint(this.project, address);
    const end = this.endAt(found);
    if (end?.terminal.direction !== 'input') return;
    const alone = Site.start({ ...this.project, controllers: [found.controller], plants: [], wires: [] }, this.clock);
    this.wiring.unwire(end, alone.probe(address)());
  }

  private connect(): void {
    this.wiring.connect(this.project.wires ?? []);
    for (const [, actor] of this.runningDevices.actors) actor.connections = [];
    for (const connection of this.wiring.all)
      for (const source of connection.sources) {
        const { controller, actor } = this.member(splitAddress(source.address).controller);
        actor.connections.push(connection);
        this.runningDevices.networks.get(familyOf(controller))?.connections.push(connection);
      }
  }

  private carry(): void {
    for (const connection of this.wiring.all) connection.carry(this.now);
  }

  private member(id: string): Member {
    return this.runningDevices.members.get(id) ?? this.runningDevices.members.get(requireMember(this.project, id).id)!;
  }

  private endAt(found: SitePoint | undefined): End | undefined {
    const terminal = found?.point.terminal;
    return (
      terminal && {
        address: found.address,
        point: found.point.address,
        terminal,
        device: this.device(found.controller.id),
      }
    );
  }
}
