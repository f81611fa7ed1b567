// Before two projects are compared, one is given the other's ids and numbering, so that a rename is one difference.
import { produce } from 'immer';
import { joinAddress, splitAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import { InputError } from '../../core/errors';
import type { Moves } from '../../core/family';
import { familyOf } from '../../devices/families';
import { mapAddresses } from '../addresses';
import { renumber } from '../edits';
import { asExchange, counterpart, movesBetween } from '../follow';
import { requireMember } from '../points';
import { blankProject, membersOf, type Project } from '../project';
import { compareMembers, type Difference } from './compare';
import { pairMembers } from './pair-members';

export interface Aligned {
  /** The left project, with the ids and the addresses of the right. */
  project: Project;
  /** What that took. */
  differences: Difference[];
}

export function align(left: Project, right: Project): Aligned {
  const pairs = pairMembers(left, right);
  const ids = newIds(left, pairs);
  const differences: Difference[] = [];
  const project = produce(left, (draft) => {
    for (const member of membersOf(left)) {
      const other = pairs.get(member);
      if (!other) continue;
      const controller = other.id;
      if (member.id !== controller) differences.push({ controller, name: 'Id', left: member.id, right: controller });
      if (member === other || familyOf(member) !== familyOf(other) || !familyOf(member).numbering) continue;
      const noted = counterpart(member, right) === other ? movesBetween(member, left, right) : new Map();
      const moves = bestMoves(member, other, [noted, movesByName(member, other)]);
      if (moves.size === 0) continue;
      renumber(draft, member.id, moves);
      differences.push(...describeMoves(member, other, moves));
    }
    if (ids.size === 0) return;
    for (const member of membersOf(draft)) member.id = ids.get(member.id) ?? member.id;
    mapAddresses(draft, (address) => {
      const { controller, point } = splitAddress(address);
      return ids.has(controller) ? joinAddress(ids.get(controller)!, point) : address;
    });
  });
  return { project, differences };
}

/** One that is gone has to make way, if another now has its id. */
function newIds(left: Project, pairs: ReadonlyMap<Controller, Controller>): Map<string, string> {
  const taken = new Set([...pairs.values()].map(({ id }) => id));
  const idOf = (member: Controller): string =>
    pairs.get(member)?.id ?? (taken.has(member.id) ? `${member.id} (deleted)` : member.id);
  return new Map(membersOf(left).flatMap((member) => (idOf(member) === member.id ? [] : [[member.id, idOf(member)]])));
}

/** A file does not say what was renumbered, but a block that has kept its name and its kind is the same block. */
function movesByName(member: Controller, other: Controller): Moves {
  const [were, are] = [member, other].map((side) => {
    const addresses = new Map<string, string | undefined>();
    for (const { kind, name, address } of familyOf(side).blocks(side))
      addresses.set(`${kind} ${name}`, addresses.has(`${kind} ${name}`) ? undefined : address);
    return addresses;
  });
  const moves = new Map<string, string>();
  for (const [name, from] of were!) {
    const to = are!.get(name);
    if (from && to && from !== to) moves.set(from, to);
  }
  const remap = familyOf(member).numbering!.remapOf(moves);
  return asExchange(new Map([...moves].filter(([from, to]) => remap(from) === to)));
}

/** The moves that leave the fewest differences, which may be none: a table can have been replaced since. */
function bestMoves(member: Controller, other: Controller, candidates: readonly Moves[]): Moves {
  const tried = [new Map<string, string>(), ...candidates.filter(({ size }) => size > 0)];
  if (tried.length === 1) return tried[0]!;
  const counts = tried.map((moves) => {
    try {
      const alone = produce({ ...blankProject(''), controllers: [member] }, (draft) =>
        renumber(draft, member.id, moves),
      );
      return compareMembers(other.id, { ...requireMember(alone, member.id), id: other.id }, other).length;
    } catch (error) {
      if (error instanceof InputError) return Infinity;
      throw error;
    }
  });
  return tried[counts.indexOf(Math.min(...counts))]!;
}

function describeMoves(member: Controller, other: Controller, moves: Moves): Difference[] {
  const nameAt = (side: Controller, address: string): string | undefined => {
    const family = familyOf(side);
    const block = family.blocks(side).find((each) => each.address === address);
    const point = family.point(side, block?.value ?? address);
    return point && family.disuse?.(side, point) !== 'empty' ? (block ?? point).name : undefined;
  };
  return [...moves].flatMap(([left, right]) => {
    const name = nameAt(member, left) && nameAt(other, right);
    return name ? { controller: other.id, name: `${name} · Address`, left, right } : [];
  });
}
