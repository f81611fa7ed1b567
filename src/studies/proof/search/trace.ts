// Takes a way that a search has found through the whole machine, to see what the search should have followed.
import type { Bit } from '../model/gates';
import { isWaived, type Clock, type Group, type Move, type Register } from '../model/machine';
import { NONE, type Bdd } from '../../bdd';
import type { Leg } from './explore';
import type { Search } from './search';
import type { Space } from './space';

/** What one move of a trace did. */
export interface Moment {
  move: Move;
  /** The registers that it changed, with their new values. */
  changes: Map<Register, boolean>;
  due: Clock[];
  early: Clock[];
  started: Clock[];
  stopped: Clock[];
  /** After it. */
  running: Clock[];
}

export interface Trace {
  /** The clocks that run from power-up. */
  running: Clock[];
  moments: Moment[];
  /** The goal's window, and how many moments come before it. */
  window: Clock;
  opened: number;
  /** Groups that were not followed, and that the way needs to be other than they would be. */
  contradicted: Set<Group>;
  /** Groups that were not followed, and whose guards the way does not keep. */
  disregarded: Set<Group>;
}

export function traceOf({ machine, cone, focus }: Search, space: Space, legs: readonly Leg[]): Trace {
  const followed = focus.groups;
  const { gates } = machine;
  const { bdds, variableOf } = space;
  const values = new Map<Bit, boolean>();
  for (const { registers } of cone.groups) for (const { bit, initial } of registers) values.set(bit, initial);
  const present = (variable: Bit): boolean => values.get(variable) ?? false;
  const runningNow = (): Clock[] => {
    const holds = gates.evaluating(present);
    return cone.clocks.filter(({ running }) => holds(running));
  };
  const opened = legs.filter(({ inWindow }) => !inWindow).length;
  const trace: Trace = {
    running: runningNow(),
    moments: [],
    window: focus.window,
    opened,
    contradicted: new Set(),
    disregarded: new Set(),
  };
  const isFollowed = (variable: Bit): boolean => followed.has(machine.groupOf.get(variable)!);
  const rank = (variable: Bit): number => (machine.groupOf.get(variable)!.opaque ? 1 : isFollowed(variable) ? 2 : 0);
  const free = [...variableOf.keys()].filter((variable) => !space.isState(variable)).sort((a, b) => rank(a) - rank(b));

  /** As far as the way allows, what is not followed is as it would be, and no choice is taken. */
  function preferred(ways: Bdd): Set<number> {
    const wishes = free.map((variable) => [variableOf.get(variable)!, present(variable)] as const);
    const grant = (rest: Bdd, some: typeof wishes): Bdd => {
      const granted = bdds.and(rest, bdds.cube(some));
      if (granted !== NONE || some.length === 1) return granted === NONE ? rest : granted;
      const half = some.length >> 1;
      return grant(grant(rest, some.slice(0, half)), some.slice(half));
    };
    return bdds.solution(grant(ways, wishes));
  }

  let running = trace.running;
  for (const { step, labels, into } of legs) {
    const { move } = step;
    const state = new Map(space.registers.map(({ bit }) => [variableOf.get(bit)!, present(bit)]));
    const chosen = preferred(space.ways(step, labels, state, into));
    const taken = new Map(free.map((variable) => [variable, chosen.has(variableOf.get(variable)!)]));
    for (const [variable, value] of taken) {
      const group = machine.groupOf.get(variable)!;
      const isFreeAnyway = group.registers.length === 0;
      if (value !== present(variable) && !isFollowed(variable) && !isFreeAnyway) trace.contradicted.add(group);
    }
    const holds = gates.evaluating((variable) => taken.get(variable) ?? present(variable));
    for (const guard of move.guards)
      if (!isWaived(guard, followed) && !holds(guard.holds))
        for (const owner of guard.owners) if (!followed.has(owner)) trace.disregarded.add(owner);
    const timed = (what: 'due' | 'early' | 'start'): Clock[] =>
      [...move.timings].flatMap(([clock, timing]) => (holds(timing[what]) ? clock : []));
    const [due, early, started] = [timed('due'), timed('early'), timed('start')];
    const changes = new Map(
      [...move.next]
        .map(([register, bit]) => [register, holds(bit)] as const)
        .filter(([{ bit }, value]) => value !== present(bit)),
    );
    for (const [{ bit }, value] of changes) values.set(bit, value);
    const before = running;
    running = runningNow();
    const stopped = [...before, ...started].filter((clock) => !running.includes(clock));
    trace.moments.push({ move, changes, due, early, started, stopped, running });
  }
  return trace;
}
