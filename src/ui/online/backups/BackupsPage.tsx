import { Archive, CircleCheck, Download, FolderOpen } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { checkSize } from '../../../core/limits';
import type { BackupFile, WriteEntry } from '../../../link/state';
import { noBackupReason } from '../../../project/backup-owner';
import type { Project } from '../../../project/project';
import type { BackupSource, SiteDrift } from '../../../studies/compare/site-drift';
import { counted } from '../../controls/counted';
import { Button } from '../../controls/inputs/Button';
import { Card, Page } from '../../controls/layout';
import { Banner, Empty, Progress } from '../../controls/notices';
import { downloadTable } from '../../controls/tables/downloadTable';
import { pickFiles } from '../../controls/transfer';
import { useStudy, type Study } from '../../site/useStudy';
import { useProject } from '../../state/project';
import { projectStore } from '../../state/scope';
import { attempt } from '../../state/toasts';
import { Act } from '../Act';
import { link, useLink, useRecords } from '../link';
import { controllerOf } from '../owners';
import { backUpSite } from '../rounds';
import { namesOf } from '../StatusBanner';
import { DriftTable, UnitTable } from './tables';

const MOST_UNUSED_NAMED = 5;

/** They are only looked at, and stay until the project is closed. */
const usePicked = projectStore<{ files: BackupSource[] }>({ files: [] });

const readBackups = (): Promise<BackupFile[]> => link().backups();
const readWrites = (): Promise<WriteEntry[]> => link().writes();

export default function BackupsPage(): ReactNode {
  const project = useProject();
  const stored = useRecords(readBackups);
  const { files } = usePicked();
  const isBusy = useLink(({ round }) => round !== undefined);
  const study = useMemo(
    (): Study<SiteDrift> | undefined =>
      stored && ((studies) => studies.drift(project, [...newestOf(stored, project), ...files])),
    [project, stored, files],
  );
  const { value, earlier, problem } = useStudy(study);
  const drift = value ?? earlier;
  const hasUnits = project.controllers.some((controller) => !noBackupReason(controller));

  const tools = (
    <>
      <Button icon={FolderOpen} onClick={() => attempt(addFiles)}>
        Add backup files…
      </Button>
      <Button variant="primary" icon={Archive} disabled={isBusy || !hasUnits} onClick={() => attempt(backUpSite)}>
        Back up the site
      </Button>
    </>
  );
  const exportCsv = (): Promise<void> => downloadTable('drift.csv', value?.table ?? []);
  const canExport = (value?.table.length ?? 0) > 1;
  return (
    <Page
      title="Backups"
      tools={tools}
      actions={[{ label: 'Export the drift as CSV', icon: Download, enabled: canExport, run: exportCsv }]}
    >
      {problem && <Banner tone="alarm">The backups could not be compared: {problem}</Banner>}
      {files.length > 0 && <PickedFiles count={files.length} unused={drift?.unused ?? []} />}
      {!drift && !problem && <Progress label="Comparing the backups" />}
      {drift && <WrittenSince drift={drift} />}
      {drift && <Drift drift={drift} />}
    </Page>
  );
}

function Drift({ drift: { units } }: { drift: SiteDrift }): ReactNode {
  const backedUp = units.filter((unit) => unit.taken !== undefined);
  const rows = backedUp.flatMap(({ id, rows }) => rows.map((row) => ({ id, ...row })));
  return (
    <>
      {units.length > 0 && (
        <Card title="Units">
          <UnitTable units={units} />
        </Card>
      )}
      <Card title="Drift" flush>
        {rows.length > 0 && <DriftTable rows={rows} />}
        {rows.length === 0 && backedUp.length > 0 && (
          <Empty icon={CircleCheck} title={`No drift in the ${counted(backedUp.length, 'unit')} with a backup`} />
        )}
        {backedUp.length === 0 && (
          <Empty icon={Archive} title="No unit has a backup yet">
            Back up the site, or add the files that “fieldbench backup” has saved. Each setting that has changed since a
            unit’s last backup, or that is not as in the project, then shows here.
          </Empty>
        )}
      </Card>
    </>
  );
}

/** The backup that a write makes is of the unit before that write, so the drift is out of date from then on. */
function WrittenSince({ drift: { units } }: { drift: SiteDrift }): ReactNode {
  const project = useProject();
  const writes = useRecords(readWrites) ?? [];
  const written = units.filter(
    ({ id, taken }) =>
      taken !== undefined &&
      writes.some(({ owner, time, refused }) => time > taken && !refused && controllerOf(owner, project)?.id === id),
  );
  if (written.length === 0) return null;
  return (
    <Banner tone="warning">
      You have written to {namesOf(written.map(({ id }) => id))} since the newest backup. Back up again to see the
      settings as they are now.
    </Banner>
  );
}

function PickedFiles({ count, unused }: { count: number; unused: readonly string[] }): ReactNode {
  const more = unused.length - MOST_UNUSED_NAMED;
  return (
    <Banner
      tone={unused.length > 0 ? 'warning' : undefined}
      actions={<Act run={() => usePicked.setState({ files: [] })}>Leave them out</Act>}
    >
      {counted(count, 'file')} added to the backups that this browser keeps.
      {unused.length > 0 && (
        <ul className="plain-list">
          {unused.slice(0, MOST_UNUSED_NAMED).map((line, index) => (
            <li key={index}>Not used: {line}.</li>
          ))}
          {more > 0 && <li>And {more} more.</li>}
        </ul>
      )}
    </Banner>
  );
}

async function addFiles(): Promise<void> {
  const picked = await pickFiles('.json');
  for (const { name, size } of picked) checkSize(name, size);
  const added = await Promise.all(
    picked.map(async (file) => ({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) })),
  );
  usePicked.setState(({ files }) => ({ files: [...files, ...added] }));
}

/** The two newest of each controller. They are stored oldest first. */
function newestOf(stored: readonly BackupFile[], project: Project): BackupSource[] {
  const byOwner = new Map<string, BackupSource[]>();
  for (const { name, text, owner } of stored) {
    const id = controllerOf(owner, project)?.id;
    if (id) byOwner.set(id, [...(byOwner.get(id)?.slice(-1) ?? []), { name, content: text, owner: id }]);
  }
  return [...byOwner.values()].flat();
}
