// Which controllers and plants can act on each other, through wires and networks.
import { splitAddress, type Address } from '../core/address';
import type { Controller } from '../core/controller';
import type { Family } from '../core/family';
import { memoize } from '../core/memoize';
import { familyOf } from '../devices/families';
import { findMember, peersOf, type Project, type Wire } from './project';

/** By a member's id, the ids at the other ends of its wires. */
type Neighbours = Map<string, Set<string>>;

const idOf = (address: Address): string => splitAddress(address).controller;

const neighboursOf = memoize((wires: readonly Wire[]) => {
  const [sources, targets]: [Neighbours, Neighbours] = [new Map(), new Map()];
  for (const wire of wires) {
    const [from, to] = [idOf(wire.from), idOf(wire.to)];
    sources.set(to, (sources.get(to) ?? new Set<string>()).add(from));
    targets.set(from, (targets.get(from) ?? new Set<string>()).add(to));
  }
  return { sources, targets };
});

function spread(project: Project, ids: readonly string[], neighbours: Neighbours): Controller[] {
  const reached = new Set(ids);
  const networks = new Set<Family>();
  const members: Controller[] = [];
  for (const id of reached) {
    const member = findMember(project, id);
    if (!member) continue;
    members.push(member);
    for (const neighbour of neighbours.get(id) ?? []) reached.add(neighbour);
    const family = familyOf(member);
    if (!family.network || networks.has(family)) continue;
    networks.add(family);
    for (const peer of peersOf(project, member)) reached.add(peer.id);
  }
  return members;
}

/** The members that these addresses or ids name, and all that can act on them. */
export function membersBehind(project: Project, addresses: readonly Address[]): Controller[] {
  return spread(project, addresses.map(idOf), neighboursOf(project.wires ?? []).sources);
}

/** The project with only what these can act on, and what is behind that. They run there as in the whole. */
export function partAround(project: Project, addresses: readonly Address[]): Project {
  const reached = spread(project, addresses.map(idOf), neighboursOf(project.wires ?? []).targets);
  return partBehind(
    project,
    reached.map(({ id }) => id),
  );
}

/** The project with only what these addresses or ids name, and what is behind that. */
export function partBehind(project: Project, addresses: readonly Address[]): Project {
  const kept = new Set(membersBehind(project, addresses).map(({ id }) => id));
  return Object.freeze({
    ...project,
    controllers: project.controllers.filter(({ id }) => kept.has(id)),
    plants: project.plants?.filter(({ id }) => kept.has(id)),
    wires: Object.freeze(project.wires?.filter(({ to }) => kept.has(idOf(to)))) as Wire[] | undefined,
  });
}
