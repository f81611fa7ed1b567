import { messageOf } from '../../core/errors';
import { Forbidden } from '../../core/link-errors';
import type { Ledger } from '../records/ledger';
import type { Difference, DownloadReport, WriteEntry } from '../state';
import type { RunningJob } from '../unit/job';
import type { UnitConnection } from '../unit/unit-connection';
import { BACKUP_LASTS } from './backup';
import { writeInOrder } from './in-order';
import type { Plan } from './preview';

/** Carries out a plan. Once it has started, it reports a failure instead of throwing, and leaves a notice. */
export function runDownload(unit: UnitConnection, plan: Plan | undefined): Promise<DownloadReport> {
  return unit.run({ title: 'Write to unit', writes: true }, async (job) => {
    if (plan && plan.preview.refusals.length > 0) throw new Forbidden(plan.preview.refusals.join('\n'));
    if (!plan?.preview.backup) throw new Forbidden('Nothing is written before a complete backup has been saved');
    await job.identify();
    if (!isStillCovered(unit, plan))
      throw new Forbidden('The unit may have changed since the backup: back it up again');
    const report = await carryOut(unit, job, plan);
    job.controller = unit.controller;
    await job.cleanUp(() => unit.identifier.identifyAfresh(job));
    return report;
  });
}

/** What an unfinished download wrote, from the log. */
export async function reportOfCut({ store }: Ledger, record: string): Promise<DownloadReport> {
  const changes = (await store.get('details', record))?.download?.changes ?? [];
  const written = (await store.all('writes')).filter((entry) => entry.record === record);
  const problem = written.findLast((entry) => entry.problem)?.problem ?? 'It was cut off';
  return { problem, written, notWritten: untried(changes, written) };
}

function isStillCovered({ condition, services }: UnitConnection, plan: Plan): boolean {
  const isUndisturbed =
    condition.writesSent === plan.condition.writesSent && condition.breaks === plan.condition.breaks;
  return isUndisturbed && services.clock.now() - plan.made <= BACKUP_LASTS;
}

async function carryOut(unit: UnitConnection, job: RunningJob, plan: Plan): Promise<DownloadReport> {
  const { ledger, clock } = unit.services;
  const { download, upload, preview } = plan;
  const { writer } = job;
  const record = (job.record = plan.takesOver ?? ledger.newId());
  const earlier = (await ledger.store.get('details', record))?.download;
  // Through any number of cuts, Resume goes on to what was last meant, and Restore back to what was first there.
  const meant = { target: download.target, settings: download.settings, changes: preview.changes };
  const isMeantAnew = !earlier || plan.source === 'project' || plan.source === 'backup';
  const detail = isMeantAnew ? { backup: earlier?.backup ?? upload, ...meant } : earlier;
  const notice = { id: record, kind: 'download', owner: unit.owner, since: clock.localTime() } as const;
  await ledger.raise(notice, { download: detail, checkpoint: download.checkpoint });

  job.controller = download.target;
  writer.startFrom(upload.settings);
  try {
    const warnings = await (unit.driver.download?.(job, download) ?? writeInOrder(unit, job, download.changes));
    await ledger.clear(record);
    return { problem: undefined, warnings: warnings ?? [], written: writer.entries, notWritten: [] };
  } catch (error) {
    const problem = messageOf(error);
    const changedNothing = !writer.mayHaveChanged;
    if (changedNothing && !earlier) await ledger.clear(record);
    else if (writer.entries.at(-1)?.refused) await ledger.raise({ ...notice, refusal: problem });
    const notWritten = untried(preview.changes, writer.entries);
    return { problem, ...(changedNothing && { changedNothing }), written: writer.entries, notWritten };
  }
}

function untried(changes: Difference[], written: WriteEntry[]): Difference[] {
  const tried = new Set(written.map(({ write }) => write?.point));
  return changes.filter(({ point }) => !tried.has(point));
}
