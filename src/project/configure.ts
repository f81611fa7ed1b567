import { splitAddress, type Address } from '../core/address';
import { InputError } from '../core/errors';
import type { GivenValue } from '../core/value';
import { familyOf } from '../devices/families';
import { pointIn, requireMember, valueFor } from './points';
import type { Project } from './project';

/** Stores a setting. Returns false for a point that is not stored, such as a field input. */
export function configure(draft: Project, address: Address, given: GivenValue): boolean {
  const parts = splitAddress(address);
  if (!parts.point) throw new InputError(`"${address}" is not an address: write CONTROLLER/POINT`);
  const controller = requireMember(draft, parts.controller);
  const point = pointIn(controller, parts.point);
  return familyOf(controller).configure(controller, point?.address ?? parts.point, valueFor(point, given));
}
