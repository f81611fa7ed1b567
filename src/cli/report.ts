import { report as reportOf } from '../studies/report/report';
import { emit, EXIT, readProject, type ExitCode } from './files';

/** Problems, failed scenarios and broken rules are part of the report, and no reason to fail. */
export async function report(file: string, { output }: { output?: string }): Promise<ExitCode> {
  const { project } = await readProject(file);
  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  await emit(reportOf(project, { date, now: () => performance.now() }), output, file);
  return EXIT.ok;
}
