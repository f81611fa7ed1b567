// Visits every state that a space can reach, breadth first: the registers as diagrams, and the clocks as zones.
//
// A rule with a `within` is broken at the end of a window. So first come all the states that a window can open in, with
// few clocks or none, and then the window itself, with all of them.
import { ALL, NONE, type Bdd } from '../../bdd';
import { FALSE, TRUE, type Bit } from '../model/gates';
import { Regions, type Arrival, type Region } from './regions';
import type { Labels, Space, Step } from './space';
import { Zone, type Limits } from './zone';

/** One step of a way to the goal, and the states after it from which the rest of the way is open. */
export interface Leg {
  step: Step;
  labels: Labels;
  into: Bdd;
  inWindow: boolean;
}

/** A short way to the goal, which is its last leg. `undefined` if there is none. */
export function explore(space: Space, check: () => void): Leg[] | undefined {
  const explorer = new Explorer(space);
  for (let region = explorer.next(); region; region = explorer.next()) {
    check();
    if (region.inWindow || space.window < 0) {
      const [reached] = explorer.moves(region, space.goal);
      if (reached) return wayTo(space, region, reached.labels);
    } else explorer.openWindow(region);
    for (const step of space.steps) explorer.expand(region, step);
  }
  return undefined;
}

function wayTo(space: Space, last: Region, labels: Labels): Leg[] {
  const legs: Leg[] = [{ step: space.goal, labels, into: ALL, inWindow: last.inWindow }];
  let into = space.predecessors(space.goal, labels, ALL, last.states);
  for (let region = last; region.arrivals.length > 0;)
    for (const { from, step, labels } of region.arrivals) {
      const before = step ? space.predecessors(step, labels, into, from.states) : space.bdds.and(into, from.states);
      if (before === NONE) continue;
      if (step) legs.push({ step, labels, into, inWindow: region.inWindow });
      [region, into] = [from, before];
      break;
    }
  return legs.reverse();
}

class Explorer {
  private readonly limits: Limits[];
  private readonly runs: Bdd[];
  private readonly before: Regions;
  private readonly during: Regions;

  constructor(private readonly space: Space) {
    const { searchClocks, bdds } = space;
    this.before = new Regions(bdds);
    this.during = new Regions(bdds);
    this.runs = searchClocks.map(({ running }) => space.of(running));
    this.limits = searchClocks.map(({ bounds, clocks: [clock] }) => ({
      lower: bounds.has('least') ? clock!.least : -Infinity,
      upper: bounds.has('most') ? clock!.most : bounds.has('early') ? clock!.least - 1 : -Infinity,
    }));
    const zone = Zone.zero(searchClocks.length);
    searchClocks.forEach(({ clocks: [clock] }, searchClock) => zone.start([searchClock + 1], clock!.lead));
    this.arrive(space.initial, zone, false);
  }

  next(): Region | undefined {
    return this.before.next() ?? this.during.next();
  }

  expand(from: Region, step: Step): void {
    for (const { states, zone, labels } of this.moves(from, step))
      this.arrive(states, zone, from.inWindow, { from, step, labels });
  }

  /** A clock that was not followed until now may have any value. */
  openWindow(from: Region): void {
    const zone = from.zone.copy();
    if (!this.keepInTime(zone, from.running)) return;
    zone.start([this.space.window + 1], 0);
    this.arrive(from.states, zone, true, { from, labels: [] });
  }

  /** Where a step leads from a region, at the instant after it. */
  moves(region: Region, step: Step): { states: Bdd; zone: Zone; labels: Labels }[] {
    return this.space.successors(step, region.states, region.inWindow).flatMap(({ labels, states }) => {
      const zone = this.timed(
        region,
        step,
        (bit) => bit === TRUE || (bit !== FALSE && labels[step.labels.indexOf(bit)]!),
      );
      return zone ? { states, zone, labels } : [];
    });
  }

  private timed(
    { zone: before, running, inWindow }: Region,
    { timings }: Step,
    holds: (label: Bit) => boolean,
  ): Zone | undefined {
    const zone = before.copy();
    if (!this.keepInTime(zone, running)) return undefined;
    const started = new Map<{ lead: number }, number[]>();
    for (const [searchClock, { due, early, start, phase }] of timings.entries()) {
      const { clocks, throughout } = this.space.searchClocks[searchClock]!;
      if (!inWindow && !throughout) continue;
      if (holds(due) && !zone.atLeast(searchClock + 1, clocks[0]!.least)) return undefined;
      if (holds(early) && !zone.atMost(searchClock + 1, clocks[0]!.least - 1)) return undefined;
      if (holds(start)) started.set(phase, [...(started.get(phase) ?? []), searchClock + 1]);
    }
    for (const [{ lead }, clocks] of started) zone.start(clocks, lead);
    return zone;
  }

  private keepInTime(zone: Zone, running: readonly boolean[]): boolean {
    return this.space.searchClocks.every(
      ({ bounds, clocks }, searchClock) =>
        !running[searchClock] || !bounds.has('most') || zone.atMost(searchClock + 1, clocks[0]!.most),
    );
  }

  /** Sorts states by which search clocks run, and lets time pass in each sort. A run that leaves its window is dropped. */
  private arrive(states: Bdd, entered: Zone, inWindow: boolean, arrival?: Arrival): void {
    const { bdds, searchClocks, window } = this.space;
    const running = searchClocks.map(() => false);
    const sort = (rest: Bdd, searchClock: number): void => {
      if (rest === NONE) return;
      if (searchClock === searchClocks.length) return this.wait(rest, entered.copy(), [...running], inWindow, arrival);
      const whileRunning =
        inWindow || searchClocks[searchClock]!.throughout ? bdds.and(rest, this.runs[searchClock]!) : NONE;
      running[searchClock] = true;
      sort(whileRunning, searchClock + 1);
      running[searchClock] = false;
      if (whileRunning !== rest) sort(bdds.without(rest, whileRunning), searchClock + 1);
    };
    sort(inWindow ? bdds.and(states, this.runs[window]!) : states, 0);
  }

  private wait(states: Bdd, zone: Zone, running: boolean[], inWindow: boolean, arrival?: Arrival): void {
    zone.wait();
    running.forEach((isRunning, searchClock) => isRunning || zone.forget(searchClock + 1));
    if (!this.keepInTime(zone, running)) return;
    zone.widen(this.limits);
    (inWindow ? this.during : this.before).add({ states, zone, running, inWindow, arrivals: arrival ? [arrival] : [] });
  }
}
