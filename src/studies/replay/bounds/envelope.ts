// The bounds of a whole site, made from its programs' neutral forms as they are asked for.
import { joinAddress, POWER, type Address, type PointAddress } from '../../../core/address';
import { BIT, isOn } from '../../../core/neutral/build';
import type { NeutralProgram, Opaque, Range, Signal } from '../../../core/neutral/signal';
import { familyOf } from '../../../devices/families';
import { findMember, peersOf, type Project } from '../../../project/project';
import { Blocks, settledValue, type Block } from './blocks';
import { Bound, isDiscrete, Logged, Unknown, type Time } from './bound';
import { Circuit } from './circuit';
import { Machine } from './machine';
import { Operation } from './operation';
import { Blinking, Delayed, Scheduled } from './timed';

/** A row's time is cut into no more steps than this. Each further one would sharpen an edge a little. */
const MOST_STEPS = 12;

/** An opaque block: what the log shows of it, if anything. */
export class OpaqueBound extends Logged {
  /** Whether the simulation has the very value that the unit should have. */
  isExact = false;

  constructor(
    readonly signal: Opaque & Signal,
    readonly controller: string,
  ) {
    super(signal.range);
  }

  override isKnown(): boolean {
    return this.isExact;
  }
}

/** What the envelope keeps for one controller. */
interface ControllerBounds {
  id: string;
  program: NeutralProgram | undefined;
  blocks: Blocks;
  made: Map<Signal, Bound>;
  machines: Map<readonly Signal[], { machine: Machine; block: Block } | undefined>;
  bounds: Bound[];
  power: Bound;
}

export class Envelope {
  readonly time: Time = { now: 0, shift: 0 };
  /** By the address of their column. */
  readonly logged = new Map<Address, Logged>();
  readonly opaque: OpaqueBound[] = [];
  /** The points that a timer or a latch gives. */
  readonly states = new Map<Bound, Address[]>();
  /** Counts the steps in which anything was worked out. */
  version = 0;
  /** Each after its operands. */
  private readonly bounds: Bound[] = [];
  private readonly units = new Map<string, ControllerBounds>();
  private readonly making = new Set<Signal>();
  private brief = 0;
  private due = -Infinity;

  constructor(
    private readonly project: Project,
    /** The points whose values are taken from the log. */
    private readonly given: ReadonlySet<Address>,
  ) {}

  programOf(id: string): NeutralProgram | undefined {
    return this.unit(id).program;
  }

  /** Only before the first `advance`. */
  boundOf(id: string, signal: Signal): Bound {
    const unit = this.unit(id);
    let bound = unit.made.get(signal);
    if (bound) return bound;
    if (this.making.has(signal)) return new Unknown(signal.range, { block: 'a value that feeds back into itself' });
    this.making.add(signal);
    unit.made.set(signal, (bound = this.make(unit, signal)));
    this.making.delete(signal);
    if (signal.kind === 'point' && bound.operands[0] instanceof Machine)
      this.states.set(bound, [...(this.states.get(bound) ?? []), joinAddress(id, signal.address)]);
    return bound;
  }

  /** Call when a bound was set from outside, or has learned something. */
  touch(): void {
    this.due = -Infinity;
  }

  isSteadyUntil(time: number): boolean {
    return this.due > time;
  }

  /** A controller has fallen silent, or is back. */
  forget(id: string, time: number, silent: boolean): void {
    const { bounds, power } = this.unit(id);
    for (const bound of bounds) bound.forget(time, silent);
    power.set(Number(!silent), 1, time);
    this.touch();
  }

  /** Works out every bound from one row's time to the next's. `seen` is called after each step that may change one. */
  advance(start: number, end: number, seen: (from: number) => void): void {
    const { brief } = this;
    for (let [from, step] = [start, 1]; this.due <= end && from < end; step++) {
      // Short steps keep what is uncertain at an edge from spreading, block by block, to the rows after it.
      if (this.due > from + brief) from = Math.floor(this.due) - 1;
      const to = step === MOST_STEPS || end < from + 2 * brief ? end : from + brief;
      let due = Infinity;
      for (const bound of this.bounds) {
        if (bound.due <= to) {
          bound.due = Infinity;
          bound.update(from, to);
        }
        if (bound.due < due) due = bound.due;
      }
      this.due = due;
      this.version++;
      seen(from);
      from = to;
    }
    this.time.now = end;
  }

  private unit(id: string): ControllerBounds {
    if (!this.units.has(id)) {
      const controller = findMember(this.project, id)!;
      const family = familyOf(controller);
      const program = (family.neutral ?? family.outline)?.(controller, peersOf(this.project, controller));
      const isGiven = (signal: Signal): boolean =>
        signal.kind === 'point' && this.given.has(joinAddress(id, signal.address));
      const power = new Bound(BIT);
      // One that is not in the log is taken to have its power.
      power.low = 1;
      const blocks = new Blocks(isGiven);
      this.units.set(id, { id, program, blocks, made: new Map(), machines: new Map(), bounds: [], power });
      this.brief = Math.max(this.brief, 2 * (program?.period ?? 0), 500);
    }
    return this.units.get(id)!;
  }

  private make(unit: ControllerBounds, signal: Signal): Bound {
    const { id, blocks } = unit;
    const { range } = signal;
    const { period } = unit.program!;
    const of = (source: Signal): Bound => this.boundOf(id, source);
    const late = (source: Bound, most: number, more = {}): Bound =>
      this.add(unit, new Delayed(range, source, { most, ...more }));
    const fixed = (value: number): Bound => new Bound([value, value]);

    const address = signal.kind === 'point' ? signal.address : signal.kind === 'input' ? signal.point : undefined;
    if (address && this.given.has(joinAddress(id, address))) return this.column(joinAddress(id, address), range);
    const settled = settledValue(signal);
    if (settled !== undefined) return fixed(settled);
    const loop = blocks.loopOf(signal);
    if (loop) return this.outputOf(unit, loop, signal);
    if (signal.kind === 'point') return of(signal.value);
    if (isDiscrete(range) && blocks.hasMemory(signal)) return this.outputOf(unit, [signal], signal);
    if (signal.kind === 'sampled') return late(of(signal.of), signal.every.milliseconds + period);
    if ('definition' in signal) return of(signal.definition);
    if ('operands' in signal) return this.add(unit, new Operation(signal, range, signal.operands.map(of)));

    switch (signal.kind) {
      case 'input':
        return signal.link ? fixed(signal.initial) : new Unknown(range, { input: joinAddress(id, signal.point) });
      case 'previous':
        return late(of(signal.of), period);
      case 'schedule':
        return this.add(unit, new Scheduled(signal, this.time));
      case 'blink':
        return new Blinking();
      case 'remote':
        return late(this.remote(signal.controller, signal.point, range), this.programOf(signal.controller)!.period);
      case 'received': {
        const { most, ready } = signal.healthy;
        if (most === Infinity) return new Unknown(range, { block: 'a message that may never come' });
        const source = this.add(unit, this.whileOn(of(signal.needs), of(signal.source), range));
        return late(source, most + period, { ready: ready < Infinity ? ready + most : 0 });
      }
      case 'watchdog': {
        const quiet = this.add(unit, this.whileOn(of(signal.heard), fixed(0), range));
        return signal.clears < Infinity ? late(quiet, signal.clears) : new Unknown(range, { block: signal.name });
      }
      case 'opaque': {
        const { healthy, smooths } = signal;
        if (healthy !== undefined) return fixed(healthy);
        if (smooths) return late(of(smooths.of), smooths.milliseconds + period, { error: smooths.error });
        this.opaque.push(new OpaqueBound(signal, id));
        return this.opaque.at(-1)!;
      }
      default:
        return new Bound(range);
    }
  }

  private outputOf(unit: ControllerBounds, roots: readonly Signal[], signal: Signal): Bound {
    if (!unit.machines.has(roots)) {
      unit.machines.set(roots, undefined);
      const block = unit.blocks.blockOf(roots);
      const operands = block.reads.map((source) => this.boundOf(unit.id, source));
      const isLatch = unit.blocks.loopOf(signal) !== undefined;
      const machine = new Machine(new Circuit(block.wiring), operands, unit.program!.period, this.time, isLatch);
      unit.machines.set(roots, { machine: this.add(unit, machine), block });
    }
    const { machine, block } = unit.machines.get(roots) ?? {};
    if (!machine || !block) return new Unknown(signal.range, { block: 'a value that feeds back into itself' });
    const output = machine.output(block.inner.get(signal)!, signal.range);
    // A latch's other points are needed to put the simulation into the unit's state.
    if (machine.outputs.length === 1)
      for (const member of roots) if (member.kind === 'point' && member !== signal) this.boundOf(unit.id, member);
    return output;
  }

  private remote(id: string, point: PointAddress, range: Range): Bound {
    if (point === POWER) return this.unit(id).power;
    const signal = this.programOf(id)?.signal(point);
    return signal ? this.boundOf(id, signal) : new Unknown(range, { block: joinAddress(id, point) });
  }

  /** The value while the flag is on, and otherwise any. */
  private whileOn(flag: Bound, value: Bound, range: Range): Bound {
    return new Operation({ kind: 'select' }, range, [flag, value, new Bound(range)]);
  }

  /** A form may give one input as several signals. */
  private column(address: Address, range: Range): Logged {
    if (!this.logged.has(address)) this.logged.set(address, new Logged(range));
    return this.logged.get(address)!;
  }

  private add<B extends Bound>(unit: ControllerBounds, bound: B): B {
    this.bounds.push(bound);
    unit.bounds.push(bound);
    return bound;
  }
}

/** A flag that its point stores as some other number than 1, as a plain one. */
export function flagOf(signal: Signal): Signal {
  if (signal.kind !== 'select') return isOn(signal);
  const [flag, on, off] = signal.operands as [Signal, Signal, Signal];
  return (on.range[0] > 0 || on.range[1] < 0) && settledValue(off) === 0 ? flag : isOn(signal);
}
