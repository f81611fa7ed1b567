// The browser's own copy of a project, as this version or an earlier one wrote it.
import { freeze } from 'immer';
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
  const { project = unchecked(text), refusals } = openProject(text);
  const problem = refusals?.[0]?.message;
  if (!unsaved) return { project, saved: project, problem };
  const saved = fileText ? openProject(fileText).project : undefined;
  const numbered = saved && savedNumbering && { ...saved, renumbered: savedNumbering };
  return { project, saved: projectSchema.safeParse(numbered).success ? freeze(numbered, true) : saved, problem };
}

/** An edit can take a project past a limit of the file. It can still be shown, and be put right. */
function unchecked(text: string): Project | undefined {
  try {
    const project = JSON.parse(text) as Project;
    const known = membersOf(project).every((member) => typeof member.id === 'string' && familyOf(member));
    return known && project.version === FORMAT_VERSION ? freeze(project, true) : undefined;
  } catch {
    return undefined;
  }
}
