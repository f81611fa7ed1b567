import { CircleDot, Ellipsis, ListChecks, Play, Plus } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { Scenario } from '../../../project/project';
import { outputsOf, uncheckedOutputs } from '../../../studies/coverage';
import { NOT_A_SITE_TEST } from '../../../studies/cause-effect-table';
import { Button, IconButton } from '../../controls/inputs/Button';
import { Card, Page } from '../../controls/layout';
import { openMenu } from '../../controls/overlays/Menu';
import { Empty } from '../../controls/notices';
import { PlaceLink } from '../../controls/points/PointLink';
import { useProject } from '../../state/project';
import { attempt } from '../../state/toasts';
import { NamedPoint } from '../NamedPoint';
import { addBlankScenario, scenarioMenu } from './edits';
import { startRecording, useRecording } from './recording';
import { openScenario, runScenarios, useResultOf } from './results';
import { ScenarioPage } from './ScenarioPage';
import { WarningCount } from './ScenarioProblems';
import { FailureText, RunProgress, Unsimulated, Verdict } from './Verdict';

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
        Record one
      </Button>
      <Button icon={Plus} onClick={addBlankScenario}>
        Write one
      </Button>
    </>
  );
  const tools = scenarios.length > 0 && (
    <>
      {makers}
      <Button variant="primary" icon={Play} onClick={() => attempt(() => runScenarios())}>
        Run all
      </Button>
    </>
  );
  const tally = results.length > 0 && `${results.length - failed} passed, ${failed} failed · `;
  return (
    <Page
      title="Scenarios"
      subtitle={
        <span role="status">
          {tally}
          {NOT_A_SITE_TEST}
        </span>
      }
      tools={tools}
    >
      <RunProgress />
      <Card flush>
        {scenarios.length > 0 ? (
          <table className="plain-table site-table scenario-list" aria-label="Scenarios">
            <tbody>
              {scenarios.map((scenario, index) => (
                <ScenarioRow key={index} scenario={scenario} index={index} />
              ))}
            </tbody>
          </table>
        ) : (
          <Empty icon={ListChecks} title="Prove the sequence before you go" actions={makers}>
            A scenario does something to the simulated site and says what must follow. It runs here and from the command
            line, after every change.
          </Empty>
        )}
      </Card>
      <Unchecked />
    </Page>
  );
}

function ScenarioRow({ scenario, index }: { scenario: Scenario; index: number }): ReactNode {
  const result = useResultOf()(scenario);
  const { name } = scenario;
  return (
    <tr onContextMenu={(event) => openMenu(event, scenarioMenu(scenario, index))}>
      <td>
        <Verdict result={result} />
      </td>
      <td>
        <PlaceLink to={{ place: `scenarios/${index + 1}` }}>{name || 'Unnamed'}</PlaceLink>{' '}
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
      </td>
      <td>
        <span className="row">
          <IconButton small icon={Play} label={`Run: ${name}`} onClick={() => attempt(() => runScenarios([index]))} />
          <IconButton
            small
            icon={Ellipsis}
            label={`Menu of: ${name}`}
            onClick={(event) => openMenu(event, scenarioMenu(scenario, index))}
          />
        </span>
      </td>
    </tr>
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
