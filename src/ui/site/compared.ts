// What the Compare page has on its two sides. It stays while the user follows a row's link, and comes back.
import { InputError } from '../../core/errors';
import { openProjectOrBackup, type ProjectOrBackup } from '../../project/open-backup';
import { projectStore } from '../state/scope';

export interface Side extends Partial<ProjectOrBackup> {
  label: string;
}

/** The sides to choose from are these two, and then the files. */
export const [SAVED, CURRENT] = [0, 1];

export const useCompared = projectStore<{ files: Side[]; chosen: number[] }>({ files: [], chosen: [SAVED, CURRENT] });

/** Puts a project file or a backup on one side: 0 is Before, and 1 is After. */
export function compareWithFile(side: number, name: string, content: string | Uint8Array): void {
  const { project, backup, refusals: [refusal] = [] } = openProjectOrBackup(content);
  if (refusal) throw new InputError(`${name}, line ${refusal.line}, column ${refusal.column}: ${refusal.message}`);
  useCompared.setState(({ files, chosen }) => ({
    files: [...files, { label: name, project, backup }],
    chosen: chosen.with(side, CURRENT + 1 + files.length),
  }));
}
