import { NONE, type Bdd, type Diagrams } from '../../bdd';
import type { Labels, Step } from './space';
import type { Zone } from './zone';

/** Any of these states, with any values of the search clocks in the zone. */
export interface Region {
  states: Bdd;
  zone: Zone;
  /** By search clock. */
  running: boolean[];
  inWindow: boolean;
  arrivals: Arrival[];
}

/** With no step, it is the opening of the window. */
export interface Arrival {
  from: Region;
  step?: Step;
  labels: Labels;
}

interface Seen {
  zone: Zone;
  states: Bdd;
  /** What is not yet expanded of it. */
  waiting?: Region;
}

/** The regions that have been reached, and a queue of those that are still to be expanded. */
export class Regions {
  /** By which search clocks run: all their states together, and those of each zone. */
  private readonly sorts = new Map<string, { states: Bdd; zones: Seen[] }>();
  private readonly queue = new Set<Seen>();

  constructor(private readonly bdds: Diagrams) {}

  next(): Region | undefined {
    for (const seen of this.queue) {
      const { waiting } = seen;
      this.queue.delete(seen);
      seen.waiting = undefined;
      return waiting;
    }
    return undefined;
  }

  /** Unless it has nothing new. */
  add(region: Region): void {
    const { bdds } = this;
    const { states, zone } = region;
    const key = region.running.join();
    if (!this.sorts.has(key)) this.sorts.set(key, { states: NONE, zones: [] });
    const sort = this.sorts.get(key)!;
    if (this.isCovered(states, zone, sort)) return;
    sort.states = bdds.or(sort.states, states);
    let same: Seen | undefined;
    sort.zones = sort.zones.filter((old) => {
      if (!zone.includes(old.zone)) return true;
      if (old.zone.includes(zone)) same = old;
      else if (bdds.without(old.states, states) === NONE) this.queue.delete(old);
      else return true;
      return same === old;
    });
    if (!same) sort.zones.push((same = { zone, states: NONE }));
    same.states = bdds.or(same.states, states);
    // The states that were seen before stay in, as the set is simpler with them.
    same.waiting ??= { ...region, states: NONE, arrivals: [] };
    same.waiting.states = bdds.or(same.waiting.states, states);
    same.waiting.arrivals.push(...region.arrivals);
    this.queue.add(same);
  }

  private isCovered(states: Bdd, zone: Zone, sort: { states: Bdd; zones: Seen[] }): boolean {
    const { bdds } = this;
    if (bdds.without(states, sort.states) !== NONE) return false;
    let rest = states;
    return sort.zones.some((old) => old.zone.includes(zone) && (rest = bdds.without(rest, old.states)) === NONE);
  }
}
