// Keeps the simulation's latches as the log has shown the unit's to be, so that its charts and "Why?" are of use.
import type { Address } from '../../core/address';
import { InputError } from '../../core/errors';
import type { Value } from '../../core/value';
import { boundsBehind, type Bound } from './bounds/bound';
import type { Envelope } from './bounds/envelope';
import { Output } from './bounds/machine';
import type { Alignment, ReplaySimulation } from './simulation';

/** In rows. After this a latch that cannot be set is no reason to look at every row. */
const PATIENCE = 16;

interface Held {
  bound: Output;
  address: Address;
  read: () => Value;
  /** For how many rows it has differed. */
  rows: number;
}

interface Reader {
  inputs: readonly Bound[];
  runs: Bound | undefined;
}

export class LatchAligner {
  private held: Held[] = [];
  private latches: Held[] = [];
  private readonly behind = new Map<Reader, Held[]>();

  constructor(
    private readonly feed: ReplaySimulation,
    private readonly aligned: (alignment: Alignment) => void,
  ) {}

  get isAtRest(): boolean {
    return this.latches.every(({ rows }) => rows === 0 || rows > PATIENCE);
  }

  probe(address: Address): (() => Value) | undefined {
    try {
      return this.feed.site.probe(address);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** Once the envelope is complete. */
  watch({ states }: Envelope): void {
    this.held = [...states].flatMap(([bound, addresses]) =>
      addresses.flatMap((address) => {
        const read = this.probe(address);
        const isFlag = bound instanceof Output && bound.range[0] === 0 && bound.range[1] === 1;
        return read && isFlag ? { bound, address, read, rows: 0 } : [];
      }),
    );
    this.latches = this.held.filter(({ bound }) => bound.machine.isLatch);
  }

  align(address: Address, value: number): void {
    if (this.feed.align({ address, value })) this.aligned({ address, value });
  }

  /** Call for each row. A timer that will not be set is tried less and less often. */
  keep(): void {
    for (const latch of this.latches) {
      latch.rows = differs(latch) ? latch.rows + 1 : 0;
      if (latch.rows > 1 && (latch.rows & (latch.rows - 1)) === 0) this.align(latch.address, latch.bound.low);
    }
  }

  /** Whether the simulation has the timers and latches that a block reads as the unit must have them. */
  areInLine(reader: Reader): boolean {
    let held = this.behind.get(reader);
    if (!held) {
      const bounds = boundsBehind([...reader.inputs, ...(reader.runs ? [reader.runs] : [])]);
      this.behind.set(reader, (held = this.held.filter(({ bound }) => bounds.has(bound))));
    }
    return !held.some(differs);
  }
}

function differs({ bound, read }: Held): boolean {
  return bound.low === bound.high && Number(read() !== 0) !== bound.low;
}
