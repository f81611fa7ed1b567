// A quick way to show that a goal cannot be reached, which suits most rules with a `within`. It needs no zones.
//
// Take a set of states that no move leaves, and a clock with a deadline. Once that much time has passed, the clock has
// stood still or been started again, so the site is in a state that can follow from there. Those states are again a set
// that no move leaves, and often a smaller one. So the set shrinks with time, and the goal may drop out of it in time.
import { ALL, NONE, TooLarge, type Bdd } from '../../bdd';
import { FALSE, TRUE } from '../model/gates';
import type { Clock, Group } from '../model/machine';
import { Focus } from './focus';
import type { Search } from './search';
import { Space, type Step } from './space';

/** A count that goes up by one takes a round for each value. Such a set is not worth finding here. */
const MOST_ROUNDS = 400;

/** From this time on, the site is in one of these states. */
interface Stage {
  time: number;
  states: Bdd;
}

class TooDeep extends Error {}

/** It follows the logic and the deadlines of some groups. If its time runs out, a second try finds the first one's work done. */
export class Settling {
  private readonly space: Space;
  private readonly deadlines: Clock[];
  private readonly restarts = new Map<Clock, Step[]>();

  constructor(
    private readonly search: Search,
    groups: Iterable<Group>,
  ) {
    const { machine, cone, moves, goal } = search;
    const { window } = search.focus;
    const focus = new Focus(machine, window);
    focus.add([...groups, ...machine.groupsIn([window.running, ...goal.guards.map(({ holds }) => holds)])]);
    this.deadlines = cone.clocks.filter(
      ({ owner, most, running }) =>
        most < Infinity && [owner, ...machine.groupsIn([running])].every((group) => focus.groups.has(group)),
    );
    const starts = moves.flatMap(({ timings }) => this.deadlines.flatMap((clock) => timings.get(clock)?.start ?? []));
    this.space = new Space({ ...search, focus }, false, starts);
  }

  /** True if the goal is out of reach. False shows nothing. */
  proves(): boolean {
    try {
      return this.avoidsGoal();
    } catch (error) {
      if (error instanceof TooDeep || error instanceof TooLarge) return false;
      throw error;
    }
  }

  private avoidsGoal(): boolean {
    const { space } = this;
    const { bdds } = space;
    const { goal, focus } = this.search;
    const window = goal.timings.has(focus.window) ? focus.window.least : 0;
    const age = Math.max(0, ...[...goal.timings.keys()].map(({ least }) => least));
    const atGoal = space.enabling(space.goal);
    const open = window > 0 ? space.of(focus.window.running) : ALL;
    const isSafeFrom = (states: Bdd): boolean =>
      bdds.and(this.shrunk(bdds.and(states, open), open, window, atGoal), atGoal) === NONE;

    const reachable = this.closure(space.initial, ALL, ALL);
    if (isSafeFrom(reachable)) return true;
    const aged = this.shrunk(reachable, ALL, age - window, open);
    return aged !== reachable && isSafeFrom(aged);
  }

  /** What is left of `first` after so long among the `allowed` states. It stops once none of `unwanted` is left. */
  private shrunk(first: Bdd, allowed: Bdd, duration: number, unwanted: Bdd): Bdd {
    const { bdds } = this.space;
    const stages: Stage[] = [{ time: 0, states: first }];
    /** By clock: the first stage that its deadline has not yet been applied to. */
    const places = this.deadlines.map(() => 0);
    const dueAt = (clock: Clock, at: number): number => (stages[places[at]!]?.time ?? Infinity) + clock.most + 1;
    let states = first;
    while (bdds.and(states, unwanted) !== NONE) {
      const time = Math.min(...this.deadlines.map(dueAt));
      if (time > duration) break;
      const before = states;
      this.deadlines.forEach((clock, at) => {
        if (dueAt(clock, at) > time) return;
        const left = this.afterDeadline(clock, stages[places[at]!++]!.states, allowed, states);
        // If it can take nothing from the latest stage, it can take nothing from the larger ones before that.
        const isIdle = (): boolean => this.afterDeadline(clock, before, allowed, states) === states;
        if (left === states && places[at]! < stages.length && isIdle()) places[at] = stages.length;
        states = left;
      });
      if (states !== before) stages.push({ time, states });
      if (stages.length > MOST_ROUNDS) break;
    }
    return states;
  }

  /** Those of `among` that can follow once a clock has stood still, or started again, in one of these states. */
  private afterDeadline(clock: Clock, states: Bdd, allowed: Bdd, among: Bdd): Bdd {
    const { space } = this;
    const { bdds } = space;
    const runs = space.of(clock.running);
    if (bdds.and(among, runs) === NONE) return among;
    const running = bdds.and(states, runs);
    const restarted = this.restartsOf(clock).map((step) => bdds.and(allowed, space.image(step, running)));
    const passed = restarted.reduce((a, b) => bdds.or(a, b), bdds.without(states, runs));
    return bdds.and(among, this.closure(passed, allowed, among));
  }

  /** The steps as far as they start a clock that is running. */
  private restartsOf(clock: Clock): Step[] {
    const { space, restarts } = this;
    const restricted = (step: Step): Step | Step[] => {
      const start = step.move.timings.get(clock)?.start ?? FALSE;
      if (space.bdds.and(space.of(start), space.of(clock.running)) === NONE) return [];
      return start === TRUE ? step : { ...step, guards: [...step.guards, start] };
    };
    if (!restarts.has(clock)) restarts.set(clock, space.steps.flatMap(restricted));
    return restarts.get(clock)!;
  }

  /** All that can follow from these states by way of `allowed` ones. It stops once it has all of `enough`. */
  private closure(first: Bdd, allowed: Bdd, enough: Bdd): Bdd {
    const { space } = this;
    const { bdds } = space;
    let [reached, before] = [first, NONE];
    for (let round = 0; reached !== before; round++) {
      if (round === MOST_ROUNDS) throw new TooDeep();
      this.search.check();
      before = reached;
      for (const step of space.steps) {
        if (bdds.without(enough, reached) === NONE) return reached;
        reached = bdds.or(reached, bdds.and(allowed, space.image(step, reached)));
      }
    }
    return reached;
  }
}
