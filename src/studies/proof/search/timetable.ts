// When the moves of a trace can happen. Every clock's bound is a least gap between two moments, so this is a matter of
// longest paths (Bellman and Ford), and a trace that cannot happen shows as a cycle of gaps that adds up to more than 0.
import type { Clock, Group } from '../model/machine';
import type { Bound } from './focus';
import type { Trace } from './trace';

/** Event `to` comes at least `least` milliseconds after event `from`. Event 0 is power-up, and n is the nth moment. */
export interface Gap {
  from: number;
  to: number;
  least: number;
  cause?: Cause;
}

/** The bound that asks for a gap, and the moments between which its clock ran. */
export interface Cause {
  clock: Clock;
  bound: Bound;
  started: number;
  ended: number;
}

export interface Timetable {
  /** The moments, and after them the instants from which clocks with a lead count. */
  events: number;
  gaps: Gap[];
  /** From each start of a clock with a deadline to the move that it waited for. */
  waits: { from: number; to: number; clock: Clock }[];
}

/**
 * With the bounds of these groups' clocks, or of all. From a moment other than power-up, it takes the window to open
 * then, and knows of the other clocks only that they run.
 */
export function timetableOf({ window, running, moments }: Trace, from: number, groups?: ReadonlySet<Group>): Timetable {
  const table: Timetable = { events: moments.length + 1, gaps: [], waits: [] };
  const runs = new Map<Clock, { started: number; zero: number }>();
  const zeroFor = (moment: number, lead: number): number => {
    if (lead === 0) return moment;
    const zero = table.events++;
    table.gaps.push({ from: zero, to: moment, least: 0 }, { from: moment, to: zero, least: -lead });
    return zero;
  };
  const bind = (clock: Clock, bound: Bound, moment: number): void => {
    const run = runs.get(clock);
    if (!run || groups?.has(clock.owner) === false || (bound === 'most' && clock.most === Infinity)) return;
    const cause = { clock, bound, started: run.started, ended: moment };
    if (bound === 'least') table.gaps.push({ from: run.zero, to: moment, least: clock.least, cause });
    else
      table.gaps.push({ from: moment, to: run.zero, least: bound === 'most' ? -clock.most : 1 - clock.least, cause });
  };

  for (const clock of moments[from - 1]?.running ?? running)
    runs.set(clock, { started: from, zero: zeroFor(from, from === 0 || clock === window ? clock.lead : Infinity) });
  moments.forEach(({ move, due, early, started, stopped }, index) => {
    if (index < from) return;
    const moment = index + 1;
    table.gaps.push({ from: index, to: moment, least: 0 });
    for (const clock of due) bind(clock, 'least', moment);
    for (const clock of early) bind(clock, 'early', moment);
    for (const clock of new Set([...started, ...stopped])) {
      bind(clock, 'most', moment);
      const waited =
        runs.has(clock) &&
        clock.most < Infinity &&
        (due.includes(clock) || (clock.unsettles && stopped.includes(clock)));
      if (waited) table.waits.push({ from: runs.get(clock)!.started, to: moment, clock });
    }
    const zeros = new Map<object, number>();
    for (const clock of started) {
      const { phase } = move.timings.get(clock)!;
      if (!zeros.has(phase)) zeros.set(phase, zeroFor(moment, phase.lead));
      runs.set(clock, { started: moment, zero: zeros.get(phase)! });
    }
    for (const clock of stopped) runs.delete(clock);
  });
  for (const clock of runs.keys()) bind(clock, 'most', moments.length);
  return table;
}

/** The earliest time of each event, from power-up; or gaps that cannot all be kept. */
export function solve(events: number, gaps: readonly Gap[]): { times: number[] } | { cycle: Gap[] } {
  const times = new Array<number>(events).fill(0);
  const reasons = new Array<Gap | undefined>(events);
  const sweep = [...gaps, ...gaps.toReversed()];
  for (;;) {
    let moved = false;
    for (const gap of sweep) {
      if (times[gap.from]! + gap.least <= times[gap.to]!) continue;
      times[gap.to] = times[gap.from]! + gap.least;
      reasons[gap.to] = gap;
      moved = true;
    }
    if (!moved) return { times: times.map((time) => time - times[0]!) };
    const cycle = cycleAmong(reasons);
    if (cycle) return { cycle };
  }
}

/** Bounds that cannot all be kept, or none. */
export function cycleIn(events: number, gaps: readonly Gap[]): Cause[] {
  const solved = solve(events, gaps);
  return 'cycle' in solved ? solved.cycle.flatMap(({ cause }) => cause ?? []) : [];
}

function cycleAmong(reasons: readonly (Gap | undefined)[]): Gap[] | undefined {
  const visitedFrom = new Array<number | undefined>(reasons.length);
  for (let first = 0; first < reasons.length; first++) {
    let event: number | undefined = first;
    for (; event !== undefined && visitedFrom[event] === undefined; event = reasons[event]?.from)
      visitedFrom[event] = first;
    if (event === undefined || visitedFrom[event] !== first) continue;
    const cycle = [reasons[event]!];
    while (cycle.at(-1)!.from !== event) cycle.push(reasons[cycle.at(-1)!.from]!);
    return cycle;
  }
  return undefined;
}
