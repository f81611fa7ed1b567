import { counted } from '../core/counted';
import { InputError } from '../core/errors';
import type { Difference } from '../project/compare/compare';
import { differencesOfFiles, type Files } from '../studies/compare/file-differences';
import { EXIT, oneLine, readProjectOrBackup, Stop, type ExitCode } from './files';

interface Options {
  exitCode?: boolean;
  controller?: string;
}

export async function diff(left: string, right: string, { exitCode, controller }: Options): Promise<ExitCode> {
  const differences = compare([await readProjectOrBackup(left), await readProjectOrBackup(right)], controller);
  for (const { controller, point, name, left = '(none)', right = '(none)' } of differences)
    console.log(
      oneLine(`${controller ? `${controller}: ` : ''}${name}${point ? ` (${point})` : ''}: ${left} -> ${right}`),
    );
  console.log(counted(differences.length, 'difference'));
  return exitCode && differences.length > 0 ? EXIT.failed : EXIT.ok;
}

function compare(files: Files, controller: string | undefined): Difference[] {
  if (controller !== undefined && files.filter(({ backup }) => backup).length !== 1)
    throw new Stop('--controller is for comparing a backup with a project.', EXIT.wrongCall);
  try {
    return differencesOfFiles(files, { controller });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new Stop(oneLine(`${error.message}: name the one to compare with, by --controller.`), EXIT.wrongCall);
  }
}
