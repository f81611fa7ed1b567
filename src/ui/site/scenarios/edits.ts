import { Copy, Eye, Play, Trash2 } from 'lucide-react';
import { InputError } from '../../../core/errors';
import { LIMITS } from '../../../core/limits';
import { parseDuration } from '../../../core/time';
import type { Scenario } from '../../../project/project';
import type { MenuItem } from '../../controls/overlays/Menu';
import { edit, getProject } from '../../state/project';
import { navigate } from '../../state/route';
import { openScenario, runScenarios } from './results';

function showScenario(index: number): void {
  navigate({ place: `scenarios/${index + 1}` });
}

export function editScenario(index: number, label: string, recipe: (draft: Scenario) => unknown): void {
  edit(label, (draft) => recipe(draft.scenarios![index]!));
}

export function checkedName(text: string): string {
  if (!text.trim()) throw new InputError('Give it a name that says what must happen');
  return text.trim();
}

/** As the file has it. A bare number is seconds. */
export function checkedDuration(text: string): string {
  const typed = /^[\d.]+$/.test(text.trim()) ? `${text.trim()}s` : text.replaceAll(' ', '');
  parseDuration(typed);
  return typed;
}

export function checkStepCount(count: number): void {
  if (count > LIMITS.scenarioSteps) throw new InputError(`A scenario has at most ${LIMITS.scenarioSteps} steps`);
}

/** Shows it, and returns its index. */
export function addScenario(label: string, scenario: Scenario): number {
  const index = getProject().scenarios?.length ?? 0;
  edit(label, (draft) => (draft.scenarios ??= []).push(scenario));
  showScenario(index);
  return index;
}

export function addBlankScenario(): void {
  const { scenarios = [], start } = getProject();
  addScenario('Add a scenario', { name: `Scenario ${scenarios.length + 1}`, ...(start && { start }), steps: [] });
}

export function scenarioMenu(scenario: Scenario, index: number): MenuItem[] {
  const duplicate = (): void => {
    edit('Duplicate a scenario', (draft) =>
      draft.scenarios?.splice(index + 1, 0, { ...scenario, name: `${scenario.name} (copy)` }),
    );
    showScenario(index + 1);
  };
  const remove = (): void => {
    navigate({ place: 'scenarios' }, { replace: true });
    edit('Delete a scenario', (draft) => draft.scenarios?.splice(index, 1));
  };
  return [
    { label: 'Run this scenario', icon: Play, run: () => runScenarios([index]) },
    { label: 'Open the site where it ends', icon: Eye, run: () => openScenario(scenario) },
    'separator',
    { label: 'Duplicate the scenario', icon: Copy, run: duplicate },
    { label: 'Delete the scenario', icon: Trash2, danger: true, run: remove },
  ];
}
