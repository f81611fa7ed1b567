// Visits every state that a space can reach, breadth first: the registers as diagrams, and the clocks as zones.
//
// A rule with a `within` is broken at the end of a window. So first come all the states that a window can open in, with
// few clocks or none, and then the window itself, with all of them.
import { FALSE, TRUE, type Bit } from '../model/gates';
import { ALL, NONE, type Bdd } from '../../bdd';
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
    const { hands, bdds } = space;
    this.before = new Regions(bdds);
    this.during = new Regions(bdds);
    this.runs = hands.map(({ running }) => space.of(running));
    this.limits = hands.map(({ bounds, clocks: [clock] }) => ({
      lower: bounds.has('least') ? clock!.least : -Infinity,
      upper: bounds.has('most') ? clock!.most : bounds.has('early') ? clock!.least - 1 : -Infinity,
    }));
    const zone = Zone.zero(hands.length);
    hands.forEach(({ clocks: [clock] }, hand) => zone.start([hand + 1], clock!.lead));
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
    for (const [hand, { due, early, start, phase }] of timings.entries()) {
      const { clocks, throughout } = this.space.hands[hand]!;
      if (!inWindow && !throughout) continue;
      if (holds(due) && !zone.atLeast(hand + 1, clocks[0]!.least)) return undefined;
      if (holds(early) && !zone.atMost(hand + 1, clocks[0]!.least - 1)) return undefined;
      if (holds(start)) started.set(phase, [...(started.get(phase) ?? []), hand + 1]);
    }
    for (const [{ lead }, clocks] of started) zone.start(clocks, lead);
    return zone;
  }

  private keepInTime(zone: Zone, running: readonly boolean[]): boolean {
    return this.space.hands.every(
      ({ bounds, clocks }, hand) => !running[hand] || !bounds.has('most') || zone.atMost(hand + 1, clocks[0]!.most),
    );
  }

  /** Sorts states by which hands run, and lets time pass in each sort. A run that leaves its window is dropped. */
  private arrive(states: Bdd, entered: Zone, inWindow: boolean, arrival?: Arrival): void {
    const { bdds, hands, window } = this.space;
    const running = hands.map(() => false);
    const sort = (rest: Bdd, hand: number): void => {
      if (rest === NONE) return;
      if (hand === hands.length) return this.wait(rest, entered.copy(), [...running], inWindow, arrival);
      const whileRunning = inWindow || hands[hand]!.throughout ? bdds.and(rest, this.runs[hand]!) : NONE;
      running[hand] = true;
      sort(whileRunning, hand + 1);
      running[hand] = false;
      if (whileRunning !== rest) sort(bdds.without(rest, whileRunning), hand + 1);
    };
    sort(inWindow ? bdds.and(states, this.runs[window]!) : states, 0);
  }

  private wait(states: Bdd, zone: Zone, running: boolean[], inWindow: boolean, arrival?: Arrival): void {
    zone.wait();
    running.forEach((isRunning, hand) => isRunning || zone.forget(hand + 1));
    if (!this.keepInTime(zone, running)) return;
    zone.widen(this.limits);
    (inWindow ? this.during : this.before).add({ states, zone, running, inWindow, arrivals: arrival ? [arrival] : [] });
  }
}
