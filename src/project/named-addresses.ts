import { produce } from 'immer';
import { splitAddress, type Address } from '../core/address';
import { memoize } from '../core/memoize';
import { HOLDERS, mapAddresses } from './addresses';
import { survivors } from './disuse';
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
