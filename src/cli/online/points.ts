import { joinAddress, splitAddress, type Address } from '../../core/address';
import type { Controller } from '../../core/controller';
import type { Point } from '../../core/point';
import { familyOf } from '../../devices/families';
import type { Project } from '../../project/project';
import { EXIT, oneLine, Stop } from '../files';

export interface NamedPoint {
  /** As the command line spelled it. */
  address: Address;
  controller: Controller;
  point: Point;
}

export function isReadByRequests(controller: Controller): boolean {
  return familyOf(controller).protocol?.driver !== undefined;
}

export function requireController(project: Project, id: string): Controller {
  const controller = project.controllers.find((each) => each.id === id);
  if (controller) return controller;
  const ids = project.controllers.map((each) => each.id).join(', ') || 'none';
  throw new Stop(oneLine(`The project has no controller "${id}". It has: ${ids}.`), EXIT.wrongCall);
}

/** Each is a point's address, or a controller's id for all of its points. With none, all that requests can read. */
export function pointsNamed(project: Project, given: readonly string[]): NamedPoint[] {
  const names = given.length > 0 ? new Set(given) : project.controllers.filter(isReadByRequests).map(({ id }) => id);
  return [...names].flatMap((name) =>
    name.includes('/') ? pointAt(project, name) : pointsOf(requireController(project, name)),
  );
}

function pointsOf(controller: Controller): NamedPoint[] {
  return familyOf(controller)
    .points(controller)
    .filter(({ secret }) => !secret)
    .map((point) => ({ address: joinAddress(controller.id, point.address), controller, point }));
}

function pointAt(project: Project, address: Address): NamedPoint {
  const parts = splitAddress(address);
  const controller = requireController(project, parts.controller);
  const point = familyOf(controller).point(controller, parts.point);
  if (!point) throw new Stop(oneLine(`${controller.id} has no point "${parts.point}".`), EXIT.wrongCall);
  return { address, controller, point };
}
