// Judges rules on values as they come, from a simulation, a live unit or a log. It knows nothing of where they come from.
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

interface Watched extends RuleMemory {
  rule: CompiledRule;
  /** What is wrong now, and since when the values have been as they are. */
  unmet?: Pick<Breach, 'address' | 'expected' | 'found'>;
  seenAt: number;
}

/**
 * Times are milliseconds on any clock that does not go back. A value holds from when it was seen until the next is.
 * Nothing is judged on a value that is missing: it does not meet a `when`, may meet an `unless`, and fails no `expect`.
 */
export class RuleWatcher {
  private readonly watched: Watched[];
  private readonly points: { address: Address; read(): Value | undefined }[];
  private readonly values = new Map<Address, Value | undefined>();

  /** `after` counts from `poweredUpAt`. For a site that has long been running, that is `-Infinity`. */
  constructor(
    rules: readonly CompiledRule[],
    readers: Readers,
    private readonly poweredUpAt = 0,
    memories: readonly (RuleMemory | undefined)[] = [],
  ) {
    this.watched = rules.map((rule, index) => {
      const { since = rule.when.map(() => Infinity), told = false } = memories[index] ?? {};
      return { rule, since: [...since], told, seenAt: -Infinity };
    });
    this.points = addressesIn(rules).map((address) => ({ address, read: readers(address) }));
  }

  get memories(): RuleMemory[] {
    return this.watched.map(({ since, told }) => ({ since: [...since], told }));
  }

  /** When a rule will next be broken, if no value changes. */
  get due(): number {
    return this.watched.reduce((next, watched) => Math.min(next, this.dueOf(watched)), Infinity);
  }

  /** Reads the values as they are from this time on. Gives the rules that those before them broke, up to then. */
  see(time: number): Breach[] {
    const breaches = this.judge(time - 1);
    let changed = false;
    for (const { address, read } of this.points) {
      const value = read();
      if (Object.is(value, this.values.get(address)) && this.values.has(address)) continue;
      this.values.set(address, value);
      changed = true;
    }
    if (changed) for (const watched of this.watched) this.update(watched, time);
    return breaches;
  }

  /** The values last seen have held up to and including this time. Gives the rules that they have broken. */
  judge(time: number): Breach[] {
    const breaches: Breach[] = [];
    for (const watched of this.watched) {
      const due = this.dueOf(watched);
      if (due > time) continue;
      watched.told = true;
      breaches.push({ rule: watched.rule.name, time: due, since: Math.min(...watched.since), ...watched.unmet! });
    }
    return breaches.length > 1 ? breaches.sort((a, b) => a.time - b.time) : breaches;
  }

  private dueOf({ rule, since, unmet, told, seenAt }: Watched): number {
    if (!unmet || told) return Infinity;
    return Math.max(Math.min(...since) + rule.within, this.poweredUpAt + rule.after, seenAt);
  }

  private update(watched: Watched, time: number): void {
    const { when, unless, expect, within } = watched.rule;
    const outcome = ({ address, holds }: Check): boolean | undefined => {
      const value = this.values.get(address);
      return value === undefined ? undefined : holds(value);
    };
    const mayBeExcused = unless.some((condition) => condition.every((check) => outcome(check) !== false));
    watched.since = when.map((condition, place) =>
      !mayBeExcused && condition.every(outcome) ? Math.min(watched.since[place]!, time) : Infinity,
    );
    const wrong = expect.find((check) => outcome(check) === false);
    watched.unmet = wrong && {
      address: wrong.address,
      expected: wrong.expected,
      found: this.values.get(wrong.address)!,
    };
    watched.seenAt = time;
    watched.told &&= wrong !== undefined && Math.min(...watched.since) + within <= time;
  }
}

/** The points that a watcher of these rules reads. */
export function addressesIn(rules: readonly CompiledRule[]): Address[] {
  return [...new Set(rules.flatMap(checksOf).map(({ address }) => address))];
}
