import type { Controller } from '../../core/controller';
import type { LocalTime } from '../../core/time';
import type { Backup } from '../../project/backup';
import { isBackupOf, noBackupReason } from '../../project/backup-owner';
import { openProjectOrBackup } from '../../project/open-backup';
import type { Project } from '../../project/project';
import { DRIFT_HEADINGS, driftCells, driftOf, fromProject, sinceLast, type DriftRow } from './drift';

export interface BackupSource {
  name: string;
  content: string | Uint8Array;
  /** The controller that it is known to be of. */
  owner?: string;
}

export type UnitDrift = { id: string } & (
  { taken: LocalTime; sinceLast: string; fromProject: string; rows: DriftRow[] } | { taken?: undefined; reason: string }
);

export interface SiteDrift {
  units: UnitDrift[];
  /** Every unit's rows as text, under their headings. */
  table: string[][];
  /** Each file that was of no use, and why. */
  unused: string[];
}

/** The newest backup may be old, so it is not called "Now", as it is just after one has been taken. */
const HEADINGS = DRIFT_HEADINGS.toSpliced(3, 2, 'Backup before', 'Newest backup');

/** For each controller: its newest backup among these, against the one before it and against the project. */
export function siteDrift(project: Project, sources: readonly BackupSource[]): SiteDrift {
  const backups = new Map(project.controllers.map(({ id }): [string, Map<string, Backup>] => [id, new Map()]));
  const unused: string[] = [];
  for (const { name, content, owner } of sources) {
    const { backup, refusals } = openProjectOrBackup(content);
    const id = backup && (owner ?? project.controllers.find((each) => isBackupOf(backup, project, each))?.id);
    // A file that was saved from the browser's own copy is the same backup.
    if (id) backups.get(id)?.set(JSON.stringify([backup.taken, backup.settings]), backup);
    else
      unused.push(`${name}: ${backup ? whose(backup) : (refusals?.[0]?.message ?? 'It is a project, not a backup')}`);
  }
  const units = project.controllers.map((controller) =>
    unitDrift(controller, [...backups.get(controller.id)!.values()]),
  );
  const rows = units.flatMap((unit) => ('rows' in unit ? unit.rows.map((row) => driftCells(unit.id, row)) : []));
  return { units, table: [HEADINGS, ...rows], unused };
}

function unitDrift(controller: Controller, backups: Backup[]): UnitDrift {
  const { id } = controller;
  const [newest, last] = backups.sort((a, b) => a.taken - b.taken).reverse();
  if (!newest) return { id, reason: noBackupReason(controller) ?? 'No backup yet' };
  const rows = driftOf(controller, newest, last);
  return { id, taken: newest.taken, sinceLast: sinceLast(rows, last), fromProject: fromProject(rows), rows };
}

function whose({ controller, project }: Backup): string {
  return `It is of ${controller.id}${project ? ` of “${project.name}”` : ''}, which is not a controller of this project`;
}
