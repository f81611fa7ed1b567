import type { Address } from '../../../core/address';
import { InputError } from '../../../core/errors';
import { findPoint, type SitePoint } from '../../../project/points';
import type { Project, Wire } from '../../../project/project';
import { nameOf } from '../../../studies/names';
import { edit, getProject } from '../../state/project';

export const isOutput = ({ point }: SitePoint): boolean => point.terminal?.direction === 'output';
export const isInput = ({ point }: SitePoint): boolean => point.terminal?.direction === 'input';

/** Adds a wire, or moves the one at `index`. */
export function setWire(wire: Wire, index?: number): void {
  const project = getProject();
  const rivals = (project.wires ?? []).filter(({ to }, at) => at !== index && to === wire.to);
  if (rivals.some(({ from }) => from === wire.from)) throw new InputError('Those two are wired together already');
  if (rivals[0] && [wire, ...rivals].some(({ from }) => isAnalog(project, from)))
    throw new InputError(`${nameOf(project, rivals[0].from)} drives that input, and only contacts can share one`);
  edit(index === undefined ? 'Add a wire' : 'Move a wire', (draft) => {
    const wires = (draft.wires ??= []);
    wires[index ?? wires.length] = { ...wires[index ?? wires.length], ...wire };
  });
}

export function removeWire(index: number): void {
  edit('Remove a wire', (draft) => draft.wires?.splice(index, 1));
}

function isAnalog(project: Project, output: Address): boolean {
  return findPoint(project, output)?.point.terminal?.signal === 'analog';
}
