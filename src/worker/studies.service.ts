import { freeze } from 'immer';
import type { Project } from '../project/project';
import type { Difference } from '../project/compare';
import { differencesOf } from '../studies/differences';
import { report, type ReportOptions } from '../studies/report/report';

/** Work on whole projects, which can take long. To cancel, terminate the worker. */
const studies = {
  report: (project: Project, options: ReportOptions, onProgress: ReportOptions['onProgress']): string =>
    report(freeze(project, true), { ...options, onProgress }),
  /** They come in one message, so that what the two share is still shared here, and is skipped. */
  compare: (sides: [Project, Project], onProgress: (fraction: number) => void): Difference[] =>
    differencesOf(...freeze(sides, true), onProgress),
};

export type Studies = typeof studies;

export default studies;
