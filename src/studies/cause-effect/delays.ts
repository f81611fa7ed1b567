import { joinAddress, type Address } from '../../core/address';
import { familyOf } from '../../devices/families';
import { findPoint } from '../../project/points';
import { peersOf, type Project } from '../../project/project';

/** The most that the timers add up to along any one path through the programs and wires, in milliseconds. */
export function longestChainOfDelays(project: Project): number {
  const delays = new Map<Address, number>();
  const sources = new Map<Address, Address[]>();
  const link = (reader: Address, source: Address): void => {
    if (!sources.get(reader)?.push(source)) sources.set(reader, [source]);
  };
  for (const member of project.controllers) {
    const family = familyOf(member);
    if (!family.delays) continue;
    for (const [point, delay] of family.delays(member)) delays.set(joinAddress(member.id, point), delay);
    for (const { reader, source, controller = member.id } of family.references(member, peersOf(project, member)))
      link(joinAddress(member.id, reader), joinAddress(controller, source));
  }
  const canonical = (address: Address): Address => findPoint(project, address)?.address ?? address;
  for (const { from, to } of project.wires ?? []) link(canonical(to), canonical(from));

  const chains = new Map<Address, number>();
  function chainTo(address: Address): number {
    if (chains.has(address)) return chains.get(address)!;
    chains.set(address, 0); // So that a loop is followed once round.
    const chain = (delays.get(address) ?? 0) + Math.max(0, ...(sources.get(address) ?? []).map(chainTo));
    chains.set(address, chain);
    return chain;
  }
  return [...delays.keys()].reduce((longest, address) => Math.max(longest, chainTo(address)), 0);
}
