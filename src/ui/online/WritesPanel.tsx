import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Owner, WriteEntry } from '../../link/state';
import { Button } from '../controls/inputs/Button';
import { counted } from '../controls/counted';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { downloadTable } from '../controls/tables/downloadTable';
import { Empty } from '../controls/notices';
import { useProject } from '../state/project';
import { attempt } from '../state/toasts';
import { link, useRecords } from './link';
import { dateAndTime, OUTCOMES, text, WRITE_COLUMNS } from './outcomes';
import { ownerName } from './owners';
import './online.css';

const readWrites = (): Promise<WriteEntry[]> => link().writes();

const COLUMNS: Column<WriteEntry>[] = [
  { header: 'Time', width: 164, cell: ({ time }) => <span className="muted">{dateAndTime(time)}</span> },
  { header: 'Unit', width: 120, cell: ({ owner }) => <OwnerName owner={owner} /> },
  ...WRITE_COLUMNS.map((column) => ({ ...column, width: column.width && 100 })),
];

function OwnerName({ owner }: { owner: Owner }): ReactNode {
  return text(useProject((project) => ownerName(owner, project)));
}

/** Every write that this browser has sent to a real unit, in any project. */
export default function WritesPanel(): ReactNode {
  const entries = useRecords(readWrites);
  if (!entries) return null;
  if (entries.length === 0)
    return (
      <Empty title="Nothing has been written">Each write to a real unit is listed here, and kept across reloads.</Empty>
    );
  return (
    <div className="stack grow log-panel">
      <div className="row">
        <span className="grow muted">{counted(entries.length, 'write')} from this browser</span>
        <Button small icon={Download} onClick={() => attempt(exportLog)}>
          Export the write log
        </Button>
      </div>
      <DataTable
        fill
        label="Writes, newest first"
        rows={entries.toReversed()}
        columns={COLUMNS}
        rowKey={({ id }) => id}
      />
    </div>
  );
}

async function exportLog(): Promise<void> {
  const headings = [
    'Time',
    'Project',
    'Controller',
    'Model',
    'Address',
    'Job',
    'Point',
    'What',
    'Was',
    'Written',
    'Result',
    'Problem',
  ];
  const rows = (await readWrites()).map((entry) => {
    const { owner, job, write, name, from, to, outcome, problem } = entry;
    const unit = [owner.project, owner.controller, owner.model, owner.address];
    return [dateAndTime(entry.time), ...unit, job, write?.point, name, from, to, OUTCOMES[outcome].label, problem].map(
      (cell) => cell ?? null,
    );
  });
  await downloadTable('writes.csv', [headings, ...rows]);
}
