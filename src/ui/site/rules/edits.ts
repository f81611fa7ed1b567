import { Copy, ShieldCheck, Trash2 } from 'lucide-react';
import type { Condition, Rule, Scenario } from '../../../project/project';
import type { Clause } from '../../../project/rules';
import { keepCounterexample } from '../../../studies/proof/keep';
import type { MenuItem } from '../../controls/overlays/Menu';
import { edit, getProject } from '../../state/project';
import { navigate } from '../../state/route';
import { proveRules } from './proofs';

function showRule(index: number): void {
  navigate({ place: `rules/${index + 1}` });
}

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
  const { rules = [] } = getProject();
  let number = rules.length + 1;
  while (rules.some(({ name }) => name === `Rule ${number}`)) number++;
  edit('Add a rule', (draft) => (draft.rules ??= []).push({ name: `Rule ${number}`, expect: {}, within: '10s' }));
  showRule(rules.length);
}

export function keepAsScenario(scenario: Scenario): void {
  let index = 0;
  edit('Keep a counterexample', (draft) => (index = keepCounterexample(draft, scenario)));
  navigate({ place: `scenarios/${index + 1}` });
}

export function ruleMenu(rule: Rule, index: number): MenuItem[] {
  const duplicate = (): void => {
    edit('Duplicate a rule', (draft) => draft.rules?.splice(index + 1, 0, { ...rule, name: `${rule.name} (copy)` }));
    showRule(index + 1);
  };
  const remove = (): void => {
    navigate({ place: 'rules' }, { replace: true });
    edit('Delete a rule', (draft) => draft.rules?.splice(index, 1));
  };
  return [
    { label: 'Prove this rule', icon: ShieldCheck, run: () => proveRules([index]) },
    'separator',
    { label: 'Duplicate the rule', icon: Copy, run: duplicate },
    { label: 'Delete the rule', icon: Trash2, danger: true, run: remove },
  ];
}
