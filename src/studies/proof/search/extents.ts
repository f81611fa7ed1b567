// How much of a goal's cone to follow at once, where there is no trace to tell what is missing.
import type { Clock, Group } from '../model/machine';
import type { Model } from '../model/model';
import { seedsOf } from './first-focus';
import type { Cone } from './paces';

/** The smallest first: the ways from a window's conditions to the goal, then the whole programs, then all their inputs. */
export function extentsOf(model: Model, cone: Cone, window: Clock): Set<Group>[] {
  const seeds = new Set([...seedsOf(model, window)].filter((group) => cone.groups.has(group)));
  const ways = reachedFrom(model, cone, seeds);
  const extents = [ways, new Set([...ways, ...programsIn(model, cone)]), cone.groups];
  return extents.filter(({ size }, place) => size !== extents[place - 1]?.size);
}

function reachedFrom({ machine }: Model, { groups, moves }: Cone, seeds: ReadonlySet<Group>): Set<Group> {
  const readers = new Map([...groups].map((group): [Group, Group[]] => [group, []]));
  for (const group of groups) {
    const next = moves.flatMap((move) => group.registers.flatMap((register) => move.next.get(register) ?? []));
    for (const read of [...machine.groupsIn(next), ...group.needs, group.tiedBy ?? group])
      readers.get(read)?.push(group);
  }
  const reached = new Set(seeds);
  for (const group of reached) for (const reader of readers.get(group)!) reached.add(reader);
  return reached;
}

/** All but the field inputs and their late copies. */
export function programsIn({ field, messages }: Model, { groups }: Cone): Group[] {
  const inputs = new Set([
    ...[...field.controls.values()].map(({ registers }) => registers[0]!.group),
    ...messages.copies.flatMap(({ control, group, line }) => (control ? [group, line] : [])),
  ]);
  return [...groups].filter((group) => !inputs.has(group) && !inputs.has(group.beside ?? group));
}
