import type { Address } from '../../../core/address';
import { InputError } from '../../../core/errors';
import { findPoint, type SitePoint } from '../../../project/points';
import type { Project, Wire } from '../../../project/project';
import { nameOf } from '../../../studies/names';
import { askToRemove } from '../../controls/points/askToRemove';
import { edit, getProject } from '../../state/project';
import { attempt } from '../../state/toasts';

export const isOutput = ({ point }: SitePoint): boolean => point.terminal?.direction === 'output';
export const isInput = ({ point }: SitePoint): boolean => point.terminal?.direction === 'input';

/** Adds a wire, or moves the one at `index`. */
export function setWire(wire: Wire, index?: number): void {
  const project = getProject();
  const rivals = (project.wires ?? []).filter(({ to }, at) => at !== index && to === wire.to);
  if (rivals.some(({ from }) => from === wire.from)) throw new InputError('Those two are wired together already');
  if (rivals[0] && [wire, ...rivals].some(({ from }) => isAnalog(project, from)))
    throw new InputError(`${nameOf(project, rivals[0].from)} drives that input, and only contacts can share one`);
  const recipe = (draft: Project): void => {
    const wires = (draft.wires ??= []);
    wires[index ?? wires.length] = { ...wires[index ?? wires.length], ...wire };
  };
  if (index === undefined) edit('Add a wire', recipe);
  else void attempt(() => askToRemove({ label: 'Move a wire', recipe }));
}

export function removeWire(index: number): Promise<void> {
  return attempt(() => askToRemove({ label: 'Remove a wire', recipe: (draft) => draft.wires?.splice(index, 1) }));
}

function isAnalog(project: Project, output: Address): boolean {
  return findPoint(project, output)?.point.terminal?.signal === 'analog';
}
