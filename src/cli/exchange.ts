import { writeFile } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import type { Controller } from '../core/controller';
import { InputError, messageOf } from '../core/errors';
import { hasErrors } from '../core/finding';
import { families, familyOf } from '../devices/families';
import { writeCsv } from '../project/csv';
import { importInto } from '../project/exchange';
import { blankProject, findMember } from '../project/project';
import { saveProject } from '../project/save';
import { writeXlsx } from '../project/xlsx';
import { contentError, EXIT, findingLine, readBytes, readProject, Stop, type ExitCode } from './files';

export async function importFile(file: string, { model }: { model: string }): Promise<ExitCode> {
  const models = families.flatMap((family) =>
    (family.sheet ?? family.source) ? family.models.map(({ id }) => id) : [],
  );
  const chosen = models.find((id) => id.toLowerCase() === model.toLowerCase());
  if (!chosen)
    throw new Stop(`There is no import for "${model}". These have one: ${models.join(', ')}`, EXIT.wrongCall);
  const bytes = await readBytes(file);
  const { controller, findings } = await importInto({ id: 'imported', model: chosen }, bytes).catch(
    (error: unknown) => {
      throw error instanceof InputError ? contentError(file, error) : error;
    },
  );
  for (const finding of findings) console.error(findingLine(file, finding, finding.span));
  if (hasErrors(findings)) return EXIT.failed;
  process.stdout.write(saveProject({ ...blankProject('Imported'), controllers: [controller] }));
  return EXIT.ok;
}

export async function exportFile(file: string, options: { controller: string; output?: string }): Promise<ExitCode> {
  const { project } = await readProject(file);
  const controller = findMember(project, options.controller);
  if (!controller) {
    const ids = project.controllers.map(({ id }) => id).join(', ');
    throw new Stop(`${file} has no controller "${options.controller}". It has: ${ids}`, EXIT.wrongCall);
  }
  await emit(await exported(controller, file, options.output), options.output);
  return EXIT.ok;
}

async function exported(controller: Controller, file: string, output = ''): Promise<string | Uint8Array> {
  const { sheet, source } = familyOf(controller);
  if (source) {
    const { bytes, findings } = source.write(controller);
    for (const finding of findings)
      console.error(findingLine(`${basename(file)}#${controller.id}`, finding, finding.span));
    return bytes;
  }
  if (!sheet) throw new Stop(`${controller.model} has no spreadsheet or source form`, EXIT.wrongCall);
  const cells = sheet.write(controller);
  if (extname(output).toLowerCase() !== '.xlsx') return writeCsv(cells);
  const [columns = [], ...rows] = cells;
  const workbook = await writeXlsx([{ title: controller.id, columns: columns.map(String), rows }]);
  return new Uint8Array(await workbook.arrayBuffer());
}

/** Writes to the file, or with none to standard output. */
export async function emit(content: string | Uint8Array, output: string | undefined): Promise<void> {
  if (output === undefined) return void process.stdout.write(content);
  await writeFile(output, content).catch((error: unknown) => {
    throw new Stop(`${output}: cannot be written: ${messageOf(error)}`, EXIT.wrongCall);
  });
}
