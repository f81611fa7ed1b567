// What each signal is called. No two things of one controller go by the same name.
import { joinAddress, type Address } from '../../core/address';
import type { Signal } from '../../core/neutral/signal';
import type { Point } from '../../core/point';
import { describeDuration } from '../../core/time';
import { isFlag, isLeaf } from './graph';
import type { Outline } from './outline';
import type { Points } from './points';
import type { Mention } from './text';

export class Names {
  /** By term: the terms and the inputs that its sentences mention. */
  readonly mentioned = new Map<Signal, Set<Signal>>();

  private readonly known = new Map<Signal, Mention>();
  /** By name. */
  private readonly bearers = new Map<string, Set<Address>>();
  private readonly taken = new Map<string, Address | Signal>();

  /** `outputs` has the terminal that each of some terms stands for. */
  constructor(
    private readonly outline: Outline,
    private readonly points: Points,
    private readonly outputs: ReadonlyMap<Signal, Point>,
  ) {
    for (const signal of outline.graph.readers.keys()) {
      const isShown = isLeaf(signal) || outline.isTerm(signal) || points.isPreset(signal);
      const address = isShown ? this.addressOf(signal) : undefined;
      if (!address || (signal.kind === 'received' && !points.find(address)?.terminal)) continue;
      const name = points.nameOf(address);
      this.bearers.set(name, (this.bearers.get(name) ?? new Set<Address>()).add(address));
    }
  }

  addressOf(signal: Signal): Address | undefined {
    const output = this.outputs.get(signal);
    if (output) return this.points.inSite(output.address);
    switch (signal.kind) {
      case 'point':
        return this.points.inSite(signal.address);
      case 'input':
      case 'opaque':
        return signal.point && this.points.inSite(signal.point);
      case 'remote':
        return joinAddress(signal.controller, signal.point);
      case 'received':
        return this.addressOf(signal.source);
      default:
        return undefined;
    }
  }

  /** As the sentences of `term` mention it. */
  of(signal: Signal, term = signal): Mention {
    if (signal !== term) this.mentioned.set(term, (this.mentioned.get(term) ?? new Set<Signal>()).add(signal));
    if (!this.known.has(signal)) {
      const address = this.addressOf(signal);
      const wanted = address ? this.lateName(signal, this.pointName(address)) : this.madeUpName(signal, term);
      const isFree = (name: string): boolean => (this.taken.get(name) ?? address ?? signal) === (address ?? signal);
      let text = wanted;
      for (let number = 2; !isFree(text); number++) text = `${wanted} ${number}`;
      this.taken.set(text, address ?? signal);
      this.known.set(signal, { kind: 'name', text, address });
    }
    return this.known.get(signal)!;
  }

  allMentioned(): Set<Signal> {
    return new Set([...this.mentioned.values()].flatMap((signals) => [...signals]));
  }

  /** A terminal leaves the name to the point that it shares it with. */
  private pointName(address: Address): string {
    const { points } = this;
    const name = points.nameOf(address);
    const bearers = [...(this.bearers.get(name) ?? [])];
    const readingOf = (each: Address): Address | undefined => {
      const point = points.short(each) === each ? undefined : points.find(each);
      const reading = point?.terminal && points.readingOf(point);
      return reading && points.inSite(reading) !== each ? points.inSite(reading) : undefined;
    };
    const isAnalogInput =
      points.find(address)?.terminal?.signal === 'analog' && points.isInput(points.short(readingOf(address) ?? ''));
    if (isAnalogInput || bearers.includes(readingOf(address)!)) return points.short(address);
    const isAlone = bearers.every((other) => other === address || readingOf(other) === address);
    return isAlone ? name : `${name} (${points.labelOf(address)})`;
  }

  /** A piece of a block that follows it after a fixed time has no name but its place in memory. */
  private lateName(signal: Signal, name: string): string {
    const head = signal.kind === 'point' ? this.outline.graph.contentsOf(signal) : signal;
    const isFixed = head.kind === 'delay' && head.on && !head.on.setting && name.includes(' · ');
    return isFixed
      ? `${name.slice(0, name.lastIndexOf(' · '))} · ${describeDuration(head.on!.milliseconds)} later`
      : name;
  }

  private madeUpName(signal: Signal, term: Signal): string {
    if (signal.kind === 'opaque') return signal.name;
    const [input] = this.outline.graph.sourcesOf(signal);
    if (signal.kind === 'convert' && input?.kind === 'input') return `${input.point} reading`;
    const timers = ['delay', 'pulse', 'cycle', 'countdown'];
    const noun = this.outline.holders.has(signal) ? 'memory' : timers.includes(signal.kind) ? 'timer' : 'condition';
    return `${this.known.get(term)?.text ?? 'Inner'} · ${isFlag(signal) ? noun : 'value'}`;
  }
}
