import { proxy } from 'comlink';
import type { Controller } from '../../core/controller';
import { changesSinceBurn } from '../../devices/ionet/model/burned';
import type { IonetController } from '../../devices/ionet/model/controller';
import type { Project } from '../../project/project';
import type { Matrix, MatrixOptions } from '../../studies/cause-effect';
import type { CauseEffectStudy } from '../../worker/cause-effect.service';
import { getProject } from '../state/project';
import { perProject, projectStore } from '../state/scope';
import { startWorker, type Started } from '../state/workers';

export interface MatrixResult {
  matrix: Matrix;
  /** With each source as it was burned, where any differs. */
  burned?: Matrix;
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

function asBurned(controller: IonetController): Controller {
  return changesSinceBurn(controller).length > 0
    ? ({ ...controller, source: controller.burned?.source } as Controller)
    : controller;
}

export async function runMatrix(): Promise<void> {
  cancelMatrix();
  const [project, { options }] = [getProject(), useMatrix.getState()];
  const started = (work().worker = startWorker('causeEffect'));
  const study = (label: string, subject: Project): Promise<Matrix> => {
    const report = (done?: number, total?: number): void => {
      if (work().worker === started) useMatrix.setState({ progress: { label, done, total } });
    };
    report();
    return started.api.run(subject, options, proxy(report));
  };
  try {
    const matrix = await study('Trying each cause', project);
    const controllers = project.controllers.map(asBurned);
    const differs = controllers.some((controller, index) => controller !== project.controllers[index]);
    const burned = differs ? await study('Trying each cause, as burned', { ...project, controllers }) : undefined;
    useMatrix.setState({ result: { matrix, burned, project, options } });
  } catch (error) {
    if (work().worker === started) throw error;
  } finally {
    if (work().worker === started) cancelMatrix();
  }
}
