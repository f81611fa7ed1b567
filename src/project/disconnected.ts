// An input with no wire, or a setting that no bus writes, is no fault in itself. One that an edit left so may be. So the
// project lists those in `disconnected`, as problems, until each has a source again or the user says that it was meant.
import { produce } from 'immer';
import { joinAddress, type Address } from '../core/address';
import type { Controller } from '../core/controller';
import type { Finding } from '../core/finding';
import { familyOf } from '../devices/families';
import { checkMember } from './check/member';
import { unsentBy } from './dependents';
import { isInUse } from './disuse';
import { follower } from './follow';
import { findPoint, nameInSite, pointIn, usesWithin } from './points';
import { peersOf, type Project } from './project';

/** Of the points that an edit left with no source, those that are no problem otherwise, as `after` spells them. */
export function silentlyDisconnected(before: Project, after: Project, points: readonly Address[]): Address[] {
  const follow = follower(before, after);
  return points.flatMap((address) => {
    const [was, now] = [findPoint(before, address), findPoint(after, follow(address) ?? '')];
    if (!was || !now) return [];
    const isReported =
      problemsIn(after, now.controller, now.point.block) > problemsIn(before, was.controller, was.point.block);
    return isReported || !lacksSource(after, now.address) ? [] : now.address;
  });
}

function problemsIn(project: Project, member: Controller, block: string | undefined): number {
  return checkMember(project, member).filter(({ point }) => point && pointIn(member, point)?.block === block).length;
}

export function noteDisconnected(draft: Project, points: readonly Address[]): void {
  if (points.length > 0) draft.disconnected = [...new Set([...(draft.disconnected ?? []), ...points])];
}

/** A sender need not be deleted to fall silent: it may be disabled, or either end given another address or bus. */
export function withUnsentNoted(before: Project, after: Project): Project {
  const points = silentlyDisconnected(before, after, unsentBy(before, after));
  return produce(after, (draft) => noteDisconnected(draft, points));
}

/** Without the entries that have a source again, or are no longer in use. */
export function withoutReconnected(project: Project): Project {
  const left = project.disconnected?.filter((address) => lacksSource(project, address));
  if (!left || (left.length > 0 && left.length === project.disconnected?.length)) return project;
  return produce(project, (draft) => {
    if (left.length > 0) draft.disconnected = left;
    else delete draft.disconnected;
  });
}

export function checkDisconnected(project: Project): Finding[] {
  return (project.disconnected ?? []).flatMap((address, index): Finding[] => {
    if (!lacksSource(project, address)) return [];
    const { controller, point } = findPoint(project, address)!;
    const loss = point.terminal ? 'its wire was removed' : 'nothing gives it a value any more';
    const message = `${nameInSite(controller, point.name)} is disconnected: ${loss}`;
    return [{ severity: 'warning', message, path: ['disconnected', index] }];
  });
}

function lacksSource(project: Project, address: Address): boolean {
  const found = findPoint(project, address);
  if (!found || !isInUse(project, address)) return false;
  const { controller, point } = found;
  const isIt = (other: Address): boolean => findPoint(project, other)?.address === found.address;
  if (point.terminal) return !usesWithin(project, controller).some(({ how, source }) => how === 'wire' && isIt(source));
  const references = familyOf(controller).references(controller, peersOf(project, controller));
  return !references.some(({ reader }) => isIt(joinAddress(controller.id, reader)));
}
