import { readFile, stat } from 'node:fs/promises';
import { InputError, messageOf } from '../core/errors';
import type { Finding, Span } from '../core/finding';
import { checkSize } from '../core/limits';
import { locator } from '../project/json';
import { openProject, textOf } from '../project/open';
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

const UNREADABLE: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export function findingLine(
  file: string,
  { severity, message }: Pick<Finding, 'severity' | 'message'>,
  at?: Span,
): string {
  return `${file}:${at?.line ?? 1}:${at?.column ?? 1}: ${severity}: ${oneLine(message)}`;
}

/** Users' text cannot add lines to the output, or send escapes to the terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

export async function readBytes(file: string): Promise<Uint8Array> {
  try {
    checkSize('The file', (await stat(file)).size);
    return await readFile(file);
  } catch (error) {
    if (error instanceof InputError) throw contentError(file, error);
    const cause = UNREADABLE[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new Stop(`${file}: cannot be read: ${cause}`, EXIT.wrongCall);
  }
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
  if (!project) {
    const lines = refusals.map((refusal) => findingLine(file, { severity: 'error', ...refusal }, refusal));
    throw new Stop(lines.join('\n'), EXIT.failed);
  }
  const locate = locator(text);
  return { project, lineOf: (finding) => findingLine(file, finding, locate(finding)) };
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
