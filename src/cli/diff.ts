import { differencesOf } from '../studies/differences';
import { EXIT, oneLine, readProject, type ExitCode } from './files';

export async function diff(left: string, right: string, { exitCode }: { exitCode?: boolean }): Promise<ExitCode> {
  const differences = differencesOf((await readProject(left)).project, (await readProject(right)).project);
  for (const { controller, point, name, left = '(none)', right = '(none)' } of differences)
    console.log(
      oneLine(`${controller ? `${controller}: ` : ''}${name}${point ? ` (${point})` : ''}: ${left} -> ${right}`),
    );
  console.log(differences.length === 1 ? '1 difference' : `${differences.length} differences`);
  return exitCode && differences.length > 0 ? EXIT.failed : EXIT.ok;
}
