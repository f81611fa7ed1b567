// The browser's own copy of a project, as this version or an earlier one wrote it.
import { freeze } from 'immer';
import { InputError } from '../core/errors';
import { familyOf } from '../devices/families';
import { openProject } from './open';
import { FORMAT_VERSION, membersOf, type Project } from './project';
import { projectSchema } from './schema';

interface Copy {
  text: string;
  unsaved: boolean;
  fileText?: string;
  savedNumbering?: Project['renumbered'];
}

export interface Restored {
  /** With a `problem`, it is there only if it is worth a try. */
  project?: Project;
  /** As it was last opened or saved, if that is known. */
  saved?: Project;
  /** Why it would be refused as a file. */
  problem?: string;
}

export function restoreProject({ text, unsaved, fileText, savedNumbering }: Copy): Restored {
  const opened = openProject(text);
  const { project, problem }: Restored = opened.refusals ? unchecked(text, opened.refusals[0]?.message) : opened;
  if (!unsaved) return { project, saved: project, problem };
  const saved = fileText ? openProject(fileText).project : undefined;
  const numbered = saved && savedNumbering && { ...saved, renumbered: savedNumbering };
  return { project, saved: projectSchema.safeParse(numbered).success ? freeze(numbered, true) : saved, problem };
}

/** An edit can take a project past a limit of the file. It can still be shown and put right, if its models are known. */
function unchecked(text: string, refusal: string | undefined): Pick<Restored, 'project' | 'problem'> {
  try {
    const project = JSON.parse(text) as Project;
    if (project.version !== FORMAT_VERSION) return { problem: refusal };
    const members = membersOf(project);
    members.forEach(familyOf);
    const named = members.every(({ id }) => typeof id === 'string');
    return { project: named ? freeze(project, true) : undefined, problem: refusal };
  } catch (error) {
    return { problem: error instanceof InputError ? error.message : refusal };
  }
}
