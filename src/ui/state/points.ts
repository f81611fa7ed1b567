import { createContext, useContext, useMemo } from 'react';
import { joinAddress, splitAddress, type Address, type PointAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import type { Point } from '../../core/point';
import type { Value } from '../../core/value';
import { familyOf } from '../../devices/families';
import { findPoint, pointIn, requireMember, valueFor } from '../../project/points';
import { findMember } from '../../project/project';
import { contributions } from './extensions';
import { editValues, type ValueEditOptions } from './meaning';
import { inspectPoint } from './panels';
import { usePreferences } from './preferences';
import { edit, getProject, useProject, type EditOptions } from './project';
import { revealField } from './reveal';
import { navigate, type Route } from './route';

/** The id of the controller that `point` props are relative to. The shell provides it around each view. */
export const ControllerScope = createContext('');

/** A point of the controller in scope, or any point of the site. */
export type PointRef = { point: PointAddress; address?: never } | { address: Address; point?: never };

export function useAddress({ point, address }: PointRef): Address {
  const scope = useContext(ControllerScope);
  return address ?? joinAddress(scope, point);
}

/** A controller or plant: by default the one in scope. */
export function useController<C extends Controller = Controller>(id?: string): C | undefined {
  const scope = useContext(ControllerScope);
  return useProject((project) => findMember(project, id ?? scope)) as C | undefined;
}

interface Resolved {
  /** As it was given. */
  address: Address;
  controller?: Controller;
  /** Absent if there is no such point. */
  point?: Point;
}

export function usePoint(ref: PointRef): Resolved {
  const address = useAddress(ref);
  const controller = useController(splitAddress(address).controller);
  return useMemo(
    () => ({ address, controller, point: controller && pointIn(controller, splitAddress(address).point) }),
    [address, controller],
  );
}

/** An edit of one controller. */
export function editController<C extends Controller>(
  controller: C | string,
  label: string,
  recipe: (draft: C) => unknown,
  options?: EditOptions,
): void {
  const id = typeof controller === 'string' ? controller : controller.id;
  edit(label, (draft) => recipe(requireMember(draft, id) as C), options);
}

/** Changes one setting in the project, and other values keep their meaning. Throws an `InputError` if it does not fit. */
export function setSetting(address: Address, value: Value, options?: ValueEditOptions): void {
  const { controller: id, point: given } = splitAddress(address);
  const point = findPoint(getProject(), address)?.point;
  const at = point?.address ?? given;
  const recipe = (draft: Controller): unknown => familyOf(draft).configure(draft, at, valueFor(point, value));
  editValues(id, `Change ${point?.label ?? address}`, recipe, { given: [at], ...options });
}

export function setWatched(address: Address, watched: boolean): void {
  edit(watched ? 'Watch a point' : 'Stop watching a point', (draft) => {
    const others = (draft.watch ?? []).filter((other) => other !== address);
    draft.watch = watched ? [...others, address] : others;
  });
  if (watched) usePreferences.setState({ watchList: true });
}

/** The site page that edits this field of the project file. */
export function pageEditing(field: string): string | undefined {
  return contributions('sitePages').find(({ edits }) => edits?.includes(field))?.id;
}

/** Where a point, a block or a controller is shown. */
export function routeTo(address: Address): Route | undefined {
  const parts = splitAddress(address);
  const controller = findMember(getProject(), parts.controller);
  if (!controller) return undefined;
  const family = familyOf(controller);
  if (!parts.point) return { controller: controller.id, place: '' };
  const target = pointIn(controller, parts.point) ?? family.blocks(controller).find((b) => b.address === parts.point);
  return target && { controller: controller.id, place: target.place };
}

/** Opens the point's view, and puts the focus on its field. */
export function goToPoint(address: Address): void {
  const route = routeTo(address) ?? routeTo(splitAddress(address).controller);
  if (!route) return;
  navigate(route);
  const found = findPoint(getProject(), address);
  if (!found) return;
  inspectPoint(found.address);
  revealField(found.address);
}
