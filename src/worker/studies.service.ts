import { freeze } from 'immer';
import type { Difference } from '../project/compare/compare';
import { requireMember } from '../project/points';
import type { Project } from '../project/project';
import { writeXlsx } from '../project/xlsx';
import { differencesOfFiles, type Files } from '../studies/compare/file-differences';
import { siteDrift, type BackupSource, type SiteDrift } from '../studies/compare/site-drift';
import { report, type ReportOptions } from '../studies/report/report';
import { sequenceChanges } from '../studies/sequence/changes';
import { markdownOf } from '../studies/sequence/markdown';
import { sequenceOf, sequencesOf } from '../studies/sequence/sequence';
import type { ControllerSequence } from '../studies/sequence/text';
import { workbookOf } from '../studies/sequence/workbook';

/** Work on whole projects, which can take long. To cancel, terminate the worker. */
const studies = {
  report: (project: Project, options: ReportOptions, onProgress: ReportOptions['onProgress']): string =>
    report(freeze(project, true), { ...options, onProgress, now: () => performance.now() }),
  /** They come in one message, so that what the two share is still shared here, and is skipped. */
  compare: (sides: Files, controller: string | undefined, onProgress: (fraction: number) => void): Difference[] =>
    differencesOfFiles(freeze(sides, true), { controller, onProgress }),
  drift: (project: Project, backups: BackupSource[]): SiteDrift => siteDrift(freeze(project, true), backups),
  sequence: (project: Project, id: string): ControllerSequence =>
    sequenceOf(freeze(project, true), requireMember(project, id)),
  sequenceFile: (
    project: Project,
    kind: 'md' | 'xlsx',
    onProgress: (fraction: number) => void,
  ): string | Promise<Blob> => {
    const sequences = sequencesOf(freeze(project, true), onProgress);
    return kind === 'md' ? markdownOf(project.name, sequences) : writeXlsx(workbookOf(project, sequences));
  },
  compareSequences: (
    sides: Files,
    controller: string | undefined,
    onProgress: (fraction: number) => void,
  ): Difference[] => sequenceChanges(freeze(sides, true), { controller, onProgress }),
};

export type Studies = typeof studies;

export default studies;
