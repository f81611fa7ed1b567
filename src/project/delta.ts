import { freeze } from 'immer';
import type { Controller } from '../core/controller';
import { requireMember } from './points';
import { membersOf, type Project } from './project';

/** All that a running simulation goes by. */
export const SIMULATED_PARTS = ['controllers', 'plants', 'wires', 'limits', 'rules', 'renumbered'] as const;

/** What a worker needs of an edit. A controller or plant that has not changed is given by its id alone. */
export interface ProjectDelta extends Pick<Project, 'wires' | 'limits' | 'rules' | 'renumbered'> {
  controllers: (Controller | string)[];
  plants: (Controller | string)[];
}

export function deltaOf(before: Project, after: Project): ProjectDelta {
  const known = new Set(membersOf(before));
  const shorten = (member: Controller): Controller | string => (known.has(member) ? member.id : member);
  const { controllers, plants = [], wires, limits, rules, renumbered } = after;
  return { controllers: controllers.map(shorten), plants: plants.map(shorten), wires, limits, rules, renumbered };
}

export function applyDelta(before: Project, { controllers, plants, ...rest }: ProjectDelta): Project {
  const expand = (member: Controller | string): Controller =>
    typeof member === 'string' ? requireMember(before, member) : member;
  return freeze({ ...before, ...rest, controllers: controllers.map(expand), plants: plants.map(expand) }, true);
}
