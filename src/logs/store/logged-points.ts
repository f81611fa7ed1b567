// A log outlasts edits, saves and reopenings of its project. So it notes what each point was, and finds it again by that.
import { joinAddress, splitAddress, type Address } from '../../core/address';
import type { Controller } from '../../core/controller';
import { unitsOf } from '../../core/format';
import type { Point } from '../../core/point';
import { unitsClash } from '../../core/units';
import { familyOf } from '../../devices/families';
import { remapBetween } from '../../project/follow';
import { memberUid } from '../../project/identity';
import { findPoint, pointIn } from '../../project/points';
import { membersOf, type Project } from '../../project/project';

export interface LoggedPoint {
  address: Address;
  /** Absent for a column that was no point of the project. `member` is its controller's uid. */
  was?: { member: string; name: string; units: string; location?: string };
}

export interface LoggedPoints extends Pick<Project, 'renumbered'> {
  points: LoggedPoint[];
}

export function notePoints(project: Project, addresses: readonly Address[]): LoggedPoints {
  const points = addresses.map((address): LoggedPoint => {
    const found = findPoint(project, address);
    if (!found) return { address };
    const { name, format, location } = found.point;
    const was = { member: memberUid(found.controller), name, units: unitsOf(format), location };
    return { address: found.address, was };
  });
  return { points, renumbered: project.renumbered };
}

/** Each column's address now. It has none if its point was deleted, or now has other registers or other units. */
export function findLogged({ points, renumbered }: LoggedPoints, project: Project): (Address | undefined)[] {
  const members = new Map(membersOf(project).map((member) => [memberUid(member), member]));
  const found = points.map(({ address, was }) => {
    const member = was && members.get(was.member);
    if (!member) return was ? undefined : address;
    const logged = splitAddress(address).point;
    // A project that was opened from its file no longer knows what was renumbered.
    const remap = project.renumbered && remapBetween(member, { ...project, renumbered }, project);
    const moved = remap?.(logged) ?? logged;
    const there = pointIn(member, moved);
    const point = moved === logged || was.location !== undefined ? recognised(member, there, was) : there;
    return point && !unitsClash(was.units, unitsOf(point.format)) ? joinAddress(member.id, point.address) : undefined;
  });
  const stayed = new Set(found.filter((address, column) => address === points[column]!.address));
  return found.map((address, column) => {
    const isTaken = address !== points[column]!.address && (stayed.has(address) || found.indexOf(address) < column);
    return isTaken ? undefined : address;
  });
}

/** As `findLogged`, but a column with no point gets a heading that is no address. */
export function headingsOf(logged: LoggedPoints, project: Project): Address[] {
  return findLogged(logged, project).map((now, column) => now ?? `${logged.points[column]!.address} (as it was)`);
}

function recognised(member: Controller, there: Point | undefined, was: LoggedPoint['was'] & {}): Point | undefined {
  const theOne = (matches: (point: Point) => boolean): Point | undefined => {
    const found = familyOf(member).points(member).filter(matches);
    return found.length === 1 ? found[0] : undefined;
  };
  if (was.location !== undefined)
    return there?.location === was.location ? there : theOne(({ location }) => location === was.location);
  if (there?.name === was.name || there?.terminal || !familyOf(member).numbering) return there;
  return theOne(({ name }) => name === was.name) ?? (there && inMovedBlock(member, there, was.name)) ?? there;
}

/** For a point that the family does not list: the same one of the block that has its name now. */
function inMovedBlock(member: Controller, { address, block }: Point, name: string): Point | undefined {
  if (block === undefined) return undefined;
  const family = familyOf(member);
  const found = family
    .blocks(member)
    .filter((each) => name.startsWith(each.name))
    .map((each) => pointIn(member, family.numbering!.remapOf(new Map([[block, each.address]]))(address) ?? address))
    .filter((point) => point?.name === name);
  return found.length === 1 ? found[0] : undefined;
}
