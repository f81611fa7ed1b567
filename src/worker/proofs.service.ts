import { freeze } from 'immer';
import type { Project } from '../project/project';
import { prove, type Verdict } from '../studies/proof/prove';
import { judgeInTurn, type BatchProgress } from './batch';

/** To cancel, terminate the worker. */
const proofs = {
  prove(
    project: Project,
    indexes: number[],
    timeLimit: number,
    hear: (progress: BatchProgress<Verdict>) => void,
  ): Verdict[] {
    freeze(project, true);
    return judgeInTurn(indexes, hear, (index, onProgress) =>
      prove(project, project.rules![index]!, { now: () => performance.now(), timeLimit, onProgress }),
    );
  },
};

export default proofs;
