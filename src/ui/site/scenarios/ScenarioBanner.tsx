import { useMemo, type ReactNode } from 'react';
import { survivors } from '../../../project/disuse';
import { findPoint } from '../../../project/points';
import { applySetup } from '../../../project/setup';
import { NOT_A_SITE_TEST } from '../../../studies/cause-effect/table';
import { nameOf } from '../../../studies/names';
import { describeBreach } from '../../../studies/rule-words';
import { describeFailure } from '../../../studies/steps';
import { Button } from '../../controls/inputs/Button';
import { Banner } from '../../controls/notices';
import { PlaceLink } from '../../controls/points/PointLink';
import { useProject } from '../../state/project';
import { useSimulation } from '../../state/simulation';
import { restartSimulation } from '../../state/switchMode';
import { attempt } from '../../state/toasts';
import { placeOf, type Suite } from '../suite/suite';
import { useResults, type Opened } from './results';
import { Unsimulated } from './Verdict';

/** In every view, while the simulation is one that a scenario or a counterexample began. */
export function ScenarioBanner(): ReactNode {
  const isScenario = useSimulation(({ status }) => status?.scenario !== undefined);
  const opened = useResults((results) => results.opened);
  if (!isScenario || !opened) return null;
  const { scenario, result, isCounterexample } = opened;
  const leave = (
    <Button small onClick={() => attempt(restartSimulation)}>
      Leave the {isCounterexample ? 'counterexample' : 'scenario'}
    </Button>
  );
  return (
    <Banner tone={result.failure ? 'warning' : 'accent'} actions={leave}>
      <p>
        <Ending opened={opened} />
        {Object.keys(scenario.setup ?? {}).length > 0 && ' Its setup is in force, and is not in the project.'}{' '}
        <Unsimulated result={result} /> <span className="muted">{NOT_A_SITE_TEST}.</span>
      </p>
    </Banner>
  );
}

/** The values are in the units of the project that it ran on, and the names are today's. */
function Ending({
  opened: { scenario, result, project: ran, names, isCounterexample },
}: {
  opened: Opened;
}): ReactNode {
  const project = useProject();
  const setUp = useMemo(() => applySetup(ran, scenario).project, [ran, scenario]);
  const link = (list: Suite['list'], name: string): ReactNode => {
    const index = project[list]?.findIndex((test) => test.name === name) ?? -1;
    return <PlaceLink to={placeOf({ list }, index)}>{name}</PlaceLink>;
  };
  const { failure } = result;
  if (!failure)
    return (
      <>
        Scenario {link('scenarios', names.scenario)}, played to step {scenario.steps.length}.
      </>
    );
  const { address, expected, found } = failure;
  const moved = address && survivors(ran, project)(address);
  const name = moved && findPoint(project, moved) ? nameOf(project, moved) : undefined;
  return isCounterexample && names.rule && address && expected !== undefined && found !== undefined ? (
    <>
      This run breaks the rule {link('rules', names.rule)}:{' '}
      {describeBreach(setUp, { address, expected, found }, { name, past: true })}.
    </>
  ) : (
    <>
      Scenario {link('scenarios', names.scenario)} failed.{' '}
      {describeFailure(setUp, scenario.steps, { ...failure, rule: names.rule }, name)}.
    </>
  );
}
