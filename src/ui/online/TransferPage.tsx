import { ArrowDownToLine, ArrowUpFromLine, CircleCheck, GitCompareArrows } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Controller } from '../../core/controller';
import { describeIdentity } from '../../core/identity';
import { formatClock } from '../../core/time';
import type { BackupFile, Difference, Upload } from '../../link/state';
import { Button } from '../controls/inputs/Button';
import { counted } from '../controls/counted';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { Checkbox } from '../controls/inputs/inputs';
import { Card, Page } from '../controls/layout';
import { Badge, Banner, Empty } from '../controls/notices';
import { download } from '../controls/transfer';
import { compareWithFile, CURRENT, SAVED, useCompared } from '../site/compared';
import { useProject } from '../state/project';
import { navigate } from '../state/route';
import { attempt } from '../state/toasts';
import { Act } from './Act';
import { backupActions } from './actions';
import { loadBackupFile, writeToUnit } from './download';
import { link, useRecords, useUnit } from './link';
import { dateAndTime, text } from './outcomes';
import { controllerOf, ownerName } from './owners';
import { backUp, compareWithUnit, readFromUnit, resumeUpload, takeFromUnit, unknownIn, useUploads } from './uploads';

export default function TransferPage({ controller }: { controller: Controller }): ReactNode {
  const { id } = controller;
  const upload = useUploads((uploads) => uploads.get(id));
  const disabled = useUnit(id)?.job !== undefined;
  const tools = (
    <>
      <Button {...{ disabled }} icon={ArrowUpFromLine} onClick={() => attempt(() => readFromUnit(id))}>
        Read from unit
      </Button>
      <Button {...{ disabled }} icon={GitCompareArrows} onClick={() => attempt(() => compareWithUnit(id))}>
        Compare
      </Button>
      <Button {...{ disabled }} icon={ArrowDownToLine} onClick={() => attempt(() => writeToUnit(id))}>
        Write to unit…
      </Button>
    </>
  );
  return (
    <Page title="Read and write" subtitle={id} tools={tools} actions={backupActions(controller)}>
      {upload ? (
        <Comparison {...{ controller, upload }} />
      ) : (
        <Card>
          <Empty icon={GitCompareArrows} title="Compare the project with the real unit">
            Compare reads every setting and lists those that differ. Read from unit copies them all into the project.
            Write to unit saves a backup, and shows what would change before it sends anything.
          </Empty>
        </Card>
      )}
      <Backups controller={controller} />
    </Page>
  );
}

function Comparison({ controller, upload }: { controller: Controller; upload: Upload }): ReactNode {
  const { id } = controller;
  const [rows, setRows] = useState<Difference[]>();
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  useEffect(() => void attempt(async () => setRows(await link().compare(id, upload))), [id, controller, upload]);
  if (!rows) return null;
  if (rows.length + Object.keys(upload.settings).length === 0)
    return (
      <Card>
        <Empty icon={GitCompareArrows} title="There are no settings to read">
          {upload.absent.length > 0
            ? 'The unit says that it has none of the project’s settings. Check their addresses.'
            : 'No point of this controller is a setting yet. Tick those that are in the point table, and make them writable under Actions.'}
        </Empty>
      </Card>
    );

  const chosen = rows.filter(({ point }) => ticked.has(point));
  const canTake = ({ unit }: Difference): boolean => unit !== undefined;
  const canWrite = ({ wanted, problem }: Difference): boolean => wanted !== undefined && !problem;
  const pointsOf = (some: Difference[]): string[] => some.map(({ point }) => point);
  const take = (some: Difference[]): void => takeFromUnit(id, upload, pointsOf(some));
  const write = (some: Difference[]): Promise<void> => writeToUnit(id, { from: 'project', only: pointsOf(some) });
  const columns: Column<Difference>[] = [
    { header: 'Setting', cell: ({ name }) => text(name), sortBy: ({ name }) => name },
    {
      header: 'Project',
      width: 140,
      cell: ({ wanted }) => (wanted === undefined ? text('Not set', 'muted') : text(wanted)),
    },
    {
      header: 'Unit',
      width: 140,
      cell: ({ unit, problem }) =>
        problem ? (
          <Badge tone="alarm" title={problem}>
            unknown
          </Badge>
        ) : (
          text(unit ?? '–')
        ),
    },
    {
      header: 'Use a value',
      hideHeader: true,
      width: 190,
      cell: (row) => (
        <div className="row">
          {canTake(row) && <Act run={() => take([row])}>Use the unit's</Act>}
          {canWrite(row) && <Act run={() => write([row])}>Write…</Act>}
          {text(row.problem, 'muted')}
        </div>
      ),
    },
  ];
  const unknown = unknownIn(upload);
  const unsure = rows.filter(({ problem }) => problem).length;
  const title = counted(rows.length - unsure, 'difference') + (unsure > 0 ? `, ${unsure} unknown` : '');
  const tools = (
    <>
      {chosen.some(canTake) && (
        <Act run={() => take(chosen.filter(canTake))}>Take {chosen.filter(canTake).length} from the unit</Act>
      )}
      {chosen.some(canWrite) && (
        <Act run={() => write(chosen.filter(canWrite))}>Write {chosen.filter(canWrite).length} to the unit…</Act>
      )}
    </>
  );
  return (
    <>
      {unknown > 0 && (
        <Banner tone="alarm" actions={<Act run={() => resumeUpload(id, upload)}>Resume reading</Act>}>
          <strong>The upload is incomplete:</strong> {counted(unknown, 'setting')} could not be read. Until all are
          known, the project is not filled and nothing can be written.
        </Banner>
      )}
      <Card title={title} tools={tools}>
        <p className="muted">
          {counted(Object.keys(upload.settings).length, 'setting')} read on {formatClock(upload.taken)} from{' '}
          {describeIdentity(upload.identity)}
          {upload.absent.length > 0 && `. It says that it lacks ${upload.absent.length} more`}
        </p>
        <DataTable
          label="Differences"
          {...{ rows, columns }}
          rowKey={({ point }) => point}
          selection={{ keys: ticked, onChange: setTicked }}
          maxHeight={360}
          empty={<Empty icon={CircleCheck} title="The project and the unit agree" />}
        />
      </Card>
    </>
  );
}

function compareWithProject({ name, text }: BackupFile): void {
  useCompared.setState({ chosen: [SAVED, CURRENT] });
  compareWithFile(0, name, text);
  navigate({ place: 'compare' });
}

/** The file's name, without the ending that all have. */
const stemOf = ({ name }: BackupFile): string => name.replace(/\.fieldbench-backup\.json$/, '');

const readBackups = (): Promise<BackupFile[]> => link().backups();

function Backups({ controller: { id, model } }: { controller: Controller }): ReactNode {
  const [widened, setWidened] = useState(false);
  const project = useProject();
  const stored = useRecords(readBackups);
  const ofModel = (stored ?? []).filter(({ owner }) => owner.model === model);
  const own = ofModel.filter(({ owner }) => controllerOf(owner, project)?.id === id);
  const rows = (widened ? ofModel : own).toReversed();
  const columns: Column<BackupFile>[] = [
    { header: 'Taken', width: 164, cell: ({ taken }) => dateAndTime(taken) },
    {
      header: 'File',
      cell: (backup) =>
        text(`${own.includes(backup) ? '' : `${ownerName(backup.owner, project)}: `}${stemOf(backup)}`, 'muted'),
    },
    {
      header: 'Use',
      hideHeader: true,
      width: 276,
      cell: (backup) => (
        <div className="row">
          <Act run={() => download(backup.name, backup.text)}>Save</Act>
          <Act run={() => compareWithProject(backup)}>Differences</Act>
          <Act run={() => writeToUnit(id, { from: 'backup', text: backup.text })}>Load into unit…</Act>
        </div>
      ),
    },
  ];
  const tools = (
    <>
      {ofModel.length > own.length && (
        <Checkbox label="Of other controllers too" checked={widened} onChange={setWidened}>
          Of other controllers too
        </Checkbox>
      )}
      <Act run={() => backUp(id)}>Back up now</Act>
      <Act run={() => loadBackupFile(id)}>Replace a unit…</Act>
    </>
  );
  const empty = (
    <p className="muted">
      {stored ? 'None in this browser yet.' : 'Looking for backups…'} “Replace a unit” loads a backup file into a spare
      of the same model and layout.
    </p>
  );
  return (
    <Card title="Backups" tools={tools}>
      <DataTable label="Backups" {...{ rows, columns, empty }} rowKey={(backup) => backup.id} maxHeight={200} />
    </Card>
  );
}
