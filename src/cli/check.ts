import { hasErrors, type Finding } from '../core/finding';
import { families, familyOf } from '../devices/families';
import { checkProject } from '../project/check/project';
import type { Project } from '../project/project';
import { EXIT, findingLine, forEachFile, readBytes, readProject, type ExitCode } from './files';

export function check(files: string[], { download = false }: { download?: boolean }): Promise<ExitCode> {
  return forEachFile(files, console.log, async (file) => {
    const findings = await (/\.json$/i.test(file) ? checkProjectFile(file, download) : checkSourceFile(file));
    return hasErrors(findings) ? EXIT.failed : EXIT.ok;
  });
}

async function checkProjectFile(file: string, forDownload: boolean): Promise<Finding[]> {
  const { project, lineOf } = await readProject(file);
  const findings = [...checkProject(project), ...(forDownload ? obstaclesIn(project) : [])];
  for (const finding of findings) console.log(lineOf(finding));
  return findings;
}

function obstaclesIn({ controllers }: Project): Finding[] {
  return controllers.flatMap((controller, index) =>
    (familyOf(controller).obstacles?.(controller) ?? []).map((finding) => ({
      ...finding,
      controller: controller.id,
      path: ['controllers', index, ...(finding.path ?? [])],
    })),
  );
}

async function checkSourceFile(file: string): Promise<Finding[]> {
  const bytes = await readBytes(file);
  const findings = families.flatMap((family) => family.source?.check(bytes) ?? []);
  for (const finding of findings) console.log(findingLine(file, finding, finding.span));
  return findings;
}
