import { openDB, type DBSchema, type IDBPDatabase } from 'idb';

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

/** Newest first. With storage blocked there are none. */
export async function listKept(): Promise<Kept[]> {
  try {
    return (await (await database()).getAll('projects')).sort((a, b) => b.touched - a.touched);
  } catch {
    return [];
  }
}

export async function keep(kept: Kept): Promise<void> {
  const transaction = (await database()).transaction('projects', 'readwrite');
  transaction.done.catch(() => undefined);
  const written = transaction.store.put(kept);
  // Without this the write waits on the page, and would die with it.
  transaction.commit();
  await Promise.all([written, transaction.done]);
}

export async function forgetKept(id: string): Promise<void> {
  await (await database()).delete('projects', id);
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
  return held.filter((lock) => lock.name === name).length;
}

/** Holds a name until the result is called. */
export function hold(name: string): Promise<() => void> {
  return new Promise((held) => {
    if (!navigator.locks) return held(() => undefined);
    void navigator.locks.request(name, { mode: 'shared' }, () => new Promise<void>((release) => held(release)));
  });
}
