// Whose a lasting record is, in the terms of the open project.
import type { Controller } from '../../core/controller';
import type { Notice, Owner } from '../../link/state';
import { isRecordOf, projectUid, recordKey } from '../../project/identity';
import type { Project } from '../../project/project';
import { getProject } from '../state/project';

export function controllerOf(owner: Owner, project: Project | undefined): Controller | undefined {
  return project?.controllers.find((each) => each.model === owner.model && isRecordOf(owner, recordKey(project, each)));
}

/** A controller of the open project by its id now, and any other with its project. */
export function ownerName(owner: Owner, project: Project | undefined): string {
  const own = controllerOf(owner, project);
  if (own) return own.id;
  if (project && owner.uids?.project === projectUid(project)) return `${owner.controller} (no longer in this project)`;
  const isNamesake = project && owner.project === (project.name ?? 'Untitled');
  return `${owner.controller} of ${isNamesake ? 'another project called ' : ''}“${owner.project}”`;
}

export function noticesAbout(id: string, notices: readonly Notice[]): Notice[] {
  return notices.filter(({ owner }) => controllerOf(owner, getProject())?.id === id);
}
