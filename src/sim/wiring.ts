import type { Address } from '../core/address';
import { InputError } from '../core/errors';
import type { Value } from '../core/value';
import { followKeys, type Follow } from '../project/follow';
import type { Fault, Wire } from '../project/project';
import { Connection, type End, type Hold } from './field';
import type { Carried } from './recount';

export interface WiringSnapshot {
  holds: [Address, Hold][];
  delivered: [Address, number][];
}

/** The field side of the site: wires, and the forces and faults at terminals. */
export class Wiring {
  private connections = new Map<Address, Connection>();
  private holds = new Map<Address, Hold>();

  constructor(private readonly endAt: (address: Address) => End | undefined) {}

  get all(): Connection[] {
    return [...this.connections.values()];
  }

  get held(): ReadonlyMap<Address, Readonly<Hold>> {
    return this.holds;
  }

  /** Wires that do not join an output to an input are left out: the project's check reports them. */
  connect(wires: readonly Wire[]): void {
    const into = new Map<Address, { target: End; sources: End[] }>();
    for (const wire of wires) {
      const [source, target] = [this.endAt(wire.from), this.endAt(wire.to)];
      if (source?.terminal.direction !== 'output' || target?.terminal.direction !== 'input') continue;
      if (!into.get(target.address)?.sources.push(source)) into.set(target.address, { target, sources: [source] });
    }
    this.connections = new Map(
      [...into].map(([address, { target, sources }]) => [address, new Connection(target, sources)]),
    );
    for (const address of this.holds.keys()) if (!this.endAt(address)) this.holds.delete(address);
    this.attach();
  }

  /** Takes the forces and faults to their terminals' new addresses and units. Call `connect` afterwards. */
  readdress(follow: Follow, carried: Carried): void {
    for (const [address, hold] of this.holds) {
      hold.beneath = carried(address, hold.beneath);
      if (hold.force !== undefined) hold.force = carried(address, hold.force);
    }
    this.holds = followKeys(this.holds, follow);
  }

  /** The input goes to `resting`. With no signal left, it cannot stick or drift. A force or a broken sensor stays. */
  unwire(end: End, resting: Value): void {
    const { force, fault, since } = this.holds.get(end.address) ?? {};
    this.hold(end, {
      force,
      fault: fault === 'open' || fault === 'short' ? fault : undefined,
      since,
      beneath: resting,
    });
  }

  sourcesOf(input: Address): Address[] {
    return this.connections.get(input)?.sources.map(({ address }) => address) ?? [];
  }

  /** Changes an input as the field would. While it is held, the change waits beneath. */
  change(end: End, apply: () => void): void {
    const hold = this.holds.get(end.address);
    apply();
    if (!hold || typeof hold.fault === 'object') return;
    if (hold.fault !== 'stuck') hold.beneath = end.device.probe(end.point)();
    this.present(end);
  }

  force(end: End, force: Value | undefined): void {
    const beneath = this.beneath(end);
    if (force !== undefined) end.device.write(end.point, force); // Refuses a wrong value before anything is held.
    this.hold(end, { ...this.holds.get(end.address), force, beneath });
  }

  fault(end: End, fault: Fault | undefined, now: number): void {
    const { address, terminal } = end;
    if (terminal.direction === 'output' && fault && fault !== 'stuck')
      throw new InputError(`${address} is an output: it can only be stuck`);
    if (typeof fault === 'object' && this.connections.get(address)?.sources[0]?.terminal.signal !== 'analog')
      throw new InputError(`${address} has no analog wire to drift from`);
    this.hold(end, { ...this.holds.get(address), fault, since: now, beneath: this.beneath(end) });
  }

  /** Puts an input's force or fault on it, or else what lies beneath them. */
  present({ address, device, point, terminal }: End, hold = this.holds.get(address)): void {
    if (!hold || terminal.direction === 'output') return;
    device.write(point, hold.force ?? hold.beneath);
    if (hold.force === undefined && (hold.fault === 'open' || hold.fault === 'short'))
      device.input(point).fail(hold.fault);
  }

  snapshot(): WiringSnapshot {
    return {
      holds: structuredClone([...this.holds]),
      delivered: this.all.map(({ target, last }) => [target.address, last]),
    };
  }

  restore({ holds, delivered }: WiringSnapshot): void {
    this.holds = new Map(structuredClone(holds));
    this.attach();
    const last = new Map(delivered);
    for (const [address, connection] of this.connections) connection.last = last.get(address) ?? NaN;
  }

  private beneath({ address, device, point, terminal }: End): Value {
    const read = terminal.direction === 'input' ? device.probe(point) : device.output(point);
    return this.holds.get(address)?.beneath ?? read();
  }

  private hold(end: End, hold: Hold): void {
    if (hold.force === undefined && !hold.fault) this.holds.delete(end.address);
    else this.holds.set(end.address, hold);
    this.present(end, hold);
    this.attach();
    const connection = this.connections.get(end.address);
    if (connection) connection.last = NaN;
  }

  private attach(): void {
    for (const connection of this.connections.values()) connection.attach(this.holds);
  }
}
