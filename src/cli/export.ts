import { basename, extname } from 'node:path';
import type { Controller } from '../core/controller';
import type { Finding } from '../core/finding';
import { familyOf } from '../devices/families';
import { exportWarnings } from '../project/check/member';
import { writeCsv } from '../project/csv';
import { findMember } from '../project/project';
import { writeXlsx } from '../project/xlsx';
import { emit, EXIT, findingLine, readProject, Stop, type ExitCode } from './files';

export async function exportFile(file: string, options: { controller: string; output?: string }): Promise<ExitCode> {
  const { project } = await readProject(file);
  const controller = findMember(project, options.controller);
  if (!controller) {
    const ids = project.controllers.map(({ id }) => id).join(', ');
    throw new Stop(`${file} has no controller "${options.controller}". It has: ${ids}`, EXIT.wrongCall);
  }
  await emit(await exported(controller, file, options.output), options.output, file);
  warn(exportWarnings(project, controller), file, controller);
  return EXIT.ok;
}

function warn(findings: readonly Finding[], file: string, { id }: Controller): void {
  for (const finding of findings) console.error(findingLine(`${basename(file)}#${id}`, finding, finding.span));
}

async function exported(controller: Controller, file: string, output = ''): Promise<string | Uint8Array> {
  const { sheet, source } = familyOf(controller);
  const asWorkbook = extname(output).toLowerCase() === '.xlsx';
  if (source) {
    if (asWorkbook) throw new Stop(`${controller.model} is exported as source, and has no XLSX form`, EXIT.wrongCall);
    const { bytes, findings } = source.write(controller);
    warn(findings, file, controller);
    return bytes;
  }
  if (!sheet) throw new Stop(`${controller.model} has no spreadsheet or source form`, EXIT.wrongCall);
  const cells = sheet.write(controller);
  if (!asWorkbook) return writeCsv(cells);
  const [columns = [], ...rows] = cells;
  const workbook = await writeXlsx([{ title: controller.id, columns: columns.map(String), rows }]);
  return new Uint8Array(await workbook.arrayBuffer());
}
