import { extname } from 'node:path';
import { writeXlsx } from '../project/xlsx';
import { markdownOf } from '../studies/sequence/markdown';
import { sequenceOf } from '../studies/sequence/sequence';
import { workbookOf } from '../studies/sequence/workbook';
import { emit, EXIT, oneLine, readProjectOrBackup, Stop, type ExitCode } from './files';

interface Options {
  controller?: string;
  output?: string;
}

export async function describe(file: string, { controller: id, output }: Options): Promise<ExitCode> {
  const { project, backup } = await readProjectOrBackup(file);
  const controllers = project.controllers.filter((each) => id === undefined || each.id === id);
  if (id !== undefined && controllers.length === 0) {
    const ids = project.controllers.map((each) => each.id).join(', ') || 'none';
    throw new Stop(oneLine(`${file} has no controller "${id}". It has: ${ids}`), EXIT.wrongCall);
  }
  const sequences = controllers.map((controller) => sequenceOf(project, controller));
  if (extname(output ?? '').toLowerCase() === '.xlsx') {
    const workbook = await writeXlsx(workbookOf(project, sequences));
    await emit(new Uint8Array(await workbook.arrayBuffer()), output, file);
  } else await emit(markdownOf(backup?.project?.name ?? project.name, sequences), output, file);
  return EXIT.ok;
}
