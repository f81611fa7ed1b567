import { freeze } from 'immer';
import { InputError } from '../core/errors';
import type { Finding } from '../core/finding';
import { describeIdentity } from '../core/identity';
import { sameValue } from '../core/point';
import { familyOf } from '../devices/families';
import { BACKUP_FORMAT, backupFrom, takenText, type Backup } from './backup';
import { openJson, projectFrom, refusal, type Refusal } from './open';
import { blankProject, type Project } from './project';
import { isObject } from './shape';

/** A backup opens as a project that has its unit alone. */
export interface ProjectOrBackup {
  project: Project;
  backup?: Backup;
}

const NOT_IN_UNIT = 'The unit says that it has no such point, so this value was not read from it.';

export function openProjectOrBackup(
  file: string | Uint8Array,
): (ProjectOrBackup & { refusals?: undefined }) | { project?: undefined; backup?: undefined; refusals: Refusal[] } {
  return openJson<ProjectOrBackup>(file, (json) => {
    if (isObject(json) && json.format === BACKUP_FORMAT) return unitFrom(json);
    const project = projectFrom(json);
    return Array.isArray(project) ? project : { project: freeze(project, true) };
  });
}

function unitFrom(json: unknown): ProjectOrBackup | Finding[] {
  const backup = backupFrom(json);
  if (Array.isArray(backup)) return backup;
  const { controller, identity, project: owner } = backup;
  const project = projectFrom({
    ...blankProject(`${controller.id}, backup of ${takenText(backup)}`),
    description: `Read from ${describeIdentity(identity)}${owner ? `, for the project “${owner.name}”` : ''}.`,
    controllers: [controller],
  });
  if (Array.isArray(project)) return project.map(withinBackup);
  const wrong = fill(project, backup);
  if (wrong.length > 0) return wrong;
  return freeze({ project, backup: { ...backup, controller: project.controllers[0]! } }, true);
}

/** What a restore would write is `settings`, so that is what is shown, should the file's controller say otherwise. */
function fill({ controllers: [unit] }: Project, { settings, absent, controller }: Backup): Finding[] {
  const family = familyOf(controller);
  const stored = freeze(structuredClone(unit!), true);
  for (const address of absent)
    if (family.point(stored, address) && family.setting(stored, address) !== undefined)
      unit!.notes = { ...unit!.notes, [address]: NOT_IN_UNIT };
  return Object.entries(settings).flatMap(([address, value]) => {
    const point = family.point(stored, address);
    if (!point || sameValue(point, value, family.setting(stored, address))) return [];
    try {
      family.configure(unit!, address, value);
      return [];
    } catch (error) {
      if (error instanceof InputError) return refusal(['settings', address], `${point.name}: ${error.message}`);
      throw error;
    }
  });
}

function withinBackup({ path = [], message }: Finding): Finding {
  return refusal(['controller', ...path.slice(2)], message.replace(/^controllers\[0\]/, 'controller'));
}
