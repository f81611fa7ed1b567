import { proxy } from 'comlink';
import type { Project } from '../../project/project';
import type { Matrix, MatrixOptions } from '../../studies/cause-effect/matrix';
import type { CauseEffectStudy } from '../../worker/cause-effect.service';
import { getProject } from '../state/project';
import { perProject, projectStore } from '../state/scope';
import { startWorker, type Started } from '../state/workers';

export interface MatrixResult {
  matrix: Matrix;
  project: Project;
  options: MatrixOptions;
}

interface MatrixState {
  options: MatrixOptions;
  progress?: { label: string; done?: number; total?: number };
  result?: MatrixResult;
}

/** It outlasts the view, so that the work goes on while another page is shown. */
export const useMatrix = projectStore<MatrixState>({ options: {} });

const work = perProject((): { worker?: Started<CauseEffectStudy> } => ({}));

export function cancelMatrix(): void {
  const running = work().worker;
  work().worker = undefined;
  running?.stop();
  useMatrix.setState({ progress: undefined });
}

export async function runMatrix(): Promise<void> {
  cancelMatrix();
  const [project, { options }] = [getProject(), useMatrix.getState()];
  const started = (work().worker = startWorker('causeEffect'));
  const report = (done?: number, total?: number): void => {
    if (work().worker === started) useMatrix.setState({ progress: { label: 'Trying each cause', done, total } });
  };
  try {
    report();
    const matrix = await started.api.run(project, options, proxy(report));
    useMatrix.setState({ result: { matrix, project, options } });
  } catch (error) {
    if (work().worker === started) throw error;
  } finally {
    if (work().worker === started) cancelMatrix();
  }
}
