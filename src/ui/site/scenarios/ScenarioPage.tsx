import { Trash2 } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { DEFAULT_START, formatClock, formatLocalTime, parseLocalTime } from '../../../core/time';
import type { GivenValue } from '../../../core/value';
import type { Project, Scenario } from '../../../project/project';
import { applySetup } from '../../../project/setup';
import { NOT_A_SITE_TEST } from '../../../studies/cause-effect/table';
import { nameOf } from '../../../studies/names';
import { Button, IconButton } from '../../controls/inputs/Button';
import { FormRow, TextInput } from '../../controls/inputs/inputs';
import { Card, Columns } from '../../controls/layout';
import { Banner } from '../../controls/notices';
import { useProject } from '../../state/project';
import { attempt } from '../../state/toasts';
import { TestPage } from '../suite/views';
import { editScenario, scenarioMenu } from './edits';
import { openScenario, SCENARIOS, useResultOf } from './results';
import { ScenarioProblems } from './ScenarioProblems';
import { firstValue, StepPointPicker, StepValueInput } from './StepInputs';
import { StepTable } from './StepTable';
import { FailureText, Unsimulated, Verdict } from './Verdict';

interface Props {
  scenario: Scenario;
  index: number;
}

export function ScenarioPage({ scenario, index }: Props): ReactNode {
  const base = useProject();
  const result = useResultOf()(scenario);
  // The setup may give a point its units, or make the point.
  const project = useMemo(() => applySetup(base, scenario).project, [base, scenario]);
  const verdict = (
    <>
      <Verdict result={result} />
      <Unsimulated result={result} />
      {result && <span className="small">{NOT_A_SITE_TEST}</span>}
    </>
  );
  const open = (
    <Button small onClick={() => attempt(() => openScenario(scenario))}>
      Open at the failure
    </Button>
  );
  return (
    <TestPage
      suite={SCENARIOS}
      name={scenario.name}
      action="Run it"
      menu={scenarioMenu(scenario, index)}
      {...{ index, verdict }}
    >
      {result?.failure && (
        <Banner tone="alarm" actions={result.failure.step > 0 && open}>
          <FailureText scenario={scenario} result={result} />
          {result.failure.address && ` (${formatClock(result.failure.clock)})`}
        </Banner>
      )}
      <ScenarioProblems scenario={scenario} index={index} />
      <StepTable {...{ project, scenario, index, result }} />
      <Columns>
        <About scenario={scenario} index={index} />
        <Setup {...{ project, scenario, index }} />
      </Columns>
    </TestPage>
  );
}

function About({ scenario: { note = '', start = DEFAULT_START }, index }: Props): ReactNode {
  const set = (field: 'note' | 'start', text: string): void =>
    editScenario(index, `Change a scenario's ${field}`, (draft) => (draft[field] = text));
  return (
    <Card title="About">
      <FormRow
        label="Powers up at"
        aside={<span className="muted">{formatClock(parseLocalTime(start)).slice(0, 3)}</span>}
      >
        <TextInput
          value={start.replace('T', ' ')}
          onCommit={(text) => set('start', formatLocalTime(parseLocalTime(text)))}
        />
      </FormRow>
      <TextInput
        multiline
        label="Note on the scenario"
        placeholder="Add a note"
        value={note}
        onCommit={(text) => set('note', text.trim())}
      />
    </Card>
  );
}

function Setup({ project, scenario: { setup = {} }, index }: Props & { project: Project }): ReactNode {
  const set = (address: string, value: unknown): void =>
    editScenario(index, 'Change a setup', (draft) => ((draft.setup ??= {})[address] = value as GivenValue));
  return (
    <Card title="Setup" className="setup">
      {Object.entries(setup).map(([address, value]) => (
        <FormRow key={address} label={nameOf(project, address)} title={address}>
          <StepValueInput {...{ project, address, value }} kind="set" onChange={(next) => set(address, next)} />
          <IconButton
            small
            icon={Trash2}
            label={`Remove ${address} from the setup`}
            onClick={() => editScenario(index, 'Change a setup', (draft) => delete draft.setup?.[address])}
          />
        </FormRow>
      ))}
      <StepPointPicker
        project={project}
        kind="set"
        label="Add to the setup"
        placeholder="Add a setting or an input"
        onPick={(address) => set(address, setup[address] ?? firstValue(project, 'set', address))}
      />
      <p className="muted small">These change the scenario's own copy of the site, before it powers up.</p>
    </Card>
  );
}
