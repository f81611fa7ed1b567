// How the page tells a worker which log to read.
import type { Address } from '../core/address';
import type { Project } from '../project/project';
import { pagesOfFile } from './csv/pages';
import type { Log } from './log';
import { pagesOfHeld, withColumns, type HeldLog, type PagedLog } from './pages';

export type LogOrigin = { kind: 'file'; file: Blob } | ({ kind: 'imported' } & HeldLog);

/** It survives `structuredClone`. */
export interface LogReference {
  origin: LogOrigin;
  /** As it was when the log was opened. */
  project: Project;
  /** By column: its point in the project as it is now, if it has one. */
  addresses: readonly (Address | undefined)[];
}

export async function pagesOf(origin: LogOrigin, project: Project): Promise<PagedLog> {
  return origin.kind === 'file' ? pagesOfFile(origin.file, project) : pagesOfHeld(origin);
}

/** The columns that are points of the project, under the addresses that those have now. */
export async function readReference({ origin, project, addresses }: LogReference): Promise<Log> {
  return withColumns(await pagesOf(origin, project), addresses);
}
