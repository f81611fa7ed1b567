import { Check, CircleAlert } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { Project, Scenario } from '../../../project/project';
import { applySetup } from '../../../project/setup';
import type { ScenarioResult } from '../../../sim/scenario';
import { NOT_A_SITE_TEST } from '../../../studies/cause-effect-table';
import { describeFailure } from '../../../studies/steps';
import { Button } from '../../controls/inputs/Button';
import { Badge, Banner, Caveat, Progress } from '../../controls/notices';
import { PlaceLink } from '../../controls/points/PointLink';
import { useProject } from '../../state/project';
import { useSimulation } from '../../state/simulation';
import { restartSimulation } from '../../state/switchMode';
import { attempt } from '../../state/toasts';
import { useResultOf, useResults } from './results';

export function Verdict({ result }: { result: ScenarioResult | undefined }): ReactNode {
  if (!result) return <span className="muted">Not run</span>;
  return result.failure ? (
    <Badge tone="alarm" title={NOT_A_SITE_TEST}>
      <CircleAlert aria-hidden />
      Failed
    </Badge>
  ) : (
    <Badge title={NOT_A_SITE_TEST}>
      <Check aria-hidden />
      Passed
    </Badge>
  );
}

export function Unsimulated({ result }: { result: ScenarioResult | undefined }): ReactNode {
  const doubts = Object.entries(result?.unsimulated ?? {}).map(([address, why]) => `${address}: ${why}`);
  return doubts.length > 0 && <Caveat kind="not simulated" why={doubts.join('\n')} />;
}

export function FailureText({
  scenario,
  result: { failure },
  ranOn,
}: {
  scenario: Scenario;
  result: ScenarioResult;
  /** The version whose addresses they have, if the project may have been edited since. */
  ranOn?: Project;
}): ReactNode {
  const project = useProject((now) => ranOn ?? now);
  const text = useMemo(
    () => failure && describeFailure(applySetup(project, scenario).project, scenario.steps, failure),
    [project, scenario, failure],
  );
  return text && <span title={text}>{text}</span>;
}

export function RunProgress(): ReactNode {
  const running = useResults((results) => results.running);
  return (
    running && (
      <Progress
        label={`Running: ${running.scenario.name}`}
        done={running.done}
        total={running.total}
        onCancel={running.cancel}
      />
    )
  );
}

/** "12 of 12 pass", for the tree. */
export function ScenariosDetail(): ReactNode {
  const { scenarios = [] } = useProject();
  const results = scenarios.map(useResultOf()).filter((result) => !!result);
  const failed = results.filter(({ failure }) => failure).length;
  if (failed > 0) return <Badge tone="alarm">{failed} failed</Badge>;
  if (results.length === 0) return scenarios.length || null;
  if (results.length < scenarios.length) return `${scenarios.length - results.length} not run`;
  return <span title={NOT_A_SITE_TEST}>{`${results.length} of ${scenarios.length} pass`}</span>;
}

/** In every view, while the simulation is one that a scenario began. */
export function ScenarioBanner(): ReactNode {
  const name = useSimulation(({ status }) => status?.scenario);
  const opened = useResults((results) => results.opened);
  const index = useProject(({ scenarios }) => scenarios?.findIndex((scenario) => scenario.name === name) ?? -1);
  if (name === undefined || !opened) return null;
  const { scenario, result } = opened;
  const leave = (
    <Button small onClick={() => attempt(restartSimulation)}>
      Leave the scenario
    </Button>
  );
  return (
    <Banner tone={result.failure ? 'warning' : 'accent'} actions={leave}>
      <p>
        Scenario <PlaceLink to={{ place: index < 0 ? 'scenarios' : `scenarios/${index + 1}` }}>{name}</PlaceLink>
        {result.failure ? ' failed. ' : `, played to step ${scenario.steps.length}`}
        <FailureText scenario={scenario} result={result} ranOn={opened.project} />.
        {Object.keys(scenario.setup ?? {}).length > 0 && ' Its setup is in force, and is not in the project.'}{' '}
        <Unsimulated result={result} /> <span className="muted">{NOT_A_SITE_TEST}.</span>
      </p>
    </Banner>
  );
}
