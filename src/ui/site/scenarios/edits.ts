import { Eye } from 'lucide-react';
import { InputError } from '../../../core/errors';
import { LIMITS } from '../../../core/limits';
import type { Scenario } from '../../../project/project';
import type { MenuItem } from '../../controls/overlays/Menu';
import { edit, getProject } from '../../state/project';
import { navigate } from '../../state/route';
import { freshName, menuOf, placeOf } from '../suite/suite';
import { openScenario, SCENARIOS } from './results';

export function editScenario(index: number, label: string, recipe: (draft: Scenario) => unknown): void {
  edit(label, (draft) => recipe(draft.scenarios![index]!));
}

export function checkStepCount(count: number): void {
  if (count > LIMITS.scenarioSteps) throw new InputError(`A scenario has at most ${LIMITS.scenarioSteps} steps`);
}

/** Shows it, and returns its index. */
export function addScenario(label: string, scenario: Scenario): number {
  const index = getProject().scenarios?.length ?? 0;
  edit(label, (draft) => (draft.scenarios ??= []).push(scenario));
  navigate(placeOf(SCENARIOS, index));
  return index;
}

export function addBlankScenario(): void {
  const { start } = getProject();
  addScenario('Add a scenario', { name: freshName(SCENARIOS), ...(start && { start }), steps: [] });
}

export function scenarioMenu(scenario: Scenario, index: number): MenuItem[] {
  return menuOf(SCENARIOS, scenario, index, {
    label: 'Simulate to its end',
    icon: Eye,
    run: () => openScenario(scenario),
  });
}
