import { Gauge } from 'lucide-react';
import type { Address } from '../../../core/address';
import { InputError } from '../../../core/errors';
import { takesLimits, whyWrong } from '../../../project/limits';
import { findPoint } from '../../../project/points';
import type { Limit } from '../../../project/project';
import type { Action } from '../../state/actions';
import type { PointProps } from '../../state/extensions';
import { edit, getProject } from '../../state/project';
import { navigate } from '../../state/route';

export const LIMITS_PLACE = 'events/limits';

/** Gives the point a row, unless it has one in any spelling. */
export function addLimit(address: Address): void {
  const project = getProject();
  const wanted = findPoint(project, address)?.address ?? address;
  if (Object.keys(project.limits ?? {}).some((held) => findPoint(project, held)?.address === wanted)) return;
  edit('Add a limit', (draft) => ((draft.limits ??= {})[wanted] = {}));
}

export function setLimit(address: Address, field: keyof Limit, value: number | undefined): void {
  const { [field]: _, ...rest } = getProject().limits![address]!;
  const limit = value === undefined ? rest : { ...rest, [field]: value };
  const problem = whyWrong(limit);
  if (problem) throw new InputError(problem);
  edit('Change a limit', (draft) => (draft.limits![address] = limit));
}

export function removeLimit(address: Address): void {
  edit('Remove a limit', (draft) => delete draft.limits?.[address]);
}

export function limitActions({ address, point }: PointProps): Action[] {
  const run = (): void => {
    addLimit(address);
    navigate({ place: LIMITS_PLACE });
  };
  return takesLimits(point) && point.role === 'reading' ? [{ label: 'Set limits…', icon: Gauge, run }] : [];
}
