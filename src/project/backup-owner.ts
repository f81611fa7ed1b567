// Which controller a backup is of.
import type { Controller } from '../core/controller';
import { familyOf } from '../devices/families';
import type { Backup } from './backup';
import { isSameProject, memberUid } from './identity';
import type { Project } from './project';

/** Why a controller has no backup file, if so. */
export function noBackupReason(controller: Controller): string | undefined {
  const { protocol } = familyOf(controller);
  if (protocol?.driver) return undefined;
  const why = protocol?.listenOnly ? 'its network is only listened to' : 'its program is received in its terminal';
  return `The ${controller.model} has no such backup: ${why}`;
}

/** One that does not name its project is taken for that of the controller with its id and its family. */
export function isBackupOf(backup: Backup, project: Project, controller: Controller): boolean {
  if (familyOf(backup.controller) !== familyOf(controller)) return false;
  const isSameMember = memberUid(backup.controller) === memberUid(controller);
  if (backup.project) return isSameMember && isSameProject(backup.project, project);
  return isSameMember || backup.controller.id === controller.id;
}

/** For a comparison that the user has asked for: its own controller, or else the only one that it can stand for. */
export function likeliestOwner(backup: Backup, project: Project): Controller | undefined {
  const ofFamily = project.controllers.filter((each) => familyOf(each) === familyOf(backup.controller));
  return (
    ofFamily.find((each) => memberUid(each) === memberUid(backup.controller)) ??
    ofFamily.find(({ id }) => id === backup.controller.id) ??
    (ofFamily.length === 1 ? ofFamily[0] : undefined)
  );
}
