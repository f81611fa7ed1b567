import { freeze } from 'immer';
import type { Project } from '../project/project';
import { runScenario, type ScenarioResult } from '../sim/scenario';
import { judgeInTurn, type BatchProgress } from './batch';

/** Runs scenarios apart from the simulation, which goes on meanwhile. To cancel, terminate the worker. */
const scenarios = {
  run(project: Project, indexes: number[], hear: (progress: BatchProgress<ScenarioResult>) => void): ScenarioResult[] {
    freeze(project, true);
    return judgeInTurn(indexes, hear, (index, onProgress) =>
      runScenario(project, project.scenarios![index]!, { onProgress }),
    );
  },
};

export default scenarios;
