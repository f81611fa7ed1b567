import { hasErrors, type Finding } from '../core/finding';
import { families } from '../devices/families';
import { checkProject } from '../project/check';
import { EXIT, findingLine, forEachFile, readBytes, readProject, type ExitCode } from './files';

export function check(files: string[]): Promise<ExitCode> {
  return forEachFile(files, console.log, async (file) => {
    const findings = await (/\.json$/i.test(file) ? checkProjectFile(file) : checkSourceFile(file));
    return hasErrors(findings) ? EXIT.failed : EXIT.ok;
  });
}

async function checkProjectFile(file: string): Promise<Finding[]> {
  const { project, lineOf } = await readProject(file);
  const findings = checkProject(project);
  for (const finding of findings) console.log(lineOf(finding));
  return findings;
}

async function checkSourceFile(file: string): Promise<Finding[]> {
  const bytes = await readBytes(file);
  const findings = families.flatMap((family) => family.source?.check(bytes) ?? []);
  for (const finding of findings) console.log(findingLine(file, finding, finding.span));
  return findings;
}
