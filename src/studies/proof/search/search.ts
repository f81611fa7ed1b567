// Looks for a way to a goal, following no more of the machine than the ways that it finds show it must (Clarke and
// others, 2000). Each false way adds a group or a bound, so it comes to an end.
import type { Machine, Move } from '../model/machine';
import { followAnyBounds, followDeadlines, overdueGroup } from './blame';
import { explore } from './explore';
import type { Focus } from './focus';
import type { Cone } from './paces';
import { Space } from './space';
import { cycleIn, timetableOf, type Timetable } from './timetable';
import { traceOf, type Trace } from './trace';

/** A trace that nothing that is followed rules out. */
export interface Candidate {
  trace: Trace;
  /** With the bounds of what is followed. */
  timetable: Timetable;
  /** Nothing else in the machine rules it out either. */
  isFinal: boolean;
}

export interface Search {
  machine: Machine;
  cone: Cone;
  moves: readonly Move[];
  goal: Move;
  /** It grows as the search goes on. */
  focus: Focus;
  /** Called often. It may throw to stop the search. */
  check(): void;
}

/** If it ends with no final candidate, the goal cannot be reached by these moves. */
export function* candidates(search: Search): Generator<Candidate, void> {
  const { focus } = search;
  for (let trace = likelyTrace(search); trace; trace = likelyTrace(search)) {
    const overdue = overdueGroup(focus, trace, trace.opened);
    const { events, gaps } = timetableOf(trace, 0, focus.groups);
    if (cycleIn(events, gaps).length > 0 && overdue) {
      focus.add([overdue]);
      continue;
    }
    if (followAnyBounds(focus, trace)) continue;
    const late = overdue ?? overdueGroup(focus, trace, 0);
    const missing = late ? [late] : [...trace.disregarded];
    yield { trace, timetable: timetableOf(trace, 0, focus.groups), isFinal: missing.length === 0 };
    if (missing.length === 0) return;
    focus.add(missing);
  }
}

/** A trace that neither the logic nor a deadline rules out. With none, the goal cannot be reached. */
export function likelyTrace(search: Search): Trace | undefined {
  const { focus } = search;
  for (let isFirst = true; ;) {
    const shortest = find(search, false);
    if (!shortest) return undefined;
    if (followDeadlines(focus, shortest) || followLogic(focus, shortest)) continue;
    if (shortest.contradicted.size === 0) return shortest;
    // A shortest way likes an input that is not followed, which changes at once. Of 24 zones it would take each in turn.
    const trace = (isFirst ? undefined : find(search, true)) ?? shortest;
    isFirst = false;
    if (followDeadlines(focus, trace)) continue;
    if (trace.contradicted.size === 0) return trace;
    focus.add(trace.contradicted);
  }
}

/** Follows what the trace contradicts within the programs, before any more inputs. Gives whether there was any. */
function followLogic(focus: Focus, { contradicted }: Trace): boolean {
  const inPrograms = [...contradicted].filter(({ batch }) => batch === undefined);
  focus.add(inPrograms);
  return inPrograms.length > 0;
}

function find(search: Search, isPinned: boolean): Trace | undefined {
  const space = new Space(search, isPinned);
  const legs = explore(space, search.check);
  return legs && traceOf(search, space, legs);
}
