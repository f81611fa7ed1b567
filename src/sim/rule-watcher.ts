// Judges rules on values whose every change is seen, as a simulation's are. Polled values need `SampledRule`.
import type { Address } from '../core/address';
import type { Value } from '../core/value';
import type { Expected } from '../project/project';
import { checksOf, type Check, type CompiledRule } from '../project/rules';

/** A rule was broken. It is told once, and again only after the rule has been kept in between. */
export interface Breach {
  rule: string;
  /** The first moment at which it was broken, and since when its `when` had held by then. */
  time: number;
  since: number;
  /** The first point of `expect` that was wrong. */
  address: Address;
  expected: Expected;
  found: Value;
}

/** Gives a reader of a point's raw value, which is `undefined` while there is no good one. */
export type Readers = (address: Address) => () => Value | undefined;

/** All that a watcher remembers of one rule. Plain data. */
export interface RuleMemory {
  /** For each condition of `when`: since when it has held, with no `unless`. `Infinity` while it does not. */
  since: number[];
  told: boolean;
}

const NONE: readonly Breach[] = [];

type Unmet = Pick<Breach, 'address' | 'expected' | 'found'>;

interface Watched extends RuleMemory {
  rule: CompiledRule;
  /** What is wrong now, and since when the values have been as they are. */
  unmet?: Unmet;
  seenAt: number;
}

/** Times are milliseconds since power-up. A value holds from when it was seen until the next is. */
export class RuleWatcher {
  private readonly watched: Watched[];
  private readonly points: { read(): Value | undefined; seen: Value | undefined }[];
  private readonly valueOf: (address: Address) => Value | undefined;
  /** When a rule will next be broken, if no value changes. */
  due = Infinity;

  constructor(rules: readonly CompiledRule[], readers: Readers, memories: readonly (RuleMemory | undefined)[] = []) {
    this.watched = rules.map((rule, index) => {
      const { since = rule.when.map(() => Infinity), told = false } = memories[index] ?? {};
      return { rule, since: [...since], told, seenAt: -Infinity };
    });
    const points = new Map(addressesIn(rules).map((address) => [address, { read: readers(address), seen: undefined }]));
    this.points = [...points.values()];
    this.valueOf = (address) => points.get(address)!.seen;
  }

  get memories(): RuleMemory[] {
    return this.watched.map(({ since, told }) => ({ since: [...since], told }));
  }

  /** Reads the values as they are from this time on. Gives the rules that those before them broke, up to then. */
  see(time: number): readonly Breach[] {
    const breaches = this.judge(time - 1);
    let changed = false;
    for (const point of this.points) {
      const value = point.read();
      if (Object.is(value, point.seen)) continue;
      point.seen = value;
      changed = true;
    }
    if (!changed) return breaches;
    for (const watched of this.watched) this.update(watched, time);
    this.findDue();
    return breaches;
  }

  /** The values last seen have held up to and including this time. Gives the rules that they have broken. */
  judge(time: number): readonly Breach[] {
    if (this.due > time) return NONE;
    const breaches: Breach[] = [];
    for (const watched of this.watched) {
      const due = this.dueOf(watched);
      if (due > time) continue;
      watched.told = true;
      breaches.push({ rule: watched.rule.name, time: due, since: Math.min(...watched.since), ...watched.unmet! });
    }
    this.findDue();
    return breaches.sort((a, b) => a.time - b.time);
  }

  private findDue(): void {
    this.due = this.watched.reduce((next, watched) => Math.min(next, this.dueOf(watched)), Infinity);
  }

  private dueOf({ rule, since, unmet, told, seenAt }: Watched): number {
    if (!unmet || told) return Infinity;
    return Math.max(Math.min(...since) + rule.within, rule.after, seenAt);
  }

  private update(watched: Watched, time: number): void {
    const { applying, unmet } = assess(watched.rule, this.valueOf);
    watched.since = applying.map((applies, place) => (applies ? Math.min(watched.since[place]!, time) : Infinity));
    watched.unmet = unmet;
    watched.seenAt = time;
    watched.told &&= unmet !== undefined && Math.min(...watched.since) + watched.rule.within <= time;
  }
}

/**
 * A rule at one moment: for each condition of `when`, whether it holds with no `unless`; and what is wrong of `expect`.
 * Nothing is judged on a value that is missing: it does not meet a `when`, may meet an `unless`, and fails no `expect`.
 */
export function assess(
  { when, unless, expect }: CompiledRule,
  valueOf: (address: Address) => Value | undefined,
): { applying: boolean[]; unmet?: Unmet } {
  const outcome = ({ address, holds }: Check): boolean | undefined => {
    const value = valueOf(address);
    return value === undefined ? undefined : holds(value);
  };
  const mayBeExcused = unless.some((condition) => condition.every((check) => outcome(check) !== false));
  const wrong = expect.find((check) => outcome(check) === false);
  return {
    applying: when.map((condition) => !mayBeExcused && condition.every(outcome)),
    unmet: wrong && { address: wrong.address, expected: wrong.expected, found: valueOf(wrong.address)! },
  };
}

/** The points that a watcher of these rules reads. */
export function addressesIn(rules: readonly CompiledRule[]): Address[] {
  return [...new Set(rules.flatMap(checksOf).map(({ address }) => address))];
}
