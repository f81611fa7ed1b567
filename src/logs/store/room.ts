// How much of the browser's storage logs may take. Chrome tells only by refusing a write, so while a log runs a file
// holds some room back. Deleting that file lets the last rows be stored, and the project be saved.
import { InputError } from '../../core/errors';

/** It is left for the project's own copy, the backups and the write log, which matter more than a log. */
const RESERVE = 20e6;
const RESERVE_FILE = 'storage-reserve';
const GIBIBYTE = 2 ** 30;

export const STORAGE_FULL = 'storage is almost full. Save and delete older logs, or make room on the disk';

const storage = (): Partial<StorageManager> | undefined => (globalThis.navigator as Navigator | undefined)?.storage;

export interface RoomLeft {
  /** What logs may still take. */
  bytes: number;
  /** To hide the disk's size, Chrome gives what is used plus a whole number of GiB, however little is really left. */
  isNominal: boolean;
}

export async function roomLeft(): Promise<RoomLeft | undefined> {
  const { quota, usage = 0 } = (await storage()?.estimate?.()) ?? {};
  if (quota === undefined) return undefined;
  const free = quota - usage;
  return { bytes: Math.max(0, free - RESERVE), isNominal: free > 0 && free % GIBIBYTE === 0 };
}

export function isStorageFull(error: unknown): boolean {
  return error instanceof Error && error.name === 'QuotaExceededError';
}

/** Throws if there is no room for it. A browser that has no private files logs without a reserve. */
export async function holdReserve(): Promise<void> {
  if ((await roomLeft())?.bytes === 0 || (await writeReserve().then(() => false, isStorageFull))) {
    await releaseReserve();
    throw new InputError(`The browser’s ${STORAGE_FULL}`);
  }
}

export async function releaseReserve(): Promise<void> {
  await storage()
    ?.getDirectory?.()
    .then((folder) => folder.removeEntry(RESERVE_FILE))
    .catch(() => undefined);
}

/** It is written, and not only given a length, so that it takes room on the disk too. A crash may have left it there. */
async function writeReserve(): Promise<void> {
  const folder = await storage()?.getDirectory?.();
  const file = await folder?.getFileHandle(RESERVE_FILE, { create: true });
  if (!file || (await file.getFile()).size === RESERVE) return;
  const stream = await file.createWritable();
  await stream.write(new Uint8Array(RESERVE));
  await stream.close();
}
