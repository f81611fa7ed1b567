import type { Controller } from '../../core/controller';
import { sameUnit } from '../../core/identity';
import type { BackupFile, DownloadReport, DownloadSource, Preview, Upload } from '../state';
import type { RunningJob } from '../unit/job';
import type { UnitConnection } from '../unit/unit-connection';
import { BACKUP_LASTS, saveBackup } from './backup';
import { runDownload } from './download';
import { planDownload, type Plan } from './preview';
import { isComplete, readSettings } from './upload';

export const BACK_UP = 'Back up';

/** Uploads, backups and downloads of one connected unit, and what one of them leaves for the next. */
export class Transfers {
  /** With the layout by which it was read, and the count of writes by then. */
  private incomplete?: { upload: Upload; layout: Controller; writesSent: number };
  private plan?: Plan;

  constructor(private readonly unit: UnitConnection) {}

  /** With `resume`, reads only what the last, incomplete upload lacks. */
  upload(resume: boolean): Promise<Upload> {
    return this.unit.run({ title: 'Read from unit', uploads: true }, (job) => this.read(job, resume));
  }

  /** Uploads, and saves a backup. */
  backUp(): Promise<BackupFile> {
    return this.unit.run({ title: BACK_UP, uploads: true }, async (job) => {
      const upload = await this.read(job, false);
      job.check();
      return saveBackup(this.unit, upload);
    });
  }

  prepareDownload(source: DownloadSource, peers: readonly Controller[]): Promise<Preview> {
    return this.unit.run({ title: 'Back up and compare', uploads: true }, async (job) => {
      this.plan = undefined;
      this.plan = await planDownload(this.unit, job, { source, peers, read: () => this.read(job, true) });
      return this.plan.preview;
    });
  }

  /** Writes what the last preview showed, whatever has been edited since. */
  download(): Promise<DownloadReport> {
    return runDownload(this.unit, this.plan);
  }

  private async read(job: RunningJob, resume: boolean): Promise<Upload> {
    const layout = job.controller;
    await job.identify();
    const upload = await readSettings(this.unit, job, resume ? this.resumable(job) : undefined);
    const { writesSent } = this.unit.condition;
    this.incomplete = isComplete(upload) ? undefined : { upload, layout, writesSent };
    return upload;
  }

  /** The incomplete upload, unless the project, the unit's settings or the device itself may have changed since. */
  private resumable(job: RunningJob): Upload | undefined {
    if (!this.incomplete) return undefined;
    const { upload, layout, writesSent } = this.incomplete;
    const { condition, identity } = this.unit;
    const isRecent = job.localTime() - upload.taken < BACKUP_LASTS;
    const isUnchanged = layout === job.controller && writesSent === condition.writesSent;
    return isRecent && isUnchanged && sameUnit(upload.identity, identity!) ? upload : undefined;
  }
}
