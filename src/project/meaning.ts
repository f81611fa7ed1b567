// Edits of a controller that keep the meaning of its other values, and of those that the project holds for its points.
import { produce } from 'immer';
import { joinAddress, splitAddress } from '../core/address';
import type { Controller } from '../core/controller';
import { unitsOf } from '../core/format';
import { keepMeaning, type Consequence, type KeepOptions, type Outcome } from '../core/meaning';
import { degreesOf, type Degrees } from '../core/units';
import { familyOf, plantFamily } from '../devices/families';
import { replaceMember } from './edits';
import { requireMember } from './points';
import { membersOf, type Project } from './project';
import { withSensorsRestated } from './signed-sensors';
import { followPoints } from './site-values';

export function preferredDegrees({ temperatureUnits = '°F' }: Project): Degrees {
  return temperatureUnits;
}

/** A controller as `recipe` leaves it, and all that follows. If the recipe throws, nothing changes. */
export function withMeaning<C extends Controller>(
  controller: C,
  recipe: (draft: C) => unknown,
  options?: KeepOptions,
): Outcome<C> {
  const edited = produce(controller, (draft) => void recipe(draft as C));
  const { meaning } = familyOf(controller);
  if (!meaning) return { result: edited, consequences: [] };
  return keepMeaning(meaning, controller, edited, options) as Outcome<C>;
}

/** For counts that a file gave, which must stay: says which of those that it left alone now stand for something else. */
export function asGiven<C extends Controller>(before: C, after: C): Outcome<C> {
  const { meaning } = familyOf(before);
  const saying = meaning && keepMeaning({ ...meaning, follow: undefined }, before, after, { keep: 'counts' });
  return { result: after, consequences: saying?.consequences ?? [] };
}

/** Puts a controller's outcome into the project, whose scenarios and checkout rows follow its points. */
export function takeOutcome(project: Project, outcome: Outcome<Controller>, options?: KeepOptions): Outcome<Project> {
  const { result: member, consequences } = outcome;
  if (member === requireMember(project, member.id)) return { result: project, consequences };
  const replaced = produce(project, (draft) => replaceMember(draft, member));
  const site = followPoints(project, replaced, member.id, options);
  return { result: site.result, consequences: [...consequences, ...site.consequences] };
}

/** The member with its temperatures in these units. */
export function inDegrees<C extends Controller>(member: C, degrees: Degrees): Outcome<C> {
  let switched: Consequence[] = [];
  const recipe = (draft: C): unknown => (switched = familyOf(member).meaning?.switchDegrees?.(draft, degrees) ?? []);
  const { result, consequences } = withMeaning(member, recipe, { keep: 'values', degrees });
  return { result, consequences: [...switched, ...consequences.map(({ instead: _, ...rest }) => rest)] };
}

/** Several members as one edit. Each consequence is named with its member. */
export function convertMembers(project: Project, ids: readonly string[], degrees: Degrees): Outcome<Project> {
  const all: Consequence[] = [];
  let result = project;
  for (const id of ids) {
    const step = takeOutcome(result, inDegrees(requireMember(result, id), degrees), { keep: 'values' });
    all.push(...step.consequences.map((one) => ({ ...one, name: ids.length > 1 ? `${id} · ${one.name}` : one.name })));
    result = step.result;
  }
  return { result: withSensorsRestated(project, result), consequences: all };
}

/** The units that its temperatures are in. */
export function degreesIn(member: Controller): Set<Degrees> {
  const points = familyOf(member).points(member);
  return new Set(points.flatMap(({ format }) => degreesOf(unitsOf(format)) ?? []));
}

/** A member, and all others that wires join to it in degrees. They can only be converted together. */
export function joinedByTemperature(project: Project, id: string): string[] {
  const plants = membersOf(project).filter((member) => familyOf(member) === plantFamily);
  const carrying = new Set(
    plants.flatMap((plant) =>
      plantFamily
        .points(plant)
        .flatMap(({ address, format }) => (degreesOf(unitsOf(format)) ? joinAddress(plant.id, address) : [])),
    ),
  );
  const pairs = (project.wires ?? [])
    .filter(({ from }) => carrying.has(from))
    .map(({ from, to }) => [from, to].map((end) => splitAddress(end).controller));
  const joined = new Set([id]);
  for (const reached of joined)
    for (const pair of pairs) if (pair.includes(reached)) for (const one of pair) joined.add(one);
  return [...joined];
}
