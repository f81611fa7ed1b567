// A log on disk, which is added to a row at a time. Each row is one write, so a log that is killed is valid.
import { closeSync, fdatasync, fstatSync, ftruncateSync, openSync, statfsSync, writeSync } from 'node:fs';
import { promisify } from 'node:util';
import type { Address } from '../../core/address';
import { SECOND } from '../../core/time';
import { rowLine } from '../../logs/csv/write';
import type { Cells, ZonedTime } from '../../logs/log';
import type { Project } from '../../project/project';
import { causeOf, EXIT, Stop } from '../files';
import { lock } from './lock';
import { prepare, type Layout } from './prepare';

const SYNC_EVERY = 2 * SECOND;
/** A full disk would stop much else on the machine. */
const RESERVE = 20e6;

export class LogFile {
  private size: number;
  private isSynced = true;
  private syncing?: Promise<unknown>;
  private failure?: unknown;
  private readonly timer = setInterval(() => this.sync(), SYNC_EVERY);

  private constructor(
    private readonly path: string,
    private readonly descriptor: number,
    private readonly layout: Layout,
    private readonly unlock: () => void,
  ) {
    this.size = fstatSync(descriptor).size;
  }

  static async open(path: string, addresses: readonly Address[], project: Project): Promise<LogFile> {
    let unlock: (() => void) | undefined;
    try {
      unlock = lock(path);
      const layout = await prepare(path, addresses, project);
      return new LogFile(path, openSync(path, 'a'), layout, unlock);
    } catch (error) {
      unlock?.();
      throw error instanceof Stop ? error : unwritable(path, error);
    }
  }

  add(stamp: ZonedTime, values: Cells): void {
    const { sources, ending } = this.layout;
    const cells = sources.map((source) => values[source]);
    const bytes = Buffer.from(rowLine(stamp, cells) + ending);
    if (this.failure) throw unwritable(this.path, this.failure);
    try {
      for (let at = 0; at < bytes.length;) at += writeSync(this.descriptor, bytes, at);
    } catch (error) {
      this.dropPartOfRow();
      throw unwritable(this.path, error);
    }
    this.size += bytes.length;
    this.isSynced = false;
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.syncing;
    await promisify(fdatasync)(this.descriptor).catch(() => undefined);
    closeSync(this.descriptor);
    this.unlock();
  }

  private sync(): void {
    if (this.isSynced || this.syncing) return;
    this.isSynced = true;
    this.syncing = promisify(fdatasync)(this.descriptor)
      .then(() => this.checkRoom())
      .catch((error: NodeJS.ErrnoException) => UNSUPPORTED.includes(error.code!) || (this.failure = error))
      .finally(() => (this.syncing = undefined));
  }

  private checkRoom(): void {
    if (fstatSync(this.descriptor).nlink === 0) throw new Error('it has been deleted or replaced');
    if (roomOnDiskOf(this.path) < RESERVE) throw new Error('the disk is almost full');
  }

  private dropPartOfRow(): void {
    try {
      ftruncateSync(this.descriptor, this.size);
    } catch {
      // The next run fixes it.
    }
  }
}

/** Some network file systems cannot be synced. */
const UNSUPPORTED = ['EINVAL', 'ENOTSUP', 'ENOSYS'];

function roomOnDiskOf(path: string): number {
  try {
    const { bavail, bsize, blocks } = statfsSync(path);
    return blocks === 0 ? Infinity : bavail * bsize;
  } catch {
    return Infinity;
  }
}

function unwritable(path: string, error: unknown): Stop {
  return new Stop(`${path}: cannot be written: ${causeOf(error)}`, EXIT.wrongCall);
}
