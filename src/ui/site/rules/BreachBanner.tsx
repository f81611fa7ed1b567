import { useState, type ReactNode } from 'react';
import { describeDuration } from '../../../core/time';
import type { Breach } from '../../../sim/rule-watcher';
import { describeBreach } from '../../../studies/rule-words';
import { Button } from '../../controls/inputs/Button';
import { Banner } from '../../controls/notices';
import { PlaceLink } from '../../controls/points/PointLink';
import { useMode } from '../../state/mode';
import { useProject } from '../../state/project';
import { useSourceCount } from '../../state/samples';
import { useSimulation } from '../../state/simulation';
import { attempt } from '../../state/toasts';
import { useResults } from '../scenarios/results';
import { placeOf } from '../suite/suite';
import { rewindToMoment } from '../time/rewind';

/** In every view, once the simulated site has broken a rule. */
export function BreachBanner(): ReactNode {
  const [mode, run] = [useMode(), useSourceCount()];
  return mode === 'simulate' && <LatestBreach key={run} />;
}

function LatestBreach(): ReactNode {
  const project = useProject();
  const failure = useResults(({ opened }) => opened?.result.failure);
  const [dismissed, setDismissed] = useState<number>();
  const isScenario = useSimulation(({ status }) => status?.scenario !== undefined);
  // The status comes anew with each frame.
  const latest = useSimulation(({ status }) => JSON.stringify(status?.breaches.at(-1)));
  if (!latest) return null;
  const breach = JSON.parse(latest) as Breach;
  const { rule, time } = breach;
  // A scenario's own banner tells of the breach that ended it.
  if (dismissed === time || (isScenario && failure?.rule !== undefined && failure.elapsed === time)) return null;
  const index = project.rules?.findIndex(({ name }) => name === rule) ?? -1;
  const actions = (
    <>
      <Button small onClick={() => attempt(() => rewindToMoment(time))}>
        Go to that moment
      </Button>
      <Button small onClick={() => setDismissed(time)}>
        Dismiss
      </Button>
    </>
  );
  return (
    <Banner tone="warning" actions={actions}>
      <p>
        The simulation broke the rule <PlaceLink to={placeOf({ list: 'rules' }, index)}>{rule}</PlaceLink>. At{' '}
        {describeDuration(time)} from power-up, {describeBreach(project, breach, { past: true })}.
      </p>
    </Banner>
  );
}
