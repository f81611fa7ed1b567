import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Project } from '../../project/project';

/** Where a project came from, and where Save puts it. */
export interface Origin {
  fileName?: string;
  handle?: FileSystemFileHandle;
  /** The file's text when it was last read or written. */
  fileText?: string;
}

/** The browser's own copy of a project, rewritten on every edit. */
export interface Kept extends Origin {
  id: string;
  /** The same for all copies of one file, so that two tabs can tell that they share it. */
  lineage: string;
  name?: string;
  /** The project as JSON, which is much quicker to store than its objects. */
  text: string;
  /** `renumbered` as it was at the last save, which the file's text does not hold. */
  savedNumbering?: Project['renumbered'];
  unsaved: boolean;
  /** False once the user has closed it or opened another. */
  open: boolean;
  touched: number;
}

interface Schema extends DBSchema {
  projects: { key: string; value: Kept };
}

const MOST_RECENT = 8;
let opened: Promise<IDBPDatabase<Schema>> | undefined;

function database(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => (opened = undefined);
  opened ??= openDB<Schema>('fieldbench', 1, {
    upgrade: (created) => created.createObjectStore('projects', { keyPath: 'id' }),
    terminated: forget,
  });
  opened.catch(forget);
  return opened;
}

/** How long anything waits for the browser's storage. */
const PATIENCE = 3000;

export class StorageSilent extends Error {
  constructor(
    /** Resolves if the storage answers after all. */
    readonly recovered: Promise<unknown>,
  ) {
    super('its storage does not answer');
  }
}

/** Set while a request has gone unanswered for too long, so that the next need not wait as well. */
let silence: StorageSilent | undefined;

function inTime<T>(request: (opened: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  if (silence) return Promise.reject(silence);
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject((silence = new StorageSilent(ended))), PATIENCE);
    const ended = Promise.resolve()
      .then(database)
      .then(request)
      .then(resolve, reject)
      .finally(() => {
        clearTimeout(timer);
        silence = undefined;
      });
  });
}

/** Newest first. It throws `StorageSilent`, or whatever the browser says when its storage is blocked. */
export async function readKept(): Promise<Kept[]> {
  const records = await inTime((opened) => opened.getAll('projects'));
  return records.map(asKept).sort((a, b) => b.touched - a.touched);
}

/** With storage blocked or silent there are none. */
export function listKept(): Promise<Kept[]> {
  return readKept().catch(() => []);
}

/** Whatever a record holds, it can be listed, saved to a file and discarded. */
function asKept(record: Kept): Kept {
  const text = (field: unknown): string | undefined => (typeof field === 'string' ? field : undefined);
  return {
    id: record.id,
    lineage: text(record.lineage) ?? String(record.id),
    name: text(record.name),
    fileName: text(record.fileName),
    fileText: text(record.fileText),
    handle: typeof record.handle?.getFile === 'function' ? record.handle : undefined,
    text: text(record.text) ?? salvaged(record),
    savedNumbering: record.savedNumbering,
    unsaved: record.unsaved !== false,
    open: record.open === true,
    touched: Number.isFinite(record.touched) ? record.touched : 0,
  };
}

function salvaged(record: Kept): string {
  try {
    return JSON.stringify(record.text ?? record);
  } catch {
    return '';
  }
}

export function keep(kept: Kept): Promise<void> {
  return inTime(async (opened) => {
    const transaction = opened.transaction('projects', 'readwrite');
    transaction.done.catch(() => undefined);
    const written = transaction.store.put(kept);
    // Without this the write waits on the page, and would die with it.
    transaction.commit();
    await Promise.all([written, transaction.done]);
  });
}

export function forgetKept(id: string): Promise<void> {
  return inTime((opened) => opened.delete('projects', id));
}

/** Whether the browser has promised not to clear its storage to make room. */
export async function askToPersist(): Promise<boolean> {
  return (await navigator.storage?.persist?.().catch(() => false)) ?? false;
}

/** Drops the copies that `current` replaces, and the oldest. Unsaved work is never dropped. */
export async function pruneKept(current: Pick<Kept, 'id' | 'lineage'>): Promise<void> {
  for (const [index, { id, lineage, unsaved }] of (await listKept()).entries()) {
    const spare = id !== current.id && !unsaved && (lineage === current.lineage || index >= MOST_RECENT);
    if (spare && (await holders(id)) === 0) await forgetKept(id);
  }
}

/** The number of tabs that hold this id or lineage. A tab that dies lets go by itself. */
export async function holders(name: string): Promise<number> {
  const { held = [] } = (await navigator.locks?.query()) ?? {};
  // A tab that opens its own file again holds the lineage twice for a moment.
  return new Set(held.filter((lock) => lock.name === name).map(({ clientId }) => clientId)).size;
}

/** Holds a name until the result is called. */
export function hold(name: string): Promise<() => void> {
  return new Promise((held) => {
    if (!navigator.locks) return held(() => undefined);
    navigator.locks
      .request(name, { mode: 'shared' }, () => new Promise<void>((release) => held(release)))
      .catch(() => held(() => undefined));
  });
}
