import { report as reportOf } from '../studies/report/report';
import { emit, EXIT, readProject, type ExitCode } from './files';

/** Problems and failed scenarios are part of the report, and no reason to fail. */
export async function report(file: string, { output }: { output?: string }): Promise<ExitCode> {
  const { project } = await readProject(file);
  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  await emit(reportOf(project, { date }), output, file);
  return EXIT.ok;
}
