import { produce } from 'immer';
import { splitAddress, type Address } from '../core/address';
import { memoize } from '../core/memoize';
import { familyOf } from '../devices/families';
import { HOLDERS, mapAddresses, type Mention } from './addresses';
import { disuseOf, survivors } from './disuse';
import { remapHeld } from './edits';
import { counterpart } from './follow';
import { findPoint } from './points';
import { blankProject, findMember, type Project } from './project';

/** For each holder, its addresses by controller. Most edits leave a holder's field as it was. */
const heldIn = HOLDERS.map(({ field, mentions }) => {
  const index = memoize((held: object) => {
    const byId = new Map<string, Set<Address>>();
    for (const { address } of mentions({ ...blankProject(''), [field]: held })) {
      const id = splitAddress(address).controller;
      byId.set(id, (byId.get(id) ?? new Set<Address>()).add(address));
    }
    return byId;
  });
  return (project: Project) => (project[field] ? [...index(project[field] as object)] : []);
});

/** Builds the indexes ahead of time. On a large site they would hold up the first edit. */
export function indexHeldAddresses(project: Project): void {
  for (const held of heldIn) held(project);
}

/** A file may name a point by its name. Where an edit changes that name, the point's address takes its place. */
export function withNamesFollowed(before: Project, after: Project): Project {
  const follow = survivors(before, after);
  const edited = (id: string): boolean => {
    const member = findMember(after, id);
    return member !== undefined && counterpart(member, before) !== member;
  };
  const named = heldIn.flatMap((held) => held(after)).flatMap(([id, addresses]) => (edited(id) ? [...addresses] : []));
  const moves = new Map<Address, Address>();
  for (const address of named) {
    const byName = !findPoint(after, address) && (findPoint(before, address)?.address ?? address) !== address;
    const moved = byName ? follow(address) : undefined;
    if (moved) moves.set(address, moved);
  }
  return moves.size === 0
    ? after
    : produce(after, (draft) => mapAddresses(draft, (address) => moves.get(address) ?? address));
}

/** Where an edit moves a property within its block, all that the project holds of it follows. */
export function withLayoutsFollowed(before: Project, after: Project): Project {
  const remaps = after.controllers.flatMap((now) => {
    const was = counterpart(now, before);
    const remap = was && was !== now ? familyOf(now).relocation?.(was, now) : undefined;
    return remap ? [{ id: now.id, remap }] : [];
  });
  return produce(after, (draft) => remaps.forEach(({ id, remap }) => remapHeld(draft, id, remap)));
}

/** What named an empty place in this controller, and after the edit names what has been put there. */
export function inheritedBy(before: Project, after: Project, id: string): Mention[] {
  const isEmpty = (project: Project, address: Address): boolean => {
    const found = findPoint(project, address);
    return !found || disuseOf(project, found) === 'empty';
  };
  const held = heldIn
    .flatMap((index) => index(before))
    .flatMap(([owner, addresses]) => (owner === id ? [...addresses] : []));
  const filled = new Set(held.filter((address) => isEmpty(before, address) && !isEmpty(after, address)));
  if (filled.size === 0) return [];
  return HOLDERS.flatMap(({ mentions }) => mentions(before)).filter(({ address }) => filled.has(address));
}
