// What a run is free to change: field inputs, the plants' signals, power and links. And the wires that carry them.
import { joinAddress, POWER, splitAddress, type Address } from '../../../core/address';
import type { Input, Range } from '../../../core/neutral/signal';
import type { Terminal } from '../../../core/point';
import { SECOND } from '../../../core/time';
import type { Value } from '../../../core/value';
import { familyOf } from '../../../devices/families';
import { findPoint } from '../../../project/points';
import type { Project } from '../../../project/project';
import { Site } from '../../../sim/site';
import { TRUE, type Bit } from './gates';
import { setTiming, type Register } from './machine';
import { binary, bitsOfValue, fixed, widthOf, type Num } from './numbers';
import { levelsOf } from './plant-levels';
import type { Surroundings } from './scan';

/** An input that changes keeps its new state for at least this long. */
export const DWELL = 2 * SECOND;

/** Something that a scenario can work. Its settings are numbered through `range`. */
export interface FieldControl {
  address: Address;
  /** A plant's signal has to be forced, as the plant would move it. */
  how: 'set' | 'force';
  range: Range;
  initial: number;
  registers: Register[];
  num: Num;
  /** The settings at which some test of it changes its answer. */
  edges: number[];
  valueOf(setting: number): Value;
}

export class Field {
  readonly controls = new Map<Address, FieldControl>();
  /** A terminal that could show any count is only ever opened and closed. */
  narrowsContacts = false;
  private readonly inputs = new Map<Address, Num>();
  /** To ask the real devices what a wire delivers. It never runs. */
  private readonly bench: Site;

  /** `limitsOf` gives the values at which the rule's own tests of a point change their answer. */
  constructor(
    private readonly project: Project,
    private readonly site: Surroundings,
    private readonly limitsOf: (address: Address) => number[],
  ) {
    this.bench = Site.start(project, 0);
  }

  isPlant(id: string): boolean {
    return this.project.plants?.some((plant) => plant.id === id) ?? false;
  }

  power(id: string): Bit {
    if (!this.site.faults || this.isPlant(id)) return TRUE;
    const address = joinAddress(id, POWER);
    return this.control({ address, how: 'set', range: [0, 1], initial: 1, valueOf: (on) => on }, address).registers[0]!
      .bit;
  }

  input(id: string, signal: Input & { range: Range }): Num {
    const address = joinAddress(id, signal.point);
    if (!this.inputs.has(address)) this.inputs.set(address, this.inputAt(address, signal));
    return this.inputs.get(address)!;
  }

  /** Whether a wire may bring a terminal values that its signal does not tell apart. */
  isBlurred(address: Address): boolean {
    return this.bench.wiredTo(address).length > 0 && !this.isContact(address) && !this.isMeasured(address);
  }

  /** An output of a plant, in engineering units. */
  plantSignal(address: Address): Num {
    const known = this.controls.get(address) ?? this.plantControl(address);
    return { bits: known.num.bits, valueAt: (index) => Number(known.valueOf(known.num.valueAt(index))) };
  }

  /** An input of a device with no form plays no part in a proof. But a run at random can work it, or the plant behind it. */
  offer(address: Address, { signal }: Terminal): void {
    const [source] = this.bench.wiredTo(address);
    if (source && this.isPlant(splitAddress(source).controller)) this.plantSignal(source);
    if (source) return;
    const now = this.bench.probe(address)();
    const values = [...new Set([now, ...(signal === 'digital' ? [0, 1] : this.limitsOf(address))])];
    if (values.length === 1) return;
    const range: Range = [0, values.length - 1];
    this.control({ address, how: 'set', range, initial: 0, valueOf: (setting) => values[setting]! }, address);
  }

  private inputAt(address: Address, signal: Input & { range: Range }): Num {
    const { machine } = this.site;
    const { range, initial, values, link } = signal;
    const { controller, point } = splitAddress(address);
    const sources = this.bench.wiredTo(address);
    if (link && !this.site.faults) return fixed(initial);
    if (sources.length === 0) {
      const batch = link ? address : `${controller} ${point.replace(/[\d.:-]+$/, '')}`;
      const valueOf = (setting: number): Value => values?.[setting] ?? setting;
      this.narrowsContacts ||= typeof values?.[0] === 'number';
      return this.control({ address, how: 'set', range, initial, valueOf }, batch).num;
    }
    if (this.isBlurred(address)) return this.site.drifting(`The analog wire to ${address}`, range);
    const terminal = this.bench.device(controller).input(point);
    const read = (): number => {
      const value = this.bench.probe(address)();
      return values ? values.indexOf(value) : Number(value);
    };
    if (this.isMeasured(address)) {
      const measured = this.plantSignal(sources[0]!);
      const counts = Array.from(
        { length: 2 ** measured.bits.length },
        (_, index) => (terminal.measure(measured.valueAt(index)), read()),
      );
      return { bits: measured.bits, valueAt: (index) => counts[index]! };
    }
    const closed = sources
      .map(splitAddress)
      .map((source) => this.site.remote(source.controller, source.point, Boolean));
    const counts = [false, true].map((state) => (terminal.contact(state), read()));
    return { bits: [machine.gates.or(...closed)], valueAt: (index) => counts[index]! };
  }

  private isContact(input: Address): boolean {
    return this.bench
      .wiredTo(input)
      .every((source) => findPoint(this.project, source)!.point.terminal!.signal === 'digital');
  }

  private isMeasured(input: Address): boolean {
    const [source, second] = this.bench.wiredTo(input);
    return !second && source !== undefined && findPoint(this.project, source)!.point.terminal!.process === true;
  }

  private plantControl(address: Address): FieldControl {
    const { project, bench } = this;
    const now = Number(bench.probe(address)());
    const isAnalog = findPoint(project, address)!.point.terminal!.process;
    const targets = (project.wires ?? [])
      .flatMap(({ to }) => findPoint(project, to)?.address ?? [])
      .filter((input) => bench.wiredTo(input)[0] === address);
    // An input of any other device may be a float, with no end of counts.
    const counted = targets.filter((input) => familyOf(findPoint(project, input)!.controller).neutral);
    const limits = [address, ...targets.filter((input) => !counted.includes(input))].flatMap(this.limitsOf);
    const levels = isAnalog ? levelsOf(bench, counted, [now, ...limits]) : [0, 1];
    const range: Range = [0, levels.length - 1];
    const valueOf = (setting: number): number => levels[setting]!;
    return this.control({ address, how: 'force', range, initial: levels.indexOf(now), valueOf }, address, !isAnalog);
  }

  /** A plant's analog signal does not dwell, since the plant itself moves it all the time. */
  private control(
    traits: Omit<FieldControl, 'registers' | 'num' | 'edges'>,
    batch: string,
    dwells = true,
  ): FieldControl {
    const { address, range, initial } = traits;
    if (this.controls.has(address)) return this.controls.get(address)!;
    const { machine } = this.site;
    const { field } = machine;
    const group = machine.group({ batch });
    const registers = bitsOfValue(initial, widthOf(range)).map((bit) => machine.register(group, bit));
    const changes = machine.loosen(registers, field);
    if (dwells) {
      const dwell = machine.clock(group, 'dwell', TRUE, { least: DWELL, lead: DWELL });
      setTiming(field, dwell, { due: changes, start: changes });
    }
    const bits = registers.map(({ bit }) => bit);
    const control = { ...traits, registers, num: binary(bits, range), edges: [] };
    this.controls.set(address, control);
    return control;
  }
}
