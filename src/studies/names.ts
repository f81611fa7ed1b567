import { joinAddress, type Address, type PointAddress } from '../core/address';
import type { Controller } from '../core/controller';
import { familyOf } from '../devices/families';
import { findPoint, nameInSite } from '../project/points';
import { peersOf, type Project } from '../project/project';

/** "ahu · Supply fan", or the address if there is no such point. */
export function nameOf(project: Project, address: Address): string {
  const found = findPoint(project, address);
  return found ? nameInSite(found.controller, found.point.name) : address;
}

/** "ahu · Air handler · ASIC/2-7540" */
export function titleOf({ id, name, model }: Controller): string {
  return [id, name, model].filter(Boolean).join(' · ');
}

/** For each setting whose value is a reference, the name of what it points at. */
export function sourceNames(project: Project, controller: Controller): Map<PointAddress, string> {
  const family = familyOf(controller);
  const names = new Map<PointAddress, string>();
  for (const { reader, source, controller: owner } of family.references(controller, peersOf(project, controller))) {
    if (family.point(controller, reader)?.format.kind !== 'reference') continue;
    const name = owner ? nameOf(project, joinAddress(owner, source)) : family.point(controller, source)?.name;
    if (name) names.set(reader, name);
  }
  return names;
}
