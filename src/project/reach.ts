import { splitAddress } from '../core/address';
import type { Controller } from '../core/controller';
import { memoize } from '../core/memoize';
import { familyOf } from '../devices/families';
import { inScenario } from './addresses';
import { findMember, peersOf, type Project, type Scenario, type Wire } from './project';

const idOf = (address: string): string => splitAddress(address).controller;

/** For each controller or plant, the ids of those whose outputs are wired to it. */
const wiredInto = memoize((wires: readonly Wire[]) => {
  const sources = new Map<string, Set<string>>();
  for (const { from, to } of wires) sources.set(idOf(to), (sources.get(idOf(to)) ?? new Set<string>()).add(idOf(from)));
  return sources;
});

/** The controllers and plants that a scenario names, and all that can act on them through wires and networks. */
export function membersBehind(project: Project, scenario: Scenario): Controller[] {
  const named = inScenario(scenario).map(({ address }) => address);
  const sources = wiredInto(project.wires ?? []);
  const ids = new Set(named.map(idOf));
  const networked = new Set<string>();
  const members: Controller[] = [];
  for (const id of ids) {
    const member = findMember(project, id);
    if (!member) continue;
    members.push(member);
    for (const source of sources.get(id) ?? []) ids.add(source);
    const family = familyOf(member);
    if (!family.network || networked.has(family.id)) continue;
    networked.add(family.id);
    for (const peer of peersOf(project, member)) ids.add(peer.id);
  }
  return members;
}
