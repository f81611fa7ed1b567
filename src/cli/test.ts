import { hasErrors } from '../core/finding';
import { checkScenarios, checkSite } from '../project/check/project';
import { runScenario, type ScenarioResult } from '../sim/scenario';
import { EXIT, forEachFile, oneLine, readProject, type ExitCode } from './files';

export async function test(files: string[]): Promise<ExitCode> {
  const count = { passed: 0, failed: 0 };
  console.error('Simulated, not a site test.');
  const exit = await forEachFile(files, console.error, async (file) => {
    const { project, lineOf } = await readProject(file);
    const inSite = checkSite(project);
    // A scenario's errors fail it, and its own line says why.
    const warnings = checkScenarios(project).filter(({ severity }) => severity === 'warning');
    if (!project.scenarios?.length) warnings.push({ severity: 'warning', message: 'It has no scenarios to run' });
    for (const finding of [...inSite, ...warnings]) console.error(lineOf(finding));
    const failedBefore = count.failed;
    for (const scenario of project.scenarios ?? []) {
      const result = runScenario(project, scenario);
      count[result.failure ? 'failed' : 'passed']++;
      console.log(oneLine(resultLine(result)));
    }
    return hasErrors(inSite) || count.failed > failedBefore ? EXIT.failed : EXIT.ok;
  });
  console.log(`${count.passed} passed, ${count.failed} failed`);
  return exit;
}

function resultLine({ name, failure, unsimulated }: ScenarioResult): string {
  const doubts = Object.entries(unsimulated).map(([address, why]) => `${address}: ${why}`);
  const caveat = doubts.length > 0 ? ` (not simulated: ${doubts.join('; ')})` : '';
  return (failure ? `FAILED ${name}: ${failure.message}` : `ok ${name}`) + caveat;
}
