// The logs that this browser keeps. All of it works in the page and in any worker. `StoredLog.open` reads one.
import type { Address } from '../../core/address';
import { InputError } from '../../core/errors';
import { isSameProject, newUid, projectUid } from '../../project/identity';
import type { Project } from '../../project/project';
import type { Log } from '../log';
import { database, keysOf, PARTS, STORES, type Description, type Extent } from './database';
import { claim, claimed } from './locks';
import { LogWriter } from './log-writer';
import { notePoints } from './logged-points';
import { isStorageFull } from './room';
import { deleted } from './stored-log';

export interface LogInfo extends Description, Extent {
  /** By this tab or another. */
  isBeingWritten: boolean;
}

export type NewLog = Pick<Description, 'name' | 'origin' | 'every'>;

/** Of every project, the newest first. */
export async function listLogs(): Promise<LogInfo[]> {
  const transaction = (await database()).transaction(['logs', 'extents']);
  const [descriptions, extents, isClaimed] = await Promise.all([
    transaction.objectStore('logs').getAll(),
    transaction.objectStore('extents').getAll(),
    claimed(),
  ]);
  return descriptions
    .map((description, at) => ({ ...description, ...extents[at]!, isBeingWritten: isClaimed(description.id) }))
    .filter(({ incomplete }) => !incomplete)
    .sort((a, b) => (b.first ?? Number.MAX_VALUE) - (a.first ?? Number.MAX_VALUE));
}

export function isLogOf(log: Pick<Description, 'project'>, project: Project): boolean {
  return isSameProject(log.project, project);
}

/** An empty log of these points. */
export function createLog(
  project: Project,
  addresses: readonly Address[],
  details: NewLog & Partial<Description>,
): Promise<LogWriter> {
  const id = newUid();
  const owner = { name: project.name ?? 'Untitled', uid: projectUid(project) };
  const description = { ...details, ...notePoints(project, addresses), id, project: owner };
  return LogWriter.open(id, async () => {
    const transaction = (await database()).transaction(['logs', 'extents'], 'readwrite', { durability: 'strict' });
    await Promise.all([
      transaction.done,
      transaction.objectStore('logs').put(description, id),
      transaction.objectStore('extents').put({ rows: 0, blocks: 0, bytes: 0 }, id),
    ]);
  });
}

/** Stores all of a log or, if it fails or its worker is ended, none. Gives its id. */
export async function addLog(project: Project, log: Log, details: NewLog): Promise<string> {
  await dropIncomplete();
  const writer = await createLog(project, log.addresses, { ...details, incomplete: true });
  try {
    let storing = Promise.resolve();
    for await (const block of log.blocks()) {
      // The next block is made while this one is stored.
      await storing;
      writer.addBlock(block);
      storing = writer.flush('relaxed');
      storing.catch(() => undefined);
    }
    await storing;
    await changeLog(writer.id, { incomplete: undefined });
    return writer.id;
  } catch (error) {
    await writer.flush().catch(() => undefined);
    await erase(writer.id);
    throw isStorageFull(error) ? new InputError('The browser has no room for this log. Delete an older one') : error;
  } finally {
    await writer.release();
  }
}

export async function describeLog(id: string): Promise<Description> {
  const description = await (await database()).get('logs', id);
  if (!description) throw deleted();
  return description;
}

export async function changeLog(id: string, change: Partial<Description>): Promise<void> {
  const { store, done } = (await database()).transaction('logs', 'readwrite', { durability: 'strict' });
  const description = await store.get(id);
  if (!description) throw deleted();
  await Promise.all([done, store.put({ ...description, ...change }, id)]);
}

export async function deleteLog(id: string): Promise<void> {
  const release = await claim(id);
  if (!release) throw new InputError('This log is being written to. Stop that first');
  await erase(id).finally(release);
}

/** Clears away what is left of files whose adding was cut off. */
export async function dropIncomplete(): Promise<void> {
  const stored = await database();
  for (const { id } of (await stored.getAll('logs')).filter(({ incomplete }) => incomplete)) {
    const release = await claim(id);
    if (release && (await stored.get('logs', id))?.incomplete) await erase(id);
    await release?.();
  }
}

async function erase(id: string): Promise<void> {
  const transaction = (await database()).transaction(STORES, 'readwrite');
  await Promise.all([
    transaction.done,
    ...STORES.map((store) =>
      transaction.objectStore(store).delete(PARTS.some((part) => part === store) ? keysOf(id) : id),
    ),
  ]);
}
