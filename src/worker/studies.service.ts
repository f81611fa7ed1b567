import { freeze } from 'immer';
import type { Project } from '../project/project';
import type { Difference } from '../project/compare';
import { differencesOfFiles, type Files } from '../studies/file-differences';
import { report, type ReportOptions } from '../studies/report/report';
import { siteDrift, type BackupSource, type SiteDrift } from '../studies/site-drift';

/** Work on whole projects, which can take long. To cancel, terminate the worker. */
const studies = {
  report: (project: Project, options: ReportOptions, onProgress: ReportOptions['onProgress']): string =>
    report(freeze(project, true), { ...options, onProgress, now: () => performance.now() }),
  /** They come in one message, so that what the two share is still shared here, and is skipped. */
  compare: (sides: Files, controller: string | undefined, onProgress: (fraction: number) => void): Difference[] =>
    differencesOfFiles(freeze(sides, true), { controller, onProgress }),
  drift: (project: Project, backups: BackupSource[]): SiteDrift => siteDrift(freeze(project, true), backups),
};

export type Studies = typeof studies;

export default studies;
