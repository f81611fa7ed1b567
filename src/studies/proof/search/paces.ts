// The runs that a search may try. A counterexample is best a calm one, which does not hang on a race. A proof needs all.
import { FALSE, not, type Bit } from '../model/gates';
import { concerns, functionsOf, type Clock, type Group, type Guard, type Machine, type Move } from '../model/machine';

/** The part of a machine that a goal depends on. */
export interface Cone {
  groups: Set<Group>;
  clocks: Clock[];
  /** As the machine has them: the field's first. */
  moves: Move[];
}

export function coneOf(machine: Machine, goal: Move): Cone {
  const groups = new Set([
    ...machine.groupsIn(goal.guards.map(({ holds }) => holds)),
    ...[...goal.timings.keys()].map(({ owner }) => owner),
  ]);
  for (let size = 0; size < groups.size;) {
    size = groups.size;
    for (const { needs, tiedBy } of groups)
      for (const needed of [...needs, ...(tiedBy ? [tiedBy] : [])]) groups.add(needed);
    const read = movesWithin(machine, groups).flatMap(functionsOf);
    for (const group of machine.groupsIn(read)) groups.add(group);
  }
  const moves = movesWithin(machine, groups);
  return { groups, moves, clocks: machine.clocks.filter(({ owner }) => groups.has(owner)) };
}

/** While any of these fails, the site has not settled. */
export function settled({ clocks }: Cone): Guard[] {
  return clocks.flatMap(({ unsettles, running, owner }) => (unsettles ? { holds: not(running), owners: [owner] } : []));
}

/**
 * In a calm run the field changes only when the site has settled, and only inputs that travel together change together.
 * Their messages then arrive together, and what is opaque stays at 0.
 */
export function calmMoves(machine: Machine, cone: Cone): Move[] {
  return cone.moves.flatMap((move) => {
    const [choices, isField] = [[...move.choices], move === cone.moves[0]];
    const barring = (isBarred: (group: Group) => boolean): Move =>
      withChoicesFalse(
        machine,
        move,
        choices.flatMap(([choice, group]) => (group.opaque || isBarred(group) ? choice : [])),
      );
    if (move.actors) return barring(() => false);
    return [...new Set(choices.flatMap(([, { batch }]) => batch ?? []))].map((batch) => {
      const alone = barring((group) => group.batch !== undefined && group.batch !== batch);
      const members = [...new Set(choices.map(([, group]) => group))].filter((group) => group.batch === batch);
      const calm = isField ? settled(cone) : members.flatMap((group) => calmArrival(machine, cone, group));
      return { ...alone, actors: members, guards: [...alone.guards, ...calm] };
    });
  });
}

/** A copy that stands for its field input changes when that would. */
function calmArrival({ gates }: Machine, cone: Cone, group: Group): Guard[] {
  const { calm, choices, tiedBy } = group;
  if (!tiedBy) return calm.map((holds) => ({ holds, owners: [group] }));
  const changes = gates.or(...choices);
  return settled(cone).map(({ holds, owners }) => ({
    holds: gates.implies(changes, holds),
    owners: [group, ...owners],
    waivedBy: tiedBy,
  }));
}

function movesWithin({ moves }: Machine, groups: ReadonlySet<Group>): Move[] {
  return moves
    .filter((move) => concerns(move, groups))
    .map((move) => ({
      ...move,
      next: new Map([...move.next].filter(([{ group }]) => groups.has(group))),
      guards: move.guards.filter(({ owners }) => owners.every((owner) => groups.has(owner))),
      timings: new Map([...move.timings].filter(([{ owner }]) => groups.has(owner))),
      choices: new Map([...move.choices].filter(([, group]) => groups.has(group))),
    }));
}

function withChoicesFalse({ gates }: Machine, move: Move, choices: readonly Bit[]): Move {
  const fix = gates.substituting(new Map(choices.map((choice) => [choice, FALSE])));
  const fixed = (guards: readonly Guard[]): Guard[] =>
    guards.map(({ holds, owners }) => ({ holds: fix(holds), owners }));
  const next = [...move.next].map(([register, bit]) => [register, fix(bit)] as const);
  const timings = [...move.timings].map(
    ([clock, { due, early, start, phase }]) =>
      [clock, { due: fix(due), early: fix(early), start: fix(start), phase }] as const,
  );
  return {
    ...move,
    next: new Map(next.filter(([register, bit]) => bit !== register.bit)),
    guards: fixed(move.guards),
    timings: new Map(timings),
    rest: move.rest && { ...move.rest, still: fixed(move.rest.still) },
  };
}
