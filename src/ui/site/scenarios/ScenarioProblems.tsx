import { useMemo, type ReactNode } from 'react';
import type { Finding } from '../../../core/finding';
import type { Fault, Scenario } from '../../../project/project';
import { strayInFault, strayInScenario, strayInStep, type StrayField } from '../../../project/stray-fields';
import { counted } from '../../controls/counted';
import { Button } from '../../controls/inputs/Button';
import { Badge, Banner } from '../../controls/notices';
import { useFindings } from '../../state/findings';
import { showPanel } from '../../state/panels';
import { editScenario } from './edits';

const MOST_SHOWN = 3;

interface Props {
  scenario: Scenario;
  index: number;
}

function useProblems(index: number): Finding[] {
  const all = useFindings(({ all }) => all);
  return useMemo(() => all.filter(({ path }) => path?.[0] === 'scenarios' && path[1] === index), [all, index]);
}

/** Beside a verdict, which does not cover them. */
export function WarningCount({ index }: Pick<Props, 'index'>): ReactNode {
  const warnings = useProblems(index).filter(({ severity }) => severity === 'warning');
  const title = warnings.map(({ message }) => message).join('\n');
  return (
    warnings.length > 0 && (
      <Badge tone="warning" title={title}>
        {counted(warnings.length, 'warning')}
      </Badge>
    )
  );
}

export function ScenarioProblems({ scenario, index }: Props): ReactNode {
  // The table of a new scenario already says what to add.
  const problems = useProblems(index).filter(({ path }) => scenario.steps.length > 0 || path![2] !== 'steps');
  return (
    <>
      {problems.slice(0, MOST_SHOWN).map((finding, at) => (
        <Banner
          key={at}
          tone={finding.severity === 'error' ? 'alarm' : 'warning'}
          actions={<FieldFix {...{ scenario, index, finding }} />}
        >
          {finding.message}
        </Banner>
      ))}
      {problems.length > MOST_SHOWN && (
        <p>
          <Button small onClick={() => showPanel('problems')}>
            Show all {problems.length} problems
          </Button>
        </p>
      )}
    </>
  );
}

function FieldFix({ scenario, index, finding: { path = [] } }: Props & { finding: Finding }): ReactNode {
  const within = path.slice(2, -1);
  const holderIn = (root: Scenario): unknown =>
    within.reduce<unknown>((holder, key) => (holder as Record<string, unknown> | undefined)?.[key], root);
  const holder = holderIn(scenario);
  // A finding may be older than the last edit.
  if (!holder) return null;
  const strays =
    within.length === 0
      ? strayInScenario(scenario)
      : within.length === 2 && within[0] === 'steps'
        ? strayInStep(holder)
        : within.length === 4 && within[2] === 'fault'
          ? strayInFault(holder as Fault)
          : [];
  const stray = strays.find(({ name }) => name === path.at(-1));
  if (!stray) return null;
  const edit: FixProps['edit'] = (label, recipe) =>
    editScenario(index, label, (draft) => recipe(holderIn(draft) as object));
  return <StrayFix {...{ stray, edit }} />;
}

interface FixProps {
  stray: StrayField;
  /** Edits what holds the field. */
  edit(label: string, recipe: (draft: object) => void): void;
}

/** No table shows a field that is not known, so this is the only way to put it right in the page. */
export function StrayFix({ stray: { name, correctable, meant }, edit }: FixProps): ReactNode {
  const fix = (): void =>
    edit(correctable ? 'Correct a field' : 'Remove a field', (draft) => {
      const holder = draft as Record<string, unknown>;
      if (correctable) holder[meant!] = holder[name];
      delete holder[name];
    });
  return (
    <Button small onClick={fix}>
      {correctable ? `Change to “${meant}”` : `Remove “${name}”`}
    </Button>
  );
}
