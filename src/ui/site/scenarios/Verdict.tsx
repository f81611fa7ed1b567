import { Check, CircleAlert } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { Scenario } from '../../../project/project';
import { applySetup } from '../../../project/setup';
import type { ScenarioResult } from '../../../sim/scenario';
import { NOT_A_SITE_TEST } from '../../../studies/cause-effect/table';
import { describeFailure } from '../../../studies/steps';
import { Badge, Caveat } from '../../controls/notices';
import { useProject } from '../../state/project';
import { useResultOf } from './results';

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
}: {
  scenario: Scenario;
  result: ScenarioResult;
}): ReactNode {
  const project = useProject();
  const text = useMemo(
    () => failure && describeFailure(applySetup(project, scenario).project, scenario.steps, failure),
    [project, scenario, failure],
  );
  return text && <span title={text}>{text}</span>;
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
