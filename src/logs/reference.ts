// How the page tells a worker which log to read.
import type { Address } from '../core/address';
import { findPoint } from '../project/points';
import type { Project } from '../project/project';
import { pagesOfFile } from './csv/pages';
import type { Block, RereadableLog } from './log';
import { pagesOfHeld, type HeldLog, type Page, type PagedLog } from './pages';
import { StoredLog } from './store/stored-log';
import { IndexedLog } from './view/indexed';
import type { SeekableLog } from './view/seekable';
import type { Formats } from './view/series';
import { seekableStored } from './view/stored';

export type LogOrigin = { kind: 'stored'; id: string } | Unstored;
type Unstored = { kind: 'file'; file: Blob } | ({ kind: 'imported' } & HeldLog);

/** It survives `structuredClone`. */
export interface LogReference {
  origin: LogOrigin;
  /** As it was when the log was opened. */
  project: Project;
  /** By column: its point in the project as it is now, if it has one. */
  addresses: readonly (Address | undefined)[];
}

export async function openSeekable(
  origin: LogOrigin,
  project: Project,
): Promise<{ log: SeekableLog; formats: Formats }> {
  const log = origin.kind === 'stored' ? await StoredLog.open(origin.id, project) : await pagesOf(origin, project);
  const formats = log.addresses.map((address) => findPoint(project, address)?.point.format);
  return { log: log instanceof StoredLog ? seekableStored(log, formats) : new IndexedLog(log, formats), formats };
}

/** The columns that are points of the project, under the addresses that those have now. */
export async function readReference({ origin, project, addresses: all }: LogReference): Promise<RereadableLog> {
  const columns = [...all.keys()].filter((column) => all[column] !== undefined);
  const addresses = columns.map((column) => all[column]!);
  if (origin.kind === 'stored') {
    const stored = await StoredLog.open(origin.id);
    const blockAt = async (index: number): Promise<Block> => {
      const { first } = stored.spans[index]!;
      return (await stored.blocks({ columns, from: first, to: first }).next()).value as Block;
    };
    return { addresses, blocks: () => stored.blocks({ columns }), blockAt };
  }
  const log = await pagesOf(origin, project);
  const rereaders: Page['again'][] = [];
  const narrowed = (block: Block): Block => ({ ...block, columns: columns.map((column) => block.columns[column]!) });
  async function* blocks(): AsyncGenerator<Block> {
    for await (const { block, again } of log.pages()) {
      rereaders.push(again);
      yield narrowed(block);
    }
  }
  return { addresses, blocks, blockAt: async (index) => narrowed(await rereaders[index]!()) };
}

async function pagesOf(origin: Unstored, project: Project): Promise<PagedLog> {
  return origin.kind === 'file' ? pagesOfFile(origin.file, project) : pagesOfHeld(origin);
}
