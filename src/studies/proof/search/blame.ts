// Finds the bounds that a trace breaks, so that the next search follows them.
import type { Clock, Group } from '../model/machine';
import type { Bound, Focus } from './focus';
import { cycleIn, timetableOf, type Cause, type Timetable } from './timetable';
import type { Trace } from './trace';

/** The bounds that cost a search most come first. A deadline costs little, and can share a search clock. */
const COSTS: readonly Bound[] = ['early', 'least', 'most'];

/** Gives whether the trace misses a deadline in its window, and the focus has changed so as to rule it out. */
export function followDeadlines(focus: Focus, trace: Trace): boolean {
  const { events, gaps } = timetableOf(trace, trace.opened, focus.groups);
  const cheap = gaps.filter(({ cause }) => !cause || cause.bound === 'most' || focus.follows(cause.clock, cause.bound));
  const causes = fewestCauses(focus, { events, gaps: cheap });
  return followAll(focus, causes) || separateMeddlers(focus, trace, causes);
}

/** The same for any bound, at any time. */
export function followAnyBounds(focus: Focus, trace: Trace): boolean {
  const causes = fewestCauses(focus, timetableOf(trace, 0, focus.groups));
  const early = causes.filter(({ clock, started }) => started < trace.opened && focus.isOnlyInWindow(clock));
  const hasFollowed = followAll(focus, causes);
  for (const { clock } of early) focus.followThroughout(clock);
  if (hasFollowed || early.length > 0 || separateMeddlers(focus, trace, causes)) return true;
  // A clock whose deadline is followed alone starts from 0, though it may share a lead with another.
  return followAll(
    focus,
    causes.map((cause) => ({ ...cause, bound: 'least' })),
  );
}

/** A group that is not followed, whose clock would run out in the trace. The slowest is likeliest to be the one that matters. */
export function overdueGroup(focus: Focus, trace: Trace, from: number): Group | undefined {
  const { events, gaps } = timetableOf(trace, from);
  const unfollowed = (cause: Cause | undefined): boolean => cause !== undefined && !focus.groups.has(cause.clock.owner);
  const known = gaps.filter(({ cause }) => !unfollowed(cause));
  const clocks = new Set(gaps.flatMap(({ cause }) => (unfollowed(cause) ? cause!.clock : [])));
  const isOverdue = (clock: Clock): boolean =>
    cycleIn(events, [...known, ...gaps.filter(({ cause }) => cause?.clock === clock)]).some(unfollowed);
  const slowest = [...clocks]
    .filter(({ most }) => most < Infinity)
    .sort((a, b) => b.most - a.most)
    .find(isOverdue);
  return (slowest ?? cycleIn(events, gaps).find(unfollowed)?.clock)?.owner;
}

function followAll(focus: Focus, causes: readonly Cause[]): boolean {
  const unfollowed = causes.filter(({ clock, bound }) => !focus.follows(clock, bound));
  for (const { clock, bound } of unfollowed) focus.follow(clock, bound);
  return unfollowed.length > 0;
}

/** Bounds that cannot all be kept, with none that is not followed yet and could be done without. */
function fewestCauses(focus: Focus, { events, gaps: all }: Pick<Timetable, 'events' | 'gaps'>): Cause[] {
  const isSame = (a: Cause, b: Cause | undefined): boolean => a.clock === b?.clock && a.bound === b.bound;
  const needed: Cause[] = [];
  let [gaps, causes] = [all, cycleIn(events, all)];
  for (;;) {
    const [dearest] = causes
      .filter((cause) => !focus.follows(cause.clock, cause.bound) && !needed.some((other) => isSame(cause, other)))
      .sort((a, b) => COSTS.indexOf(a.bound) - COSTS.indexOf(b.bound));
    if (!dearest) return causes;
    const fewer = gaps.filter(({ cause }) => !isSame(dearest, cause));
    const still = cycleIn(events, fewer);
    if (still.length > 0) [gaps, causes] = [fewer, still];
    else needed.push(dearest);
  }
}

/** Moves on the clocks that started a shared search clock again while another was waiting on it. */
function separateMeddlers(focus: Focus, { moments }: Trace, causes: readonly Cause[]): boolean {
  return causes.some(({ clock, started, ended }) => {
    const meanwhile = new Set(moments.slice(started, ended - 1).flatMap((moment) => moment.started));
    const meddlers = [...meanwhile].filter((other) => other !== clock && focus.shareSearchClock(clock, other));
    for (const meddler of meddlers) focus.separate(meddler);
    return meddlers.length > 0;
  });
}
