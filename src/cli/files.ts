import { readFile, realpath, stat, writeFile } from 'node:fs/promises';
import { InputError, messageOf } from '../core/errors';
import type { Finding, Span } from '../core/finding';
import { checkSize } from '../core/limits';
import { shownText } from '../core/shown-text';
import { locator } from '../project/json';
import { openProject, textOf, type Refusal } from '../project/open';
import { openProjectOrBackup, type ProjectOrBackup } from '../project/open-backup';
import type { Project } from '../project/project';

export const EXIT = { ok: 0, failed: 1, wrongCall: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Ends a command, or its work on one file. The message is ready to print. */
export class Stop extends Error {
  constructor(
    message: string,
    readonly exit: ExitCode,
  ) {
    super(message);
  }
}

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EEXIST: 'it is a file',
  ENOTDIR: 'a part of its path is a file',
  ENOSPC: 'the disk is full',
  EBUSY: 'another program has it open',
};

export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

export function findingLine(
  file: string,
  { severity, message }: Pick<Finding, 'severity' | 'message'>,
  at?: Span,
): string {
  return `${file}:${at?.line ?? 1}:${at?.column ?? 1}: ${severity}: ${oneLine(message)}`;
}

/** Users' text cannot add lines to the output, turn one round, or send escapes to the terminal. */
export function oneLine(text: string): string {
  return shownText(text).replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

export async function readBytes(file: string): Promise<Uint8Array> {
  try {
    checkSize('The file', (await stat(file)).size);
    return await readFile(file);
  } catch (error) {
    if (error instanceof InputError) throw contentError(file, error);
    throw new Stop(`${file}: cannot be read: ${causeOf(error)}`, EXIT.wrongCall);
  }
}

/** Writes to `output`, or with none to standard output, but never over the project that it was made from. */
export async function emit(content: string | Uint8Array, output: string | undefined, project: string): Promise<void> {
  if (output === undefined) return void process.stdout.write(content);
  const refusal = (cause: string): Stop => new Stop(`${output}: cannot be written: ${cause}`, EXIT.wrongCall);
  const [to, from] = await Promise.all([output, project].map((file) => realpath(file).catch(() => file)));
  if (to === from) throw refusal('it is the project itself');
  await writeFile(output, content).catch((error: unknown) => {
    throw refusal(causeOf(error));
  });
}

export function contentError(file: string, { message }: InputError): Stop {
  return new Stop(findingLine(file, { severity: 'error', message }), EXIT.failed);
}

export interface ProjectFile {
  project: Project;
  lineOf(finding: Finding): string;
}

export async function readProject(file: string): Promise<ProjectFile> {
  const text = textOf(await readBytes(file));
  const { project, refusals } = openProject(text);
  if (!project) throw refused(file, refusals);
  const locate = locator(text);
  return { project, lineOf: (finding) => findingLine(file, finding, locate(finding)) };
}

/** A backup is given as a project that has its unit alone. */
export async function readProjectOrBackup(file: string): Promise<ProjectOrBackup> {
  const opened = openProjectOrBackup(await readBytes(file));
  if (opened.refusals) throw refused(file, opened.refusals);
  return opened;
}

function refused(file: string, refusals: readonly Refusal[]): Stop {
  const lines = refusals.map((refusal) => findingLine(file, { severity: 'error', ...refusal }, refusal));
  return new Stop(lines.join('\n'), EXIT.failed);
}

/** Goes on past a file that stops, and gives the worst exit code. `print` takes the errors in a file's content. */
export async function forEachFile(
  files: readonly string[],
  print: (text: string) => void,
  work: (file: string) => Promise<ExitCode>,
): Promise<ExitCode> {
  let worst: ExitCode = EXIT.ok;
  for (const file of files) {
    const exit = await work(file).catch((error: unknown) => {
      if (!(error instanceof Stop)) throw error;
      (error.exit === EXIT.failed ? print : console.error)(error.message);
      return error.exit;
    });
    if (exit > worst) worst = exit;
  }
  return worst;
}
