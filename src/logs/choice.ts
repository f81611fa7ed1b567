// Which points there are to log.
import { joinAddress, type Address, type PointAddress } from '../core/address';
import type { Controller } from '../core/controller';
import { familyOf } from '../devices/families';
import { limitedPoints } from '../project/limits';
import { alarmPoints } from '../project/main-points';
import { canBeRead, findPoint } from '../project/points';
import type { Project } from '../project/project';

/** The terminals that it uses. A unit with no program, such as a meter, has its whole list of points. */
export function inputsAndOutputs(project: Project, controller: Controller): Address[] {
  const family = familyOf(controller);
  const listed = family.blocks(controller).length === 0 ? family.points(controller) : [];
  return loggable(project, [
    ...listed.flatMap(({ address, role, terminal }) =>
      role === 'command' || terminal?.used === false ? [] : joinAddress(controller.id, address),
    ),
    ...terminalsOf(project, controller).values(),
  ]);
}

/** The terminals that it uses, and of which a real unit gives nothing. */
export function unreadTerminals(project: Project, controller: Controller): PointAddress[] {
  return [...terminalsOf(project, controller)].flatMap(([terminal, given]) => (given ? [] : terminal));
}

/** The alarms and the points with limits of which a log can tell nothing. Those with limits come first. */
export function alarmsNotIn(project: Project, logged: ReadonlySet<Address>): Address[] {
  const alarms = project.controllers.flatMap((controller) =>
    alarmPoints(controller).map(({ point }) => joinAddress(controller.id, point.address)),
  );
  const watched = new Set([...limitedPoints(project).map(({ address }) => address), ...alarms]);
  return [...watched].filter((address) => !logged.has(address));
}

/** Each with the nearest point that a real unit gives: its reading, itself, or the value of its block. */
function terminalsOf(project: Project, controller: Controller): Map<PointAddress, Address | undefined> {
  const family = familyOf(controller);
  const values = new Map(family.blocks(controller).map(({ address, value }) => [address, value]));
  const used = family.points(controller).filter(({ terminal }) => terminal?.used);
  return new Map(
    used.map(({ address, block = '', terminal }) => {
      const nearest = [terminal!.reading, address, values.get(block)];
      return [
        address,
        loggable(
          project,
          nearest.map((point) => point && joinAddress(controller.id, point)),
        )[0],
      ];
    }),
  );
}

/** Those that a real unit gives, once each, in their canonical spelling. */
export function loggable(project: Project, addresses: readonly (Address | undefined)[]): Address[] {
  const found = addresses.flatMap((address) => (address && findPoint(project, address)) || []);
  return [...new Set(found.filter(canBeRead).map(({ address }) => address))];
}
