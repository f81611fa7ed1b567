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
import { asksTheSame, nameAfter } from '../suite/names';
import { Runner } from '../suite/runner';
import type { Suite } from '../suite/suite';

interface Outcome {
  scenario: Scenario;
  /** The project that it ran on. */
  project: Project;
  result: ScenarioResult;
}

interface Results {
  /** An edited scenario has none, until an undo brings it back. */
  outcomes: readonly Outcome[];
  opened?: Opened;
}

/** What the simulation was last opened at. */
export interface Opened extends Outcome {
  isCounterexample: boolean;
  /** What the scenario, and the rule that ended it, are called now. */
  names: { scenario: string; rule?: string };
}

export const useResults = projectStore<Results>({ outcomes: [] });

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
    const { project: ran, result } = outcomes.find((outcome) => isOutcomeOf(outcome, scenario)) ?? {};
    return ran && isSameSite(ran, project) && ran.rules === project.rules ? result : undefined;
  };
}

/** The steps are compared first only because that is quick. */
function isOutcomeOf(outcome: Outcome, scenario: Scenario): boolean {
  return outcome.scenario.steps === scenario.steps && asksTheSame(outcome.scenario, scenario);
}

const runner = new Runner();

export const SCENARIOS: Suite = {
  ...{ list: 'scenarios', title: 'Scenario', noun: 'scenario', verb: 'Run', doing: 'Running', icon: Play, runner },
  judge(only) {
    const project = getProject();
    const { scenarios = [] } = project;
    const indexes = [...(only ?? scenarios.keys())];
    const steps = new Set(scenarios.map((scenario) => scenario.steps));
    return runner.run<'scenarios', ScenarioResult>({
      service: 'scenarios',
      names: indexes.map((index) => scenarios[index]!.name),
      call: (api, hear) => api.run(project, indexes, hear),
      keep: (place, result) =>
        useResults.setState(({ outcomes }) => {
          const scenario = scenarios[indexes[place]!]!;
          const isCurrent = (outcome: Outcome): boolean =>
            steps.has(outcome.scenario.steps) && !isOutcomeOf(outcome, scenario);
          return { outcomes: [...outcomes.filter(isCurrent), { scenario, project, result }] };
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
