import { proxy } from 'comlink';
import { InputError } from '../../../core/errors';
import { isSameSite, type Project, type Scenario } from '../../../project/project';
import type { ScenarioResult } from '../../../sim/scenario';
import type { ScenarioProgress } from '../../../worker/scenarios.service';
import { useRunMode } from '../../state/mode';
import { goToPoint } from '../../state/points';
import { getProject, useProject } from '../../state/project';
import { useRoute } from '../../state/route';
import { useSourceCount } from '../../state/samples';
import { projectStore } from '../../state/scope';
import { simulation, startSimulation } from '../../state/simulation';
import { enterMode, mayEndRun } from '../../state/switchMode';
import { attempt } from '../../state/toasts';
import { startWorker } from '../../state/workers';

interface Outcome {
  /** The project that it ran on. */
  project: Project;
  result: ScenarioResult;
}

interface Results {
  /** An edited scenario is another object, so it has no outcome; undo brings both back. */
  outcomes: ReadonlyMap<Scenario, Outcome>;
  running?: { scenario: Scenario; done: number; total: number; cancel(): void };
  /** What the simulation was last opened at. */
  opened?: Outcome & { scenario: Scenario };
}

export const useResults = projectStore<Results>({ outcomes: new Map() });

/** Gives a scenario's result, unless the site or its rules have been edited since it ran. */
export function useResultOf(): (scenario: Scenario) => ScenarioResult | undefined {
  const project = useProject();
  const outcomes = useResults((results) => results.outcomes);
  return (scenario) => {
    const { project: ran, result } = outcomes.get(scenario) ?? {};
    return ran && isSameSite(ran, project) && ran.rules === project.rules ? result : undefined;
  };
}

/** Runs these scenarios, or all, in a worker of their own. It takes the place of a run that is under way. */
export async function runScenarios(only?: readonly number[]): Promise<void> {
  useResults.getState().running?.cancel();
  const project = getProject();
  const { scenarios = [] } = project;
  const indexes = only ?? [...scenarios.keys()];
  const worker = startWorker('scenarios');
  let over = false;
  const cancel = (): void => {
    if (over) return;
    over = true;
    worker.stop();
    useResults.setState({ running: undefined });
  };
  const keep = (index: number, result: ScenarioResult): void =>
    useResults.setState(({ outcomes }) => {
      const current = [...outcomes].filter(([scenario]) => scenarios.includes(scenario));
      return { outcomes: new Map(current).set(scenarios[index]!, { project, result }) };
    });
  const hear = ({ index, fraction, result }: ScenarioProgress): void => {
    if (over) return;
    if (result) keep(index, result);
    const done = indexes.indexOf(index) + fraction;
    useResults.setState({ running: { scenario: scenarios[index]!, done, total: indexes.length, cancel } });
  };
  try {
    if (indexes[0] !== undefined) hear({ index: indexes[0], fraction: 0 });
    const results = await worker.api.run(project, [...indexes], proxy(hear));
    // Progress comes by another channel, and the last of it may still be on its way.
    results.forEach((result, at) => keep(indexes[at]!, result));
  } catch (error) {
    if (!over) throw error;
  } finally {
    cancel();
  }
}

/**
 * Plays a scenario in the simulation, and pauses at its failure or its end, with its whole past to rewind through.
 * With `rule`, no other rule can end it.
 */
export async function openScenario(scenario: Scenario, rule?: string): Promise<void> {
  if (!(await mayEndRun()) || !(await enterMode('simulate'))) return;
  const [project, route] = [getProject(), useRoute.getState()];
  useResults.getState().running?.cancel();
  let over = false;
  const end = (): void => {
    over = true;
    unsubscribe();
    useResults.setState({ running: undefined });
  };
  const unsubscribe = useSourceCount.subscribe(end);
  // The simulation's worker hears nothing while it plays, so only a new one can take over.
  const cancel = (): void => {
    end();
    if (useRunMode.getState() === 'simulate') void attempt(() => startSimulation({ paused: true }));
  };
  const hear = (done: number): void =>
    void (over || useResults.setState({ running: { scenario, done, total: 1, cancel } }));
  const result = await simulation().loadScenario(project, scenario, proxy(hear), rule).finally(end);
  if (result.failure?.step === 0) throw new InputError(`The scenario cannot start: ${result.failure.message}`);
  useResults.setState({ opened: { scenario, project, result } });
  // A long scenario must not pull the user off a view that they went to meanwhile.
  if (result.failure?.address && useRoute.getState() === route) goToPoint(result.failure.address);
}
