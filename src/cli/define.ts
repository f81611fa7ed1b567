import { produce } from 'immer';
import { hasErrors } from '../core/finding';
import { decodeText } from '../core/text';
import { families, familyOf } from '../devices/families';
import { withLayoutsFollowed } from '../project/named-addresses';
import { saveProject } from '../project/save';
import { EXIT, findingLine, oneLine, readBytes, readProject, Stop, type ExitCode } from './files';

export async function define(files: string[], { into }: { into?: string }): Promise<ExitCode> {
  const family = families.find((candidate) => candidate.define)!;
  const texts = await Promise.all(files.map(async (file) => decodeText(await readBytes(file))));
  const project = into === undefined ? undefined : (await readProject(into)).project;
  const defined = family.define!(texts);
  defined.findings.forEach((findings, place) => {
    for (const finding of findings) console.error(findingLine(files[place]!, finding, finding.span));
  });
  if (hasErrors(defined.findings.flat())) return EXIT.failed;
  if (!project) {
    process.stdout.write(defined.file);
    return EXIT.ok;
  }

  if (!project.controllers.some((controller) => familyOf(controller) === family))
    throw new Stop(`${into} has no ${family.name} controller, which is where definitions are kept`, EXIT.failed);
  const extended = produce(project, (draft) => {
    for (const controller of draft.controllers.filter((one) => familyOf(one) === family))
      for (const note of defined.addTo(controller)) console.error(oneLine(`${controller.id}: ${note}`));
  });
  process.stdout.write(saveProject(withLayoutsFollowed(project, extended)));
  return EXIT.ok;
}
