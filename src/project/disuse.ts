import { POWER, splitAddress, type Address } from '../core/address';
import type { Disuse } from '../core/family';
import { familyOf } from '../devices/families';
import { follower, type Follow } from './follow';
import { findPoint, type SitePoint } from './points';
import { findMember, peersOf, type Project } from './project';

/** A blank place that another controller writes to is in use. */
export function disuseOf(project: Project, { controller, point }: SitePoint): Disuse | undefined {
  const family = familyOf(controller);
  const disuse = point.address === POWER ? undefined : family.disuse?.(controller, point);
  if (disuse !== 'empty' || point.terminal) return disuse;
  const fed = family
    .references(controller, peersOf(project, controller))
    .some(({ reader, controller: sender }) => sender && family.point(controller, reader)?.block === point.block);
  return fed ? undefined : disuse;
}

/** Why it is no use to name this point, if so. A setting of a block that is switched off still holds its value. */
export function uselessAt(project: Project, found: SitePoint): Disuse | undefined {
  const disuse = disuseOf(project, found);
  return disuse === 'disabled' && found.point.role === 'setting' ? undefined : disuse;
}

export function isInUse(project: Project, address: Address): boolean {
  const found = findPoint(project, address);
  return found !== undefined && !uselessAt(project, found);
}

/** As `follower`, but a point that was deleted on the way gives `undefined` too. A terminal outlasts its block. */
export function survivors(from: Project, to: Project): Follow {
  const follow = follower(from, to);
  if (from === to) return follow;
  return (address: Address) => {
    const id = splitAddress(address).controller;
    const member = findMember(from, id);
    if (member && member === findMember(to, id) && from.renumbered === to.renumbered) return address;
    const [was, moved] = [findPoint(from, address), follow(address)];
    if (!was || moved === undefined) return moved;
    // It may have gone by a name that has changed.
    const now = findPoint(to, moved) ?? findPoint(to, follow(was.address)!);
    const emptied = now && !now.point.terminal && disuseOf(to, now) === 'empty' && disuseOf(from, was) !== 'empty';
    if (!now || emptied) return undefined;
    return findPoint(to, moved) ? moved : now.address;
  };
}
