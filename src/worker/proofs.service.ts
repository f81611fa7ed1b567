import { freeze } from 'immer';
import type { Project } from '../project/project';
import { prove, type Verdict } from '../studies/proof/prove';

/** To cancel, terminate the worker. */
const proofs = {
  prove(project: Project, index: number, timeLimit: number, onProgress: (fraction: number) => void): Verdict {
    const rule = freeze(project, true).rules![index]!;
    return prove(project, rule, { now: () => performance.now(), timeLimit, onProgress });
  },
};

export default proofs;
