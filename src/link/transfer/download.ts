import { messageOf } from '../../core/errors';
import { formatWithUnits } from '../../core/format';
import { Forbidden } from '../../core/link-errors';
import { sameValue } from '../../core/point';
import { BACKUP_LASTS } from './backup';
import type { RunningJob } from '../unit/job';
import type { Ledger } from '../records/ledger';
import type { Plan } from './preview';
import type { Difference, DownloadReport, WriteEntry } from '../state';
import type { UnitConnection } from '../unit/unit-connection';

/** Carries out a plan. Once it has started, it reports a failure instead of throwing, and leaves a notice. */
export function runDownload(unit: UnitConnection, plan: Plan | undefined): Promise<DownloadReport> {
  return unit.run({ title: 'Write to unit', writes: true }, async (job) => {
    const { ledger, clock } = unit.services;
    if (plan && plan.preview.refusals.length > 0) throw new Forbidden(plan.preview.refusals.join('\n'));
    if (!plan?.preview.backup) throw new Forbidden('Nothing is written before a complete backup has been saved');
    await job.identify();
    const { writesSent, breaks } = unit.condition;
    if (
      writesSent > plan.condition.writesSent ||
      breaks > plan.condition.breaks ||
      clock.now() - plan.made > BACKUP_LASTS
    )
      throw new Forbidden('The unit may have changed since the backup: back it up again');

    const { download, upload, preview } = plan;
    const record = (job.record = plan.takesOver ?? ledger.newId());
    const earlier = (await ledger.store.get('details', record))?.download;
    // Through any number of cuts, Resume goes on to what was first meant, and Restore back to what was first there.
    const detail = earlier ?? {
      backup: upload,
      target: download.target,
      settings: download.settings,
      changes: preview.changes,
    };
    const notice = { id: record, kind: 'download', owner: unit.owner, since: clock.localTime() } as const;
    await ledger.raise(notice, { download: detail, checkpoint: download.checkpoint });

    job.controller = download.target;
    job.writer.trusted = true;
    for (const [point, value] of Object.entries(upload.settings)) job.writer.known.set(point, value);
    let problem: string | undefined;
    let warnings: string[] | undefined;
    try {
      const writing = unit.driver.download ? unit.driver.download(job, download) : writeInOrder(unit, job, plan);
      warnings = (await writing) ?? undefined;
      await ledger.clear(record);
    } catch (error) {
      problem = messageOf(error);
      if (!earlier && job.writer.entries.length === 0) await ledger.clear(record);
    }
    job.controller = unit.controller;
    await job.cleanUp(() => unit.identifier.identifyAfresh(job));
    return { problem, warnings, ...account(job.writer.entries, preview.changes, problem !== undefined) };
  });
}

/** What a download that was cut off wrote, from the log. */
export async function reportOfCut({ store }: Ledger, record: string): Promise<DownloadReport> {
  const changes = (await store.get('details', record))?.download?.changes ?? [];
  const entries = (await store.all('writes')).filter((entry) => entry.record === record);
  return {
    problem: entries.findLast(({ problem }) => problem)?.problem ?? 'It was cut off',
    ...account(entries, changes, true),
  };
}

function account(written: WriteEntry[], changes: Difference[], stopped: boolean): DownloadReport {
  const tried = new Set(written.map(({ write }) => write?.point));
  return { written, notWritten: stopped ? changes.filter(({ point }) => !tried.has(point)) : [] };
}

async function writeInOrder({ family }: UnitConnection, job: RunningJob, { download }: Plan): Promise<void> {
  const { changes, target } = download;
  await job.write(changes);
  // A later write may have moved an earlier one, as a new limit moves a setpoint.
  job.progress('Reading everything back');
  const found = await job.read(changes.map(({ point }) => point));
  for (const [index, { point: address, value }] of changes.entries()) {
    const point = family.point(target, address)!;
    if (!sameValue(point, found[index], value))
      throw new Error(`${point.name} has changed again, to ${formatWithUnits(found[index]!, point.format)}`);
  }
}
