// Which points there are to log.
import { joinAddress, type Address, type PointAddress } from '../core/address';
import type { Controller } from '../core/controller';
import { familyOf } from '../devices/families';
import { canBeRead, findPoint } from '../project/points';
import type { Project } from '../project/project';

/**
 * The terminals that it uses, each by the nearest point that a real unit gives: its reading, itself, or the value of its
 * block. A unit with no terminals, such as a meter, has only its list of points.
 */
export function inputsAndOutputs(project: Project, controller: Controller): Address[] {
  const family = familyOf(controller);
  const points = family.points(controller);
  const values = new Map(family.blocks(controller).map(({ address, value }) => [address, value]));
  const given = (candidates: (PointAddress | undefined)[]): Address[] =>
    loggable(
      project,
      candidates.map((point) => point && joinAddress(controller.id, point)),
    );
  const terminals = points.flatMap(({ address, block = '', terminal }) =>
    terminal?.used ? given([terminal.reading, address, values.get(block)]).slice(0, 1) : [],
  );
  if (terminals.length > 0) return [...new Set(terminals)];
  return given(points.flatMap(({ address, role, terminal }) => (terminal || role === 'command' ? [] : address)));
}

/** Those that a real unit gives, once each, in their canonical spelling. */
export function loggable(project: Project, addresses: readonly (Address | undefined)[]): Address[] {
  const found = addresses.flatMap((address) => (address && findPoint(project, address)) || []);
  return [...new Set(found.filter(canBeRead).map(({ address }) => address))];
}
