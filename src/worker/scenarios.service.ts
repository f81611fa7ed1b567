import { freeze } from 'immer';
import type { Project } from '../project/project';
import { runScenario, type ScenarioResult } from '../sim/scenario';

export interface ScenarioProgress {
  /** Among the project's scenarios. */
  index: number;
  fraction: number;
  /** Once it has finished. */
  result?: ScenarioResult;
}

/** Runs scenarios apart from the simulation, which goes on meanwhile. To cancel, terminate the worker. */
const scenarios = {
  run(project: Project, indexes: number[], onProgress: (progress: ScenarioProgress) => void): ScenarioResult[] {
    freeze(project, true);
    return indexes.flatMap((index) => {
      const scenario = project.scenarios?.[index];
      if (!scenario) return [];
      const result = runScenario(project, scenario, { onProgress: (fraction) => onProgress({ index, fraction }) });
      onProgress({ index, fraction: 1, result });
      return [result];
    });
  },
};

export default scenarios;
