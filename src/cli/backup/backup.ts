import type { Controller } from '../../core/controller';
import { messageOf } from '../../core/errors';
import type { BackupResult, Visit } from '../../link/state';
import { parseBackup } from '../../project/backup';
import { noBackupReason } from '../../project/backup-owner';
import type { Project } from '../../project/project';
import { driftOf } from '../../studies/compare/drift';
import { EXIT, readProject, type ExitCode } from '../files';
import { requireController } from '../online/points';
import { openSite, unlessInterrupted, type SiteOptions } from '../online/site';
import { BackupFolder } from './folder';
import { Progress } from './progress';
import { summaryOf, type Outcome } from './summary';

interface Options extends SiteOptions {
  controller?: string[];
  output: string;
}

export async function backup(file: string, options: Options): Promise<ExitCode> {
  const { project } = await readProject(file);
  const controllers = options.controller
    ? [...new Set(options.controller)].map((id) => requireController(project, id))
    : project.controllers;
  const folder = await BackupFolder.open(options.output);
  const outcomes = await backUpInto(folder, project, controllers, options);
  for (const line of summaryOf(outcomes, options.output)) console.log(line);
  const kinds = outcomes.map(({ kind }) => kind);
  return kinds.includes('saved') && !kinds.includes('failed') ? EXIT.ok : EXIT.failed;
}

async function backUpInto(
  folder: BackupFolder,
  project: Project,
  controllers: readonly Controller[],
  options: SiteOptions,
): Promise<Outcome[]> {
  const { link, stopOf } = openSite(project, options);
  const units = controllers.filter((controller) => !noBackupReason(controller));
  const lastBackups = await folder.lastBackups(project, units);
  const progress = new Progress(units.length);
  const outcomes = new Map<string, Promise<Outcome>>();

  async function outcomeOf({ controller: id, result, problem }: Visit<BackupResult>): Promise<Outcome> {
    if (!result) return { id, kind: 'failed', reason: problem };
    if (!result.file) return { id, kind: 'none', reason: result.nothing };
    try {
      const name = await folder.save(result.file);
      const last = lastBackups.get(id);
      const drift = driftOf(requireController(project, id), parseBackup(result.file.text), last);
      return { id, kind: 'saved', name, last, drift };
    } catch (error) {
      return { id, kind: 'failed', reason: messageOf(error) };
    }
  }
  const finish = (visit: Visit<BackupResult>): void => {
    const outcome = outcomeOf(visit);
    outcomes.set(visit.controller, outcome);
    void outcome.then((known) => progress.finished(known));
  };

  const ids = units.map(({ id }) => id);
  const stops = ids.map((id) => stopOf(id, ids));
  for (const stop of stops) if ('problem' in stop) finish(stop);
  // Each file is written when its unit's turn ends.
  link.onBackup(() => undefined);
  await link.onState((state) => progress.show(state));
  const reachable = stops.filter((stop) => 'port' in stop);
  await unlessInterrupted(link.backUpAll(reachable, finish), () => link.cancelRound());
  return Promise.all(
    controllers.map(async (controller): Promise<Outcome> => {
      const { id } = controller;
      const reason = noBackupReason(controller);
      return reason ? { id, kind: 'none', reason } : (outcomes.get(id) ?? { id, kind: 'failed', reason: 'Cancelled' });
    }),
  ).finally(() => progress.end());
}
