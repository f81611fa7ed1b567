import { CircleDot, ListChecks, Plus } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { Scenario } from '../../../project/project';
import { NOT_A_SITE_TEST } from '../../../studies/cause-effect/table';
import { outputsOf, uncheckedOutputs } from '../../../studies/coverage';
import { Button } from '../../controls/inputs/Button';
import { Card } from '../../controls/layout';
import { Empty } from '../../controls/notices';
import { useProject } from '../../state/project';
import { attempt } from '../../state/toasts';
import { NamedPoint } from '../NamedPoint';
import { SuitePage, TestRow } from '../suite/views';
import { addBlankScenario, scenarioMenu } from './edits';
import { startRecording, useRecording } from './recording';
import { openScenario, SCENARIOS, useResultOf } from './results';
import { ScenarioPage } from './ScenarioPage';
import { WarningCount } from './ScenarioProblems';
import { FailureText, Unsimulated, Verdict } from './Verdict';

const MOST_LISTED = 300;

/** `place` is a scenario's number, or empty for the list. */
export default function ScenariosPage({ place }: { place: string }): ReactNode {
  const index = Number(place) - 1;
  const scenario = useProject(({ scenarios }) => scenarios?.[index]);
  return scenario ? <ScenarioPage key={index} scenario={scenario} index={index} /> : <ScenarioList />;
}

function ScenarioList(): ReactNode {
  const { scenarios = [] } = useProject();
  const recording = useRecording(({ on }) => on);
  const results = scenarios.map(useResultOf()).filter((result) => !!result);
  const failed = results.filter(({ failure }) => failure).length;
  const makers = (
    <>
      <Button icon={CircleDot} disabled={recording} onClick={() => attempt(startRecording)}>
        Record…
      </Button>
      <Button icon={Plus} onClick={addBlankScenario}>
        New scenario
      </Button>
    </>
  );
  const tally = results.length > 0 && `${results.length - failed} passed, ${failed} failed · `;
  const subtitle = (
    <span role="status">
      {tally}
      {NOT_A_SITE_TEST}
    </span>
  );
  const empty = (
    <Empty icon={ListChecks} title="Prove the sequence before you go" actions={makers}>
      A scenario does something to the simulated site and says what must follow. It runs here and from the command line,
      after every change.
    </Empty>
  );
  const rows = scenarios.map((scenario, index) => <ScenarioRow key={index} {...{ scenario, index }} />);
  return (
    <SuitePage suite={SCENARIOS} title="Scenarios" {...{ subtitle, makers, rows, empty }}>
      <Unchecked />
    </SuitePage>
  );
}

function ScenarioRow({ scenario, index }: { scenario: Scenario; index: number }): ReactNode {
  const result = useResultOf()(scenario);
  const verdict = <Verdict result={result} />;
  return (
    <TestRow suite={SCENARIOS} name={scenario.name} menu={scenarioMenu(scenario, index)} {...{ index, verdict }}>
      <Unsimulated result={result} /> <WarningCount index={index} />
      {result?.failure && (
        <div className="row">
          <span className="grow">
            <FailureText scenario={scenario} result={result} />
          </span>
          {result.failure.step > 0 && (
            <Button small onClick={() => attempt(() => openScenario(scenario))}>
              Open at the failure
            </Button>
          )}
        </div>
      )}
    </TestRow>
  );
}

function Unchecked(): ReactNode {
  const project = useProject();
  const [all, unchecked] = useMemo(() => [outputsOf(project), uncheckedOutputs(project)], [project]);
  if (all.length === 0) return null;
  return (
    <Card
      title="Outputs that no scenario checks"
      tools={<span className="muted">{`${unchecked.length} of ${all.length}`}</span>}
    >
      {unchecked.length === 0 && <p className="muted">None: some scenario expects something of every output in use.</p>}
      <ul className="unchecked">
        {unchecked.slice(0, MOST_LISTED).map(({ address }) => (
          <li key={address} className="row">
            <NamedPoint address={address} />
          </li>
        ))}
        {unchecked.length > MOST_LISTED && <li className="muted">and {unchecked.length - MOST_LISTED} more</li>}
      </ul>
    </Card>
  );
}
