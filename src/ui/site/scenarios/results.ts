import { proxy } from 'comlink';
import { Play } from 'lucide-react';
import { InputError } from '../../../core/errors';
import { isSameSite, type Project, type Scenario } from '../../../project/project';
import type { ScenarioResult } from '../../../sim/scenario';
import { useRunMode } from '../../state/mode';
import { goToPoint } from '../../state/points';
import { getProject, useProject } from '../../state/project';
import { useRoute } from '../../state/route';
import { useSourceCount } from '../../state/samples';
import { onEdit, projectStore } from '../../state/scope';
import { simulation, startSimulation } from '../../state/simulation';
import { enterMode, mayEndRun } from '../../state/switchMode';
import { attempt } from '../../state/toasts';
import { nameAfter } from '../suite/names';
import { Runner } from '../suite/runner';
import type { Suite } from '../suite/suite';

interface Outcome {
  /** The project that it ran on. */
  project: Project;
  result: ScenarioResult;
}

interface Results {
  /** An edited scenario is another object, so it has no outcome; undo brings both back. */
  outcomes: ReadonlyMap<Scenario, Outcome>;
  opened?: Opened;
}

/** What the simulation was last opened at. */
export interface Opened extends Outcome {
  scenario: Scenario;
  isCounterexample: boolean;
  /** What the scenario, and the rule that ended it, are called now. */
  names: { scenario: string; rule?: string };
}

export const useResults = projectStore<Results>({ outcomes: new Map() });

onEdit((before, after) => {
  const { opened } = useResults.getState();
  if (!opened) return;
  const { scenario, rule } = opened.names;
  const names = {
    scenario: nameAfter(scenario, before.scenarios, after.scenarios),
    rule: rule && nameAfter(rule, before.rules, after.rules),
  };
  if (names.scenario !== scenario || names.rule !== rule) useResults.setState({ opened: { ...opened, names } });
});

/** Gives a scenario's result, unless the site or its rules have been edited since it ran. */
export function useResultOf(): (scenario: Scenario) => ScenarioResult | undefined {
  const project = useProject();
  const outcomes = useResults((results) => results.outcomes);
  return (scenario) => {
    const { project: ran, result } = outcomes.get(scenario) ?? {};
    return ran && isSameSite(ran, project) && ran.rules === project.rules ? result : undefined;
  };
}

const runner = new Runner();

export const SCENARIOS: Suite = {
  ...{ list: 'scenarios', title: 'Scenario', noun: 'scenario', verb: 'Run', doing: 'Running', icon: Play, runner },
  judge(only) {
    const project = getProject();
    const { scenarios = [] } = project;
    const indexes = [...(only ?? scenarios.keys())];
    return runner.run<'scenarios', ScenarioResult>({
      service: 'scenarios',
      names: indexes.map((index) => scenarios[index]!.name),
      call: (api, hear) => api.run(project, indexes, hear),
      keep: (place, result) =>
        useResults.setState(({ outcomes }) => {
          const current = [...outcomes].filter(([scenario]) => scenarios.includes(scenario));
          return { outcomes: new Map(current).set(scenarios[indexes[place]!]!, { project, result }) };
        }),
    });
  },
};

/**
 * Plays a scenario in the simulation, and pauses at its failure or its end, with its whole past to rewind through.
 * With `rule` it is a counterexample to that, and no other rule can end it.
 */
export async function openScenario(scenario: Scenario, rule?: string): Promise<void> {
  if (!(await mayEndRun()) || !(await enterMode('simulate'))) return;
  const [project, route] = [getProject(), useRoute.getState()];
  runner.cancel();
  let over = false;
  const end = (): void => {
    over = true;
    unsubscribe();
    runner.show(undefined);
  };
  const unsubscribe = useSourceCount.subscribe(end);
  // The simulation's worker hears nothing while it plays, so only a new one can take over.
  const cancel = (): void => {
    end();
    if (useRunMode.getState() === 'simulate') void attempt(() => startSimulation({ paused: true }));
  };
  const hear = (done: number): void => void (over || runner.show({ name: scenario.name, done, total: 1, cancel }));
  const result = await simulation().loadScenario(project, scenario, proxy(hear), rule).finally(end);
  if (result.failure?.step === 0) throw new InputError(`The scenario cannot start: ${result.failure.message}`);
  const names = { scenario: scenario.name, rule: result.failure?.rule };
  useResults.setState({ opened: { scenario, project, result, names, isCounterexample: rule !== undefined } });
  // A long scenario must not pull the user off a view that they went to meanwhile.
  if (result.failure?.address && useRoute.getState() === route) goToPoint(result.failure.address);
}
