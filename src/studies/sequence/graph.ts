// A program's signals as a reader meets them: by what its parts mean, and without what says nothing.
import type { PointAddress } from '../../core/address';
import { fixedValue } from '../../core/neutral/build';
import type { Duration, Proof, StartUp } from '../../core/neutral/parts';
import type { Input, NamedPoint, Signal } from '../../core/neutral/signal';

export type Named = Signal & NamedPoint;
export type Kind<K extends Signal['kind']> = Extract<Signal, { kind: K }>;

const LEAVES = ['constant', 'input', 'remote', 'received', 'watchdog', 'blink'];
const BLOCKS = [
  ...['delay', 'pulse', 'cycle', 'counter', 'hysteresis', 'minimumTimes', 'proof', 'alarm', 'loop', 'setpoint'],
  ...['schedule', 'opaque', 'countdown'],
];

export function isLeaf({ kind }: Signal): boolean {
  return LEAVES.includes(kind);
}

/** It takes sentences of its own, and cannot stand within another's. */
export function isBlock({ kind }: Signal): boolean {
  return BLOCKS.includes(kind);
}

export function isFlag({ range: [min, max] }: Signal): boolean {
  return min >= 0 && max <= 1;
}

export class Graph {
  /** Each signal that has been reached, with those that read it. */
  readonly readers = new Map<Signal, Signal[]>();
  /** What is passed over below, to be said once: terminals that are not read in every scan, and links that may fail. */
  readonly intervals = new Map<PointAddress, Duration>();
  readonly links = new Set<PointAddress>();

  private readonly reached = new Set<Signal>();
  /** The point that shows a signal stands for it everywhere else. */
  private readonly owners = new Map<Signal, Named>();
  private readonly inputs = new Map<PointAddress, Signal>();
  private readonly provedOutputs = new Map<Duration, Signal>();

  constructor(private readonly period: number) {}

  has(signal: Signal): boolean {
    return this.reached.has(signal);
  }

  reach(root: Signal): void {
    const found = new Set([root]);
    for (const signal of found) {
      if (this.reached.has(signal)) continue;
      this.reached.add(signal);
      const sources = meaningOf(signal).map((source) => this.passOver(source));
      const [value] = sources;
      if (signal.kind === 'point' && canBeOwned(value!) && !this.owners.has(value!)) this.owners.set(value!, signal);
      if (signal.kind === 'proof' && signal.gives === 'output') this.provedOutputs.set(signal.delay, signal);
      for (const source of sources) found.add(source);
    }
  }

  /** Once every root has been reached. */
  link(roots: Iterable<Signal>): void {
    for (const root of roots) this.readers.set(root, []);
    for (const [signal] of this.readers)
      for (const source of this.sourcesOf(signal))
        if (!this.readers.get(source)?.push(signal)) this.readers.set(source, [signal]);
  }

  see(signal: Signal): Signal {
    const seen = this.passOver(signal);
    return this.owners.get(seen) ?? seen;
  }

  contentsOf(point: Named): Signal {
    const value = this.passOver(point.value);
    return this.owners.get(value) === point ? value : this.see(value);
  }

  sourcesOf(signal: Signal): Signal[] {
    if (signal.kind === 'point') return [this.contentsOf(signal)];
    return signal.kind === 'proof' && this.outputLockedBy(signal)
      ? []
      : meaningOf(signal).map((each) => this.see(each));
  }

  /** For a lockout whose output is described too. */
  outputLockedBy({ gives, delay }: Proof): Signal | undefined {
    const output = gives === 'lockout' ? this.provedOutputs.get(delay) : undefined;
    return output && this.see(output);
  }

  private passOver(signal: Signal): Signal {
    if (signal.kind === 'input') return this.terminal(signal);
    const inner = this.within(signal);
    return inner ? this.passOver(inner) : signal;
  }

  private terminal(input: Signal & Input): Signal {
    if (!this.inputs.has(input.point)) this.inputs.set(input.point, input);
    return this.inputs.get(input.point)!;
  }

  private within(signal: Signal): Signal | undefined {
    switch (signal.kind) {
      case 'startUp':
        return signal.of;
      case 'delay':
        return signal.on?.milliseconds || signal.off?.milliseconds ? undefined : signal.of;
      case 'pulse':
        return signal.length.milliseconds === this.period ? signal.trigger : undefined;
      case 'received':
        return !isFlag(signal) && fixedValue(signal.source) !== undefined ? signal.source : undefined;
      case 'bits':
        return signal.shift === 0 && signal.width >= 16 && signal.signed ? signal.operands[0] : undefined;
      case 'sampled':
        if (signal.of.kind !== 'input') return undefined;
        this.intervals.set(signal.of.point, signal.every);
        return signal.of;
      case 'select': {
        const [choice, value, otherwise] = signal.operands;
        if (choice!.kind !== 'input' || !choice!.link || choice!.initial !== 1 || otherwise!.kind !== 'previous')
          return undefined;
        this.links.add(choice!.point);
        return value;
      }
      default:
        return undefined;
    }
  }
}

/** How a point is held after power-up, if its own block does that. */
export function startUpOf({ value }: Named): StartUp | undefined {
  const found = new Set([value]);
  for (const signal of found) {
    if (signal.kind === 'startUp') return signal;
    if (signal.kind !== 'point') for (const source of meaningOf(signal)) found.add(source);
  }
  return undefined;
}

function canBeOwned(signal: Signal): boolean {
  return !isLeaf(signal) && signal.kind !== 'point' && signal.kind !== 'previous';
}

/** A latch is read by its definition, like one that is made of gates: a family may feed it back inverted. */
function meaningOf(signal: Signal): readonly Signal[] {
  if ('operands' in signal) return signal.operands;
  const given = (...sources: (Signal | undefined)[]): Signal[] => sources.flatMap((source) => source ?? []);
  switch (signal.kind) {
    case 'point':
      return [signal.value];
    case 'latch':
      return [signal.definition];
    case 'previous':
    case 'edge':
    case 'delay':
    case 'sampled':
    case 'startUp':
      return [signal.of];
    case 'countdown':
      return [signal.start, signal.cancel];
    case 'opaque':
      return signal.inputs;
    case 'pulse':
      return [signal.trigger];
    case 'cycle':
      return [signal.enable];
    case 'counter':
      return given(signal.pulse, signal.count, signal.enable);
    case 'hysteresis':
      return [signal.left, signal.right];
    case 'minimumTimes':
      return [signal.request];
    case 'proof':
      return [signal.request, signal.proof, signal.clear];
    case 'alarm':
      return given(signal.of, signal.high, signal.low);
    case 'loop':
      return [signal.input, signal.setpoint, signal.runs, signal.paused];
    case 'setpoint':
      return given(...signal.choices.map(({ when }) => when), signal.reset?.input, signal.demand?.level);
    default:
      return [];
  }
}
