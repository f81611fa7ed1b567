import type { PointAddress } from '../core/address';
import type { Value } from '../core/value';
import { familyOf } from '../devices/families';
import { counterpart } from '../project/follow';
import type { Project } from '../project/project';
import { goesOnAs, type Member } from './running-devices';

/** What a device that has to start again gets from the one before it. */
export interface Handover {
  powered: boolean;
  inputs: [PointAddress, Value][];
}

/** For each member that this edit will start again, by its id afterwards. */
export function handoversOf(members: Iterable<Member>, edited: Project): Map<string, Handover> {
  const handovers = new Map<string, Handover>();
  for (const { controller, actor, powered } of members) {
    const successor = counterpart(controller, edited);
    if (!successor || goesOnAs(controller, successor)) continue;
    const family = familyOf(controller);
    const inputs = family
      .points(controller)
      .filter(({ address, terminal }) => terminal?.direction === 'input' && family.point(successor, address))
      .map(({ address }): [PointAddress, Value] => [address, actor.running.probe(address)()]);
    handovers.set(successor.id, { powered, inputs });
  }
  return handovers;
}
