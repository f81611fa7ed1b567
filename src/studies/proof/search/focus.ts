// How much of a machine a search follows. A register that it does not follow may be anything in each move, and a bound
// of a clock that it does not follow is no bound. So a search with any focus finds every run of the machine, and more.
import type { Bit } from '../model/gates';
import type { Clock, Group, Machine } from '../model/machine';

export type Bound = 'most' | 'least' | 'early';

interface Followed {
  bounds: Set<Bound>;
  /** Clocks of one kind and one rank share a search clock, if only their `most` is followed. */
  rank: number;
  /** Before the window too. */
  throughout: boolean;
}

/** One clock of the search. It stands for several as the time since the last of them was started. */
export interface SearchClock {
  clocks: Clock[];
  bounds: ReadonlySet<Bound>;
  running: Bit;
  throughout: boolean;
}

export class Focus {
  readonly groups = new Set<Group>();
  private readonly clocks = new Map<Clock, Followed>();

  constructor(
    private readonly machine: Machine,
    readonly window: Clock,
  ) {}

  get searchClocks(): SearchClock[] {
    const shared = new Map<string | Clock, Clock[]>();
    for (const clock of this.clocks.keys())
      shared.set(this.keyOf(clock), [...(shared.get(this.keyOf(clock)) ?? []), clock]);
    return [...shared.values()].map((clocks) => ({
      clocks,
      ...this.clocks.get(clocks[0]!)!,
      running: this.machine.gates.or(...clocks.map(({ running }) => running)),
    }));
  }

  follows(clock: Clock, bound: Bound): boolean {
    return this.clocks.get(clock)?.bounds.has(bound) ?? false;
  }

  shareSearchClock(a: Clock, b: Clock): boolean {
    return this.clocks.has(a) && this.clocks.has(b) && this.keyOf(a) === this.keyOf(b);
  }

  add(groups: Iterable<Group>): void {
    for (const group of groups) {
      if (this.groups.has(group)) continue;
      this.groups.add(group);
      this.add(group.needs);
    }
  }

  follow(clock: Clock, bound: Bound): void {
    this.add([clock.owner, ...this.machine.groupsIn([clock.running])]);
    if (!this.clocks.has(clock)) this.clocks.set(clock, { bounds: new Set(), rank: 0, throughout: false });
    this.clocks.get(clock)!.bounds.add(bound);
    // With its deadline alone it could go round any number of times in no time, which is more to search, not less.
    if (clock.repeats) this.clocks.get(clock)!.bounds.add('least');
  }

  /** Takes a clock off the search clock that it shares, since it keeps starting that again. */
  separate(clock: Clock): void {
    this.clocks.get(clock)!.rank++;
  }

  isOnlyInWindow(clock: Clock): boolean {
    return clock !== this.window && !this.clocks.get(clock)?.throughout;
  }

  followThroughout(clock: Clock): void {
    this.clocks.get(clock)!.throughout = true;
  }

  /** A copy for another window, which follows only these of its groups, and none that needs any other. */
  within(groups: ReadonlySet<Group>, window = this.window): Focus {
    const kept = new Set([...this.groups].filter((group) => groups.has(group)));
    for (let size = Infinity; kept.size < size;) {
      size = kept.size;
      for (const group of kept) if (!group.needs.every((needed) => kept.has(needed))) kept.delete(group);
    }
    const copy = new Focus(this.machine, window);
    copy.add(kept);
    for (const [clock, followed] of this.clocks) {
      if (!kept.has(clock.owner)) continue;
      copy.add(this.machine.groupsIn([clock.running]));
      copy.clocks.set(clock, { ...followed, bounds: new Set(followed.bounds) });
    }
    return copy;
  }

  private keyOf(clock: Clock): string | Clock {
    const { bounds, rank, throughout } = this.clocks.get(clock)!;
    return bounds.has('least') || bounds.has('early') ? clock : `${clock.kind} ${clock.most} ${rank} ${throughout}`;
  }
}
