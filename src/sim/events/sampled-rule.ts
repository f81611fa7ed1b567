// Judges a rule on polled values. Its points are read one after another and now and then, so what they seem to show
// together may never have been so. A rule is called broken only where no order or timing of the reads can explain it.
import type { Address } from '../../core/address';
import type { Value } from '../../core/value';
import type { CompiledRule } from '../../project/rules';
import { addressesIn, assess, type Breach, type Readers } from '../rule-watcher';

export class SampledRule {
  readonly addresses: readonly Address[];
  private readonly readers: Map<Address, () => Value | undefined>;
  /** For each condition of `when`: since when it has surely held. That is `Infinity` after its first round. */
  private since: (number | undefined)[];
  /** What the last round showed, which stands if one of these conditions is read to hold after it too. */
  private suspect?: { breach: Breach; places: number[] };
  /** A unit that was silent may have lost its power, so `after` counts from when its values came. */
  private answeringSince = Infinity;
  private told = false;
  /** More rounds of the same values would change nothing, so they can be left out. */
  isAtRest = false;

  constructor(
    readonly rule: CompiledRule,
    readers: Readers,
  ) {
    this.addresses = addressesIn([rule]);
    this.readers = new Map(this.addresses.map((address) => [address, readers(address)]));
    this.since = rule.when.map(() => undefined);
  }

  get lacksValues(): boolean {
    return this.addresses.some((address) => this.valueOf(address) === undefined);
  }

  /** Between rounds: a condition that is seen not to hold starts again. */
  glance(): void {
    const { applying } = assess(this.rule, this.valueOf);
    this.since = this.since.map((since, place) => (applying[place] ? since : undefined));
  }

  /** Takes values that were all read after `start`, and before the next round's. Gives a breach once, as it is sure. */
  round(start: number): Breach | undefined {
    const { rule, suspect } = this;
    const { applying, unmet } = assess(rule, this.valueOf);
    const sure = suspect?.places.some((place) => applying[place] && this.since[place] !== undefined);
    const breach = sure && !this.told ? suspect?.breach : undefined;
    this.since = this.since.map((since, place) => {
      if (!applying[place]) return undefined;
      return since === undefined ? Infinity : Math.min(since, start);
    });
    const isAnswering = rule.expect.some(({ address }) => this.valueOf(address) !== undefined);
    this.answeringSince = isAnswering ? Math.min(this.answeringSince, start) : Infinity;
    const places = [...this.since.keys()].filter((place) => (this.since[place] ?? Infinity) + rule.within <= start);
    const isDue = unmet !== undefined && places.length > 0 && this.answeringSince + rule.after <= start;
    const since = Math.min(...places.map((place) => this.since[place]!));
    this.suspect = isDue ? { breach: { rule: rule.name, time: start, since, ...unmet }, places } : undefined;
    this.told = isDue && (this.told || breach !== undefined);
    const isCounting = this.since.includes(Infinity);
    const isWaiting =
      unmet !== undefined && applying.includes(true) && (!this.told || places.length < applying.filter(Boolean).length);
    this.isAtRest = !isCounting && !isWaiting;
    return breach;
  }

  private readonly valueOf = (address: Address): Value | undefined => this.readers.get(address)!();
}
