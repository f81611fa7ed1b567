// What was renamed and renumbered between any two versions of a project, in either direction.
import { joinAddress, splitAddress, type Address } from '../core/address';
import type { Controller } from '../core/controller';
import type { Moves, Remap } from '../core/family';
import { memoize } from '../core/memoize';
import type { GivenValue } from '../core/value';
import { familyOf } from '../devices/families';
import { memberUid } from './identity';
import { findMember, membersOf, type Project } from './project';

/** Gives the address of a controller, a block or a point in the other version. `undefined` if its controller is not there. */
export type Follow = (address: Address) => Address | undefined;

const membersByUid = memoize(
  (project: Project) => new Map(membersOf(project).map((member) => [memberUid(member), member])),
);

/** The same controller or plant in another version of its project. */
export function counterpart(member: Controller, other: Project): Controller | undefined {
  const found = membersByUid(other).get(memberUid(member));
  return found && familyOf(found) === familyOf(member) ? found : undefined;
}

export function follower(from: Project, to: Project): Follow {
  if (from === to) return (address) => address;
  const remaps = new Map<Controller, Remap | undefined>();
  return (address) => {
    const { controller: id, point } = splitAddress(address);
    const member = findMember(from, id);
    const there = member && counterpart(member, to);
    if (!there || !point) return there?.id;
    if (!remaps.has(member)) remaps.set(member, remapBetween(member, from, to));
    return joinAddress(there.id, remaps.get(member)?.(point) ?? point);
  };
}

/** A value that is written to an address of `from`, as `to` spells it. It differs only where it is a reference. */
export function followValue(from: Project, to: Project, address: Address, value: GivenValue): GivenValue {
  const { controller: id, point } = splitAddress(address);
  const member = findMember(from, id);
  const remap = member && remapBetween(member, from, to);
  return (remap && familyOf(member).remapValue?.(member, point, value, remap)) ?? value;
}

/** Whether any address of one version may be spelt otherwise in the other. */
export function addressesMoved(from: Project, to: Project): boolean {
  const renamed = (member: Controller): boolean => (counterpart(member, to) ?? member).id !== member.id;
  return from.renumbered !== to.renumbered || membersOf(from).some(renamed);
}

/** For addresses within one controller. `undefined` if none of its blocks has moved. */
export function remapBetween(member: Controller, from: Project, to: Project): Remap | undefined {
  const moves = movesBetween(member, from, to);
  return moves.size > 0 ? familyOf(member).numbering?.remapOf(moves) : undefined;
}

export function movesBetween(member: Controller, from: Project, to: Project): Moves {
  return inTurn(reversed(movesSoFar(member, from)), movesSoFar(member, to));
}

/** Notes in a draft that these blocks of a member have moved. */
export function noteMoves(draft: Project, member: Controller, moves: Moves): void {
  const all = inTurn(movesSoFar(member, draft), asExchange(moves));
  (draft.renumbered ??= {})[memberUid(member)] = [...all];
}

function movesSoFar(member: Controller, { renumbered = {} }: Project): Moves {
  const uid = memberUid(member);
  return new Map(Object.hasOwn(renumbered, uid) ? renumbered[uid] : []);
}

function reversed(moves: Moves): Moves {
  return new Map([...moves].map(([from, to]) => [to, from]));
}

function inTurn(first: Moves, second: Moves): Moves {
  const both = [...new Set([...first.keys(), ...second.keys()])].map((start): [string, string] => {
    const between = first.get(start) ?? start;
    return [start, second.get(between) ?? between];
  });
  return new Map(both.filter(([from, to]) => from !== to));
}

/** A block that moves to an empty address changes places with that emptiness, so that every move can be reversed. */
export function asExchange(moves: Moves): Moves {
  const back = reversed(moves);
  const exchange = new Map(moves);
  for (const filled of moves.values()) {
    if (moves.has(filled)) continue;
    let vacated = filled;
    while (back.has(vacated)) vacated = back.get(vacated)!;
    exchange.set(filled, vacated);
  }
  return exchange;
}

/** A copy with its keys followed. Those that lead nowhere are left out. */
export function followKeys<V>(held: Iterable<readonly [Address, V]>, follow: Follow): Map<Address, V> {
  const followed = new Map<Address, V>();
  for (const [address, value] of held) {
    const moved = follow(address);
    if (moved !== undefined) followed.set(moved, value);
  }
  return followed;
}
