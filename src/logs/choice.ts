// Which points there are to log.
import { joinAddress, type Address } from '../core/address';
import type { Controller } from '../core/controller';
import { familyOf } from '../devices/families';
import { canBeRead, findPoint } from '../project/points';
import type { Project } from '../project/project';

/** The terminals that it uses, in engineering units. A unit with none, such as a meter, has only its list of points. */
export function inputsAndOutputs(project: Project, controller: Controller): Address[] {
  const points = familyOf(controller).points(controller);
  const chosen = points.some(({ terminal }) => terminal?.used)
    ? points.flatMap(({ address, terminal }) => (terminal?.used ? (terminal.reading ?? address) : []))
    : points.flatMap(({ address, role, terminal }) => (terminal || role === 'command' ? [] : address));
  return loggable(
    project,
    chosen.map((point) => joinAddress(controller.id, point)),
  );
}

/** Those that a real unit gives, once each, in their canonical spelling. */
export function loggable(project: Project, addresses: readonly (Address | undefined)[]): Address[] {
  const found = addresses.flatMap((address) => (address && findPoint(project, address)) || []);
  return [...new Set(found.filter(canBeRead).map(({ address }) => address))];
}
