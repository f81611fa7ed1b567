import { Download } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { formatLocalTime } from '../../core/time';
import type { WriteEntry } from '../../link/state';
import { Button } from '../controls/Button';
import { counted } from '../controls/counted';
import { DataTable, type Column } from '../controls/DataTable';
import { downloadTable } from '../controls/downloadTable';
import { Empty } from '../controls/notices';
import { attempt } from '../state/toasts';
import { link, useLink } from './link';
import { OUTCOMES, text, WRITE_COLUMNS } from './outcomes';
import './online.css';

const timeOf = ({ time }: WriteEntry): string => formatLocalTime(time).slice(0, 19).replace('T', ' ');

const COLUMNS: Column<WriteEntry>[] = [
  { header: 'Time', width: 176, cell: (entry) => <span className="muted">{timeOf(entry)}</span> },
  { header: 'Unit', width: 80, cell: ({ owner }) => text(owner.controller) },
  ...WRITE_COLUMNS.map((column) => ({ ...column, width: column.width && 100 })),
];

/** Every write that this browser has sent to a real unit, in any project. */
export default function WritesPanel(): ReactNode {
  const [entries, setEntries] = useState<WriteEntry[]>([]);
  const busy = useLink(({ units }) => Object.values(units).filter(({ job }) => job).length);
  useEffect(() => void attempt(async () => setEntries(await link().writes())), [busy]);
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
  const rows = (await link().writes()).map((entry) => {
    const { owner, job, write, name, from, to, outcome, problem } = entry;
    const unit = [owner.project, owner.controller, owner.model, owner.address];
    return [timeOf(entry), ...unit, job, write?.point, name, from, to, OUTCOMES[outcome].label, problem].map(
      (cell) => cell ?? null,
    );
  });
  await downloadTable('writes.csv', [headings, ...rows]);
}
