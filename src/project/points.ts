import { joinAddress, POWER, splitAddress, type Address, type PointAddress } from '../core/address';
import type { Controller } from '../core/controller';
import { InputError } from '../core/errors';
import type { Family } from '../core/family';
import { findNamed, unitsOf } from '../core/format';
import { memoize } from '../core/memoize';
import type { Point } from '../core/point';
import { toValue, type GivenValue, type Value } from '../core/value';
import { familyOf } from '../devices/families';
import { findMember, membersOf, peersOf, type Project, type Wire } from './project';

export interface SitePoint {
  /** In its canonical spelling. */
  address: Address;
  controller: Controller;
  point: Point;
}

const POWER_POINT: Point = {
  address: POWER,
  name: 'Power',
  label: 'Power',
  role: 'command',
  format: { kind: 'flag' },
  place: '',
  help: 'Off drops the outputs at once. On is a fresh power-up, with the settings kept.',
};

/** By name, in lower case. A name that several points have leads to none. */
const pointsByName = memoize((controller: Controller) => {
  const named = new Map<string, Point | undefined>();
  for (const point of familyOf(controller).points(controller)) {
    const name = point.name.toLowerCase();
    named.set(name, named.has(name) ? undefined : point);
  }
  return named;
});

/** By address, or else by a name that only one point has. */
export function pointIn(controller: Controller, address: PointAddress): Point | undefined {
  if (address === POWER) return POWER_POINT;
  return familyOf(controller).point(controller, address) ?? pointsByName(controller).get(address.toLowerCase());
}

export function findPoint(project: Project, address: Address): SitePoint | undefined {
  const parts = splitAddress(address);
  const controller = findMember(project, parts.controller);
  const point = controller && pointIn(controller, parts.point);
  return point && { address: joinAddress(controller.id, point.address), controller, point };
}

export function requireMember(project: Project, id: string): Controller {
  const member = findMember(project, id);
  if (!member) throw new InputError(`The project has no controller "${id}"`);
  return member;
}

export function requirePoint(project: Project, address: Address): SitePoint {
  const found = findPoint(project, address);
  if (found) return found;
  const { controller, point } = splitAddress(address);
  if (!point) throw new InputError(`"${address}" is not an address: write CONTROLLER/POINT`);
  throw new InputError(`${controller} (${requireMember(project, controller).model}) has no point "${point}"`);
}

/** The points that people look for, in the whole site. */
export const sitePoints = memoize((project: Project): SitePoint[] =>
  membersOf(project).flatMap((controller) =>
    familyOf(controller)
      .points(controller)
      .map((point) => ({ address: joinAddress(controller.id, point.address), controller, point })),
  ),
);

/** Whether going online can give it a value. A plant, a password and what only the simulation has cannot be read. */
export const canBeRead = memoize(({ controller, point }: SitePoint): boolean => {
  const { protocol } = familyOf(controller);
  return !!protocol && point !== POWER_POINT && !point.secret && (protocol.gives?.(controller, point.address) ?? true);
});

/** A point's name with its controller's id before it, unless that is the one in scope or the name already says it. */
export function nameInSite(controller: Controller, name: string, scope = ''): string {
  const said = controller.id === scope || name.startsWith(`${controller.name ?? controller.id} · `);
  return said ? name : `${controller.id} · ${name}`;
}

/** The raw value that a file or a person means by this, for this point. */
export function valueFor(point: Point | undefined, given: GivenValue): Value {
  if (typeof given !== 'string' || !point) return toValue(given);
  if (point.format.kind === 'text') return given;
  return findNamed(given, point.format)?.value ?? toValue(given);
}

/** The units in which an input terminal is driven, by hand or by a plant. */
export function driveUnits(project: Project, address: Address): string {
  const found = findPoint(project, address);
  if (!found) return '';
  const { controller, point } = found;
  const reading = point.terminal?.reading && pointIn(controller, point.terminal.reading);
  return unitsOf((reading || point).format);
}

/** One thing that depends on a point. */
export interface Use {
  /** The setting that names it, or the terminal at the other end of its wire. */
  by: Address;
  /** The point that is named. */
  source: Address;
  how: 'reads' | 'writes' | 'wire';
}

/** By the id of the controller that is named. */
type UseIndex = Map<string, Use[]>;

function addUse(index: UseIndex, id: string, use: Use): void {
  if (!index.get(id)?.push(use)) index.set(id, [use]);
}

const wireUses = memoize((wires: readonly Wire[]): UseIndex => {
  const index: UseIndex = new Map();
  for (const { from, to } of wires) {
    addUse(index, splitAddress(from).controller, { by: to, source: from, how: 'wire' });
    addUse(index, splitAddress(to).controller, { by: from, source: to, how: 'wire' });
  }
  return index;
});

/** References stay within a family, so each is indexed when first asked for. */
const indexesOf = memoize((_project: Project) => new Map<Family, UseIndex>());

function referenceUses(project: Project, family: Family): UseIndex {
  const indexes = indexesOf(project);
  if (indexes.has(family)) return indexes.get(family)!;
  const index: UseIndex = new Map();
  for (const member of membersOf(project).filter((each) => familyOf(each) === family)) {
    const references = family.references(member, peersOf(project, member));
    for (const { reader, source, controller = member.id, writes } of references)
      addUse(index, controller, {
        by: joinAddress(member.id, reader),
        source: joinAddress(controller, source),
        how: writes ? 'writes' : 'reads',
      });
  }
  indexes.set(family, index);
  return index;
}

/** Every reference and wire that names a point of this controller, its own among them. */
export function usesWithin(project: Project, controller: Controller): Use[] {
  const indexes = [referenceUses(project, familyOf(controller)), wireUses(project.wires ?? [])];
  return indexes.flatMap((index) => index.get(controller.id) ?? []);
}

/** What depends on a point, on any point of a block (`ahu/PID-00`), or on a controller (`ahu`) from outside it. */
export function usedBy(project: Project, address: Address): Use[] {
  const { controller: id, point: target } = splitAddress(address);
  const controller = findMember(project, id);
  if (!controller) return [];
  const uses = usesWithin(project, controller);
  if (!target) return uses.filter(({ by }) => splitAddress(by).controller !== id);
  const canonical = pointIn(controller, target)?.address ?? target;
  return uses.filter(({ source }) => {
    const point = pointIn(controller, splitAddress(source).point);
    return source === address || point?.address === canonical || point?.block === target;
  });
}
