import type { ReactNode } from 'react';
import { describeIdentity } from '../../core/identity';
import { checkSize } from '../../core/limits';
import type { Difference, DownloadReport, DownloadSource, Preview } from '../../link/state';
import { Button } from '../controls/inputs/Button';
import { counted } from '../controls/counted';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { Dialog, showDialog } from '../controls/overlays/Dialog';
import { Banner } from '../controls/notices';
import { pickFile } from '../controls/transfer';
import { ensureOnline } from './connect';
import { following, link, refreshLink, unlessCancelled } from './link';
import { noticesAbout } from './owners';
import { text, WRITE_COLUMNS } from './outcomes';
import { forgetUpload } from './uploads';
import { ensureUnlocked } from './writing';
import './online.css';

type Remedy = 'resume' | 'restore';

const MOST_REFUSALS = 12;
const VERBS = {
  project: 'Write to',
  backup: 'Load the backup into',
  resume: 'Resume the write to',
  restore: 'Restore',
};

const changeColumns = (found: string): Column<Difference>[] => [
  { header: 'Setting', cell: ({ name }) => text(name) },
  { header: found, width: 200, cell: ({ unit }) => text(unit ?? '–', 'muted') },
  { header: 'To be written', width: 200, cell: ({ wanted }) => text(wanted) },
];
const CHANGE_COLUMNS = changeColumns('In the unit');
/** A write may have wiped the unit before it stopped, so what the preview found there is not claimed to be there now. */
const NOT_WRITTEN_COLUMNS = changeColumns('Before the write');

/** The one flow for every family: check the unit, back it up, show what will change, write, read back, report. */
export async function writeToUnit(controller: string, source: DownloadSource = { from: 'project' }): Promise<void> {
  const id = following(controller);
  if (!(await ensureOnline(controller))) return;
  const preview = await unlessCancelled(link().prepareDownload(id(), source));
  if (!preview) return;
  const title = `${VERBS[source.from]} ${id()}`;
  const agreed = await showDialog<boolean>((close) => <PreviewDialog {...{ title, preview, close }} />);
  if (!agreed || !(await ensureUnlocked(id()))) return;
  forgetUpload(id());
  const report = await link().download(id());
  await showReport(id(), report);
}

export async function loadBackupFile(controller: string): Promise<void> {
  const file = await pickFile('.json');
  if (!file) return;
  checkSize(file.name, file.size);
  await writeToUnit(controller, { from: 'backup', text: await file.text() });
}

export async function showReport(controller: string, report: DownloadReport): Promise<void> {
  const { notices } = await refreshLink();
  const unfinished = noticesAbout(controller, notices).findLast((notice) => notice.kind === 'download');
  const from = await showDialog<Remedy>((close) => <ReportDialog {...{ controller, report, unfinished, close }} />);
  if (from) await writeToUnit(controller, { from });
}

function PreviewDialog({
  title,
  preview,
  close,
}: {
  title: string;
  preview: Preview;
  close(agreed?: boolean): void;
}): ReactNode {
  const { identity, backup, changes, steps, warnings, refusals } = preview;
  const label = changes.length > 0 ? `Write ${counted(changes.length, 'change')}` : 'Finish';
  return (
    <Dialog
      title={title}
      size="large"
      onClose={() => close()}
      submit={backup ? { label, danger: true, run: () => close(true) } : undefined}
    >
      <dl className="facts">
        <dt>Unit</dt>
        <dd>{describeIdentity(identity)}</dd>
        {backup && <dt>Backup</dt>}
        {backup && <dd>Saved as {backup}, and kept in this browser</dd>}
      </dl>
      {refusals.length > 0 && (
        <Banner tone="alarm">
          <strong>Nothing was written, and nothing can be until this is fixed.</strong>
          <ul className="plain-list">
            {refusals.slice(0, MOST_REFUSALS).map((refusal) => (
              <li key={refusal}>{refusal}</li>
            ))}
            {refusals.length > MOST_REFUSALS && <li>And {refusals.length - MOST_REFUSALS} more.</li>}
          </ul>
        </Banner>
      )}
      {warnings.map((warning) => (
        <Banner key={warning} tone="warning">
          {warning}
        </Banner>
      ))}
      {backup && steps.length > 0 && (
        <ol className="plain-list">
          {steps.map((step) => (
            <li key={step}>{step}</li>
          ))}
        </ol>
      )}
      <DataTable
        label="Changes"
        rows={changes}
        columns={CHANGE_COLUMNS}
        rowKey={({ point }) => point}
        maxHeight={300}
        empty={<p>{refusals.length === 0 && 'The unit already holds all of these settings.'}</p>}
      />
    </Dialog>
  );
}

interface ReportProps {
  controller: string;
  report: DownloadReport;
  unfinished?: { refusal?: string };
  close(next?: Remedy): void;
}

function ReportDialog({
  controller,
  report: { problem, changedNothing, warnings = [], written, notWritten },
  unfinished,
  close,
}: ReportProps): ReactNode {
  const count = (outcome: string): number => written.filter((entry) => entry.outcome === outcome).length;
  const isRefused = written.at(-1)?.refused;
  const summary = [
    `${count('confirmed')} written and read back`,
    count('sent') > 0 && `${count('sent')} sent`,
    count('unknown') > 0 && `${count('unknown')} may have arrived`,
    count('failed') > 0 && `${count('failed')} failed`,
    notWritten.length > 0 && `${notWritten.length} not written`,
  ];
  const remedies = (
    <>
      <Button onClick={() => close('restore')}>Restore the backup…</Button>
      {unfinished?.refusal === undefined && <Button onClick={() => close('resume')}>Resume…</Button>}
    </>
  );
  return (
    <Dialog
      title={problem ? `The write to ${controller} stopped` : `Written to ${controller}`}
      size="large"
      onClose={() => close()}
      footer={unfinished && remedies}
    >
      <Banner tone={problem ? 'alarm' : warnings.length > 0 ? 'warning' : 'online'}>
        {problem && <strong>{problem}. </strong>}
        {changedNothing ? `${isRefused ? 'Refused' : 'Stopped'}; nothing changed` : summary.filter(Boolean).join(', ')}.
        {isRefused && ' Correct the value, and write again.'}
      </Banner>
      {warnings.map((warning) => (
        <Banner key={warning} tone="alarm">
          {warning}
        </Banner>
      ))}
      {written.length > 0 && (
        <DataTable
          label="Written"
          rows={written}
          columns={WRITE_COLUMNS}
          rowKey={({ id }) => id}
          maxHeight={problem ? 200 : 380}
        />
      )}
      {notWritten.length > 0 && <h3>Not written</h3>}
      {notWritten.length > 0 && (
        <DataTable
          label="Not written"
          rows={notWritten}
          columns={NOT_WRITTEN_COLUMNS}
          rowKey={({ point }) => point}
          maxHeight={170}
        />
      )}
    </Dialog>
  );
}
