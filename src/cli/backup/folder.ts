import { access, constants, mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Controller } from '../../core/controller';
import type { BackupFile } from '../../link/state';
import { BACKUP_SUFFIX, type Backup } from '../../project/backup';
import { isBackupOf } from '../../project/backup-owner';
import type { Project } from '../../project/project';
import { causeOf, EXIT, oneLine, readProjectOrBackup, Stop } from '../files';

/** The time in a backup's name, and the count of those that were taken in that second. */
const STAMP = /-(\d{4}-\d\d-\d\dT\d{6})(?:-(\d+))?\.fieldbench-backup\.json$/;

/** The folder that a site's backups are kept in. No file in it is ever replaced. */
export class BackupFolder {
  /** In lower case, as some file systems compare them. */
  private readonly taken: Set<string>;

  private constructor(
    private readonly path: string,
    private readonly names: readonly string[],
  ) {
    this.taken = new Set(names.map((name) => name.toLowerCase()));
  }

  static async open(path: string): Promise<BackupFolder> {
    try {
      await mkdir(path, { recursive: true });
      await access(path, constants.W_OK);
      return new BackupFolder(path, await readdir(path));
    } catch (error) {
      throw new Stop(`${path}: cannot be written: ${causeOf(error)}`, EXIT.wrongCall);
    }
  }

  /** By controller id. Years of files may lie here, so it reads back only until each controller has one. */
  async lastBackups(project: Project, controllers: readonly Controller[]): Promise<Map<string, Backup>> {
    const last = new Map<string, Backup>();
    const settled = new Set<Controller>();
    for (const name of newestFirst(this.names.filter((each) => each.endsWith(BACKUP_SUFFIX)))) {
      if (settled.size === controllers.length) break;
      const backup = await this.read(name);
      if (!backup) continue;
      const owner = controllers.find((controller) => isBackupOf(backup, project, controller));
      if (owner && backup.taken > (last.get(owner.id)?.taken ?? -Infinity)) last.set(owner.id, backup);
      if (owner && STAMP.test(name)) settled.add(owner);
    }
    return last;
  }

  /** Gives the name that it has there. A file is there whole, or not at all. */
  async save({ name: wanted, text }: BackupFile): Promise<string> {
    let name = wanted;
    for (let count = 2; this.taken.has(name.toLowerCase()); count++)
      name = `${wanted.slice(0, -BACKUP_SUFFIX.length)}-${count}${BACKUP_SUFFIX}`;
    this.taken.add(name.toLowerCase());
    const [file, unfinished] = [join(this.path, name), join(this.path, `.${name}.${process.pid}.part`)];
    try {
      await writeFile(unfinished, text, { flush: true });
      await rename(unfinished, file);
      return name;
    } catch (cause) {
      await rm(unfinished, { force: true }).catch(() => undefined);
      throw new Error(`${file} cannot be written: ${causeOf(cause)}`, { cause });
    }
  }

  private async read(name: string): Promise<Backup | undefined> {
    try {
      return (await readProjectOrBackup(join(this.path, name))).backup;
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      console.error(oneLine(`Not compared: ${error.message.split('\n')[0]}`));
      return undefined;
    }
  }
}

/** A file whose name has no time may be of any age, so those come first. */
function newestFirst(names: readonly string[]): string[] {
  const keyOf = (name: string): string => {
    const [, time = '9', count = '1'] = STAMP.exec(name) ?? [];
    return `${time} ${count.padStart(6, '0')}`;
  };
  return names.toSorted((a, b) => (keyOf(a) < keyOf(b) ? 1 : -1));
}
