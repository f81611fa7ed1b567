import { freeze } from 'immer';
import type { Project } from '../project/project';
import { causeAndEffect, type Matrix, type MatrixOptions } from '../studies/cause-effect/matrix';

/** It is cancelled by stopping the worker. */
const study = {
  run(project: Project, options: MatrixOptions, onProgress: (done: number, total: number) => void): Matrix {
    return causeAndEffect(freeze(project, true), options, onProgress);
  },
};

export type CauseEffectStudy = typeof study;

export default study;
