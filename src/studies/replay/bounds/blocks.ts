// Cuts a program's graph into blocks with memory, each small enough to be followed in all its states.
import { fixedValue } from '../../../core/neutral/build';
import type { Signal } from '../../../core/neutral/signal';
import { Bound, isDiscrete } from './bound';
import { valuesOf, type Wiring } from './circuit';
import { Operation } from './operation';

const MOST_STATES = 1024;
/** A named point with no more memory than an edge needs is worked out within each block that reads it. */
const MEMORIES_OF_AN_EDGE = 2;
const GATES = ['not', 'and', 'or', 'xor'];

/** What lies within a block, and the signals that it reads: one for each of its wiring's inputs. */
export interface Block {
  wiring: Wiring;
  reads: Signal[];
  inner: ReadonlyMap<Signal, Bound>;
}

export class Blocks {
  private readonly loops = new Map<Signal, readonly Signal[] | undefined>();
  private readonly memories = new Map<Signal, ReadonlySet<Signal>>();

  /** `isGiven`: the log has its value, so nothing behind it counts. */
  constructor(private readonly isGiven: (signal: Signal) => boolean) {}

  /** The signals that it reaches and that reach it, if it leads back to itself. They are the same array for each. */
  loopOf(signal: Signal): readonly Signal[] | undefined {
    if (!this.loops.has(signal)) this.findLoops(signal);
    return this.loops.get(signal);
  }

  /** Whether a signal that is in no loop has memory of its own, short of the named points that it reads. */
  hasMemory(signal: Signal): boolean {
    return this.memoriesOf(signal).size > 0;
  }

  /** The block of a loop, or of one signal. */
  blockOf(roots: readonly Signal[]): Block {
    const wiring: Wiring = { inputs: [], memories: [], countdowns: [], operations: [], outputs: [] };
    const members = new Set(roots);
    const reads: Signal[] = [];
    const inner = new Map<Signal, Bound>();
    const unwired: (() => void)[] = [];
    let states = 1;

    const make = (signal: Signal): Bound => {
      const sources = this.sourcesOf(signal);
      const isGate = GATES.includes(signal.kind) && !this.loopOf(signal);
      const isWithin = sources.length > 0 && (members.has(signal) || isGate || this.isReadThrough(signal));
      const value = new Bound(signal.range);
      if (isWithin && !isMemory(signal)) {
        if (!('operands' in signal)) return boundOf(sources[0]!);
        wiring.operations.push(new Operation(signal, signal.range, sources.map(boundOf)));
        return wiring.operations.at(-1)!;
      }
      if (isWithin && states * valuesOf(signal) <= MOST_STATES) {
        states *= valuesOf(signal);
        unwired.push(() => {
          const [first, second] = sources.map(boundOf) as [Bound, Bound];
          if (signal.kind === 'previous') wiring.memories.push({ signal, value, next: first });
          if (signal.kind === 'countdown')
            wiring.countdowns.push({ signal, running: value, start: first, cancel: second });
        });
      } else if (!members.has(signal)) {
        wiring.inputs.push(value);
        reads.push(signal);
      }
      return value;
    };
    const boundOf = (signal: Signal): Bound => {
      if (!inner.has(signal)) inner.set(signal, make(signal));
      return inner.get(signal)!;
    };
    roots.forEach(boundOf);
    for (const wire of unwired) wire();
    return { wiring, reads, inner };
  }

  private isReadThrough(signal: Signal): boolean {
    const memories = [...this.memoriesOf(signal)];
    if (signal.kind !== 'point' || memories.length === 0) return memories.length > 0;
    const isEdge = memories.length <= MEMORIES_OF_AN_EDGE && memories.every(({ kind }) => kind === 'previous');
    return isEdge && isDiscrete(signal.range);
  }

  private memoriesOf(signal: Signal): ReadonlySet<Signal> {
    if (!this.memories.has(signal)) {
      const sources = this.loopOf(signal) ? [] : this.sourcesOf(signal);
      const behind = sources.flatMap((source) => (this.isReadThrough(source) ? [...this.memoriesOf(source)] : []));
      this.memories.set(signal, new Set(sources.length > 0 && isMemory(signal) ? [signal, ...behind] : behind));
    }
    return this.memories.get(signal)!;
  }

  /** What a block would work it out from. A measure's past, and a sample's, are kept by `Late` instead. */
  private sourcesOf(signal: Signal): readonly Signal[] {
    if (settledValue(signal) !== undefined || this.isGiven(signal)) return [];
    if (signal.kind === 'previous') return isDiscrete(signal.range) ? [signal.of] : [];
    if (signal.kind === 'countdown') return [signal.start, signal.cancel];
    if (signal.kind === 'point') return [signal.value];
    if ('definition' in signal) return signal.kind === 'sampled' ? [] : [signal.definition];
    return 'operands' in signal ? signal.operands : [];
  }

  /** Tarjan's strongly connected components. */
  private findLoops(start: Signal): void {
    const stack: Signal[] = [];
    const places = new Map<Signal, number>();
    const visit = (signal: Signal): number => {
      const place = stack.push(signal) - 1;
      places.set(signal, place);
      let lowest = place;
      const sources = this.sourcesOf(signal);
      for (const source of sources)
        if (!this.loops.has(source)) lowest = Math.min(lowest, places.get(source) ?? visit(source));
      if (lowest < place) return lowest;
      const loop = stack.splice(place);
      for (const member of loop) this.loops.set(member, loop.length > 1 || sources.includes(signal) ? loop : undefined);
      return place;
    };
    visit(start);
  }
}

/** Its value from a few scans after power-up on, if that is always the same. */
export function settledValue(signal: Signal, scans = 2): number | undefined {
  const fixed = fixedValue(signal);
  return fixed === undefined && signal.kind === 'previous' && scans > 0 ? settledValue(signal.of, scans - 1) : fixed;
}

function isMemory({ kind }: Signal): boolean {
  return kind === 'previous' || kind === 'countdown';
}
