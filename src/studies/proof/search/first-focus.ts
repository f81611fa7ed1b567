import type { Clock, Group, Move } from '../model/machine';
import type { Model } from '../model/model';
import { Focus } from './focus';
import type { Cone } from './paces';

/**
 * Where a search starts: with the points that its goal reads, the messages that carry the rule's conditions, and what
 * another search has needed. Anything would do, as a search adds what it lacks, but only one thing at a time.
 */
export function firstFocus(model: Model, cone: Cone, goal: Move, window: Clock, earlier?: Focus): Focus {
  const { machine } = model;
  const focus = earlier?.within(cone.groups, window) ?? new Focus(machine, window);
  focus.add([
    ...machine.groupsIn(goal.guards.map(({ holds }) => holds)),
    ...[...goal.timings.keys()].map(({ owner }) => owner),
  ]);
  const seeds = new Set([...seedsOf(model, window)].filter((group) => cone.groups.has(group)));
  focus.add(seeds);
  if (window.least > 1 && goal.timings.has(window)) {
    focus.follow(window, 'least');
    for (const clock of cone.clocks)
      if (seeds.has(clock.owner) && clock.most < window.least) focus.follow(clock, 'most');
  }
  return focus;
}

/** What the conditions of a window read, and the late copies of that. */
export function seedsOf({ machine, messages }: Model, window: Clock): Set<Group> {
  const read = machine.groupsIn([window.running]);
  return new Set([...read, ...messages.linesFrom(read)]);
}
