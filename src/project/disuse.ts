import type { Address } from '../core/address';
import type { Disuse } from '../core/family';
import { familyOf } from '../devices/families';
import { follower, type Follow } from './follow';
import { findPoint, type SitePoint } from './points';
import type { Project } from './project';

export function disuseOf({ controller, point }: SitePoint): Disuse | undefined {
  return familyOf(controller).disuse?.(controller, point);
}

/** Why it is no use to name this point, if so. A setting of a block that is switched off still holds its value. */
export function uselessAt(found: SitePoint): Disuse | undefined {
  const disuse = disuseOf(found);
  return disuse === 'disabled' && found.point.role === 'setting' ? undefined : disuse;
}

/** As `follower`, but a point that was deleted on the way gives `undefined` too. A terminal outlasts its block. */
export function survivors(from: Project, to: Project): Follow {
  const follow = follower(from, to);
  return (address: Address) => {
    const [was, moved] = [findPoint(from, address), follow(address)];
    if (!was || moved === undefined) return moved;
    const now = findPoint(to, moved);
    const emptied = now && !now.point.terminal && disuseOf(now) === 'empty' && disuseOf(was) !== 'empty';
    return now && !emptied ? moved : undefined;
  };
}
