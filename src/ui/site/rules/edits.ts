import type { Condition, Rule, Scenario } from '../../../project/project';
import type { Clause } from '../../../project/rules';
import { keepCounterexample } from '../../../studies/proof/keep';
import { edit, getProject } from '../../state/project';
import { navigate } from '../../state/route';
import { freshName, placeOf } from '../suite/suite';
import { RULES } from './proofs';

export function editRule(index: number, label: string, recipe: (draft: Rule) => unknown): void {
  edit(label, (draft) => recipe(draft.rules![index]!));
}

/** In the file's shortest form. A condition that has lost its last point goes. */
export function setConditions(index: number, clause: Clause | 'expect', conditions: readonly Condition[]): void {
  const kept = conditions.filter((condition) => Object.keys(condition).length > 0);
  editRule(index, 'Change a rule', (draft) => {
    if (clause === 'expect') draft.expect = kept[0] ?? {};
    else if (kept.length === 0) delete draft[clause];
    else draft[clause] = kept.length === 1 ? kept[0] : kept;
  });
}

export function addRule(): void {
  const [name, index] = [freshName(RULES), getProject().rules?.length ?? 0];
  edit('Add a rule', (draft) => (draft.rules ??= []).push({ name, expect: {}, within: '10s' }));
  navigate(placeOf(RULES, index));
}

export function keepAsScenario(scenario: Scenario): void {
  let index = 0;
  edit('Keep a counterexample', (draft) => (index = keepCounterexample(draft, scenario)));
  navigate(placeOf({ list: 'scenarios' }, index));
}
