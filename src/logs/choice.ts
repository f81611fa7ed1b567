// Which points there are to log.
import { joinAddress, type Address, type PointAddress } from '../core/address';
import type { Controller } from '../core/controller';
import { familyOf } from '../devices/families';
import { limitedPoints } from '../project/limits';
import { alarmPoints } from '../project/main-points';
import { canBeRead, findPoint, type SitePoint } from '../project/points';
import type { Project } from '../project/project';
import { checksOf, validRules } from '../project/rules';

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

/** Those that a real unit gives. */
export function alarmsOf(project: Project, controller: Controller): Address[] {
  return loggable(project, alarmAddresses(controller));
}

/** The value of each block in use. With them, replay knows the state of timers, latches and loops from the start. */
export function blockValues(project: Project, controller: Controller): Address[] {
  const family = familyOf(controller);
  const terminals = new Set(inputsAndOutputs(project, controller));
  const values = family.blocks(controller).flatMap(({ value }) => {
    const point = value && family.point(controller, value);
    return point && !family.disuse?.(controller, point) ? joinAddress(controller.id, point.address) : [];
  });
  return loggable(project, values).filter((address) => !terminals.has(address));
}

export function pointsOfLimitsAndRules(project: Project): Address[] {
  const checks = [...limitedPoints(project), ...validRules(project).flatMap(checksOf)];
  return loggable(
    project,
    checks.map(({ address }) => address),
  );
}

/** The alarms and the points with limits of which a log can tell nothing. Those with limits come first. */
export function alarmsNotIn(project: Project, logged: ReadonlySet<Address>): Address[] {
  const limited = limitedPoints(project).map(({ address }) => address);
  const watched = new Set([...limited, ...project.controllers.flatMap(alarmAddresses)]);
  return [...watched].filter((address) => !logged.has(address));
}

/** For a terminal that a real unit does not give: the nearest point that it does. */
export function readInstead(project: Project, { controller, point }: SitePoint): Address | undefined {
  return point.terminal && terminalsOf(project, controller).get(point.address);
}

function alarmAddresses(controller: Controller): Address[] {
  return alarmPoints(controller).map(({ point }) => joinAddress(controller.id, point.address));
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
