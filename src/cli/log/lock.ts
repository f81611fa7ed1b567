import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { uptime } from 'node:os';
import { SECOND } from '../../core/time';
import { EXIT, Stop } from '../files';

/**
 * Keeps a second command off a log, by a file beside it that holds this process's id. One that a killed command has left
 * is taken over. Gives the way to let go.
 */
export function lock(log: string): () => void {
  const path = `${log}.lock`;
  const unlock = (): void => rmSync(path, { force: true });
  const stats = statSync(log, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a file');
  const holder = holderOf(path);
  if (holder) {
    const advice = `Stop that one, or delete ${path} if none is running`;
    throw new Stop(`${log}: another “fieldbench log” is writing to it (process ${holder}). ${advice}`, EXIT.wrongCall);
  }
  unlock();
  writeFileSync(path, `${process.pid}\n`, { flag: 'wx' });
  return unlock;
}

function holderOf(path: string): number | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  const wasBeforeBoot = stats && stats.mtimeMs < Date.now() - uptime() * SECOND;
  const id = stats && !wasBeforeBoot ? Number(readFileSync(path, 'utf8')) : 0;
  return id > 0 && id !== process.pid && isRunning(id) ? id : undefined;
}

function isRunning(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
