import type { Address } from '../core/address';
import type { Device, FieldInput } from '../core/device';
import type { Terminal } from '../core/point';
import { HOUR } from '../core/time';
import type { Value } from '../core/value';
import type { Fault } from '../project/project';

/** A terminal of a running device. */
export interface End {
  address: Address;
  point: string;
  terminal: Terminal;
  device: Device;
}

/** What keeps a terminal from following its wire or the operator. Plain data, for snapshots. */
export interface Hold {
  force?: Value;
  fault?: Fault;
  /** When the fault began. */
  since?: number;
  /** Of an input: the raw value that it goes back to. Of a stuck output: what its wires still carry. */
  beneath: Value;
}

/** All the wires into one input. */
export class Connection {
  /** What it last delivered. NaN makes it deliver again. */
  last = NaN;
  /** Set while the input is forced or has a fault. */
  hold: Hold | undefined;
  private readonly input: FieldInput;
  private readonly carries: 'contact' | 'volts' | 'process';
  private readers: (() => number)[] = [];

  constructor(
    readonly target: End,
    readonly sources: End[],
  ) {
    this.input = target.device.input(target.point);
    const first = sources[0]?.terminal;
    this.carries = first?.process ? 'process' : first?.signal === 'analog' ? 'volts' : 'contact';
  }

  /** Takes up the forces and faults at its ends. */
  attach(holds: ReadonlyMap<Address, Hold>): void {
    this.hold = holds.get(this.target.address);
    this.readers = this.sources.map(({ address, device, point }) => {
      const hold = holds.get(address);
      if (!hold?.fault) return device.output(point);
      const carried = Number(hold.beneath);
      return () => carried;
    });
  }

  /** Delivers what its sources give now, if that has changed. */
  carry(now: number): void {
    const { readers, hold } = this;
    let value = readers[0]!();
    for (let index = 1; index < readers.length; index++) value = Math.max(value, readers[index]!());
    if (hold) {
      if (hold.force !== undefined || typeof hold.fault !== 'object') return;
      if (this.carries !== 'contact') value += (hold.fault.drift * (now - (hold.since ?? 0))) / HOUR;
    }
    if (value === this.last) return;
    this.last = value;
    if (this.carries === 'contact') this.input.contact(value !== 0);
    else if (this.carries === 'volts') this.input.volts(value);
    else this.input.measure(value);
  }
}
