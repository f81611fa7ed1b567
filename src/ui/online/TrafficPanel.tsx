import { ArrowLeft, ArrowRight, Cable, Download, Eraser, TriangleAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatLocalTime } from '../../core/time';
import type { TrafficCounts, TrafficEntry } from '../../link/records/traffic';
import { IconButton } from '../controls/inputs/Button';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { downloadTable } from '../controls/tables/downloadTable';
import { Checkbox } from '../controls/inputs/inputs';
import { Badge, Empty } from '../controls/notices';
import { usePoll } from '../state/poll';
import { attempt } from '../state/toasts';
import { link } from './link';
import { text } from './outcomes';
import './online.css';

const SHOWN = 2000;
const REFRESH = 400;
const FAULTS = {
  timeout: 'Time-outs',
  corrupt: 'Bad frames',
  late: 'Late replies',
  stray: 'Stray bytes',
  port: 'Port errors',
} as const;
const ICONS = { sent: ArrowRight, received: ArrowLeft, fault: TriangleAlert, note: Cable };

const COLUMNS: Column<TrafficEntry>[] = [
  {
    header: 'Time',
    width: 112,
    cell: ({ time }) => <span className="muted">{new Date(time).toISOString().slice(11, 23)}</span>,
  },
  { header: 'Unit', width: 80, cell: ({ controller, port }) => text(controller ?? port) },
  {
    header: 'Frame',
    cell({ direction, text: words }) {
      const Icon = ICONS[direction];
      return (
        <div className="row traffic-words" data-direction={direction}>
          <Icon role="img" aria-hidden={false} aria-label={direction} />
          {text(words)}
        </div>
      );
    },
  },
  { header: 'ms', width: 52, align: 'end', cell: ({ milliseconds }) => milliseconds?.toFixed(0) },
  { header: 'Bytes', width: 220, cell: ({ bytes }) => text(bytes, 'mono muted') },
];

export default function TrafficPanel(): ReactNode {
  const [{ entries, counts }, setLog] = useState<{ entries: TrafficEntry[]; counts?: TrafficCounts }>({ entries: [] });
  const [held, setHeld] = useState(false);
  const [faultsOnly, setFaultsOnly] = useState(false);
  const fetchMore = async (): Promise<void> => {
    const more = await link().traffic(entries[0]?.number ?? 0);
    setLog((log) => {
      const unseen = more.entries.filter(({ number }) => number > (log.entries[0]?.number ?? 0));
      return { counts: more.counts, entries: withinLimits([...unseen.reverse(), ...log.entries]) };
    });
  };
  usePoll(held ? undefined : 'traffic', fetchMore, REFRESH);

  const clear = async (): Promise<void> => {
    await link().clearTraffic();
    setLog({ entries: [] });
  };
  return (
    <div className="stack grow log-panel">
      <div className="row">
        <div className="row wrap grow">
          <span className="muted">
            {counts?.sent ?? 0} sent, {counts?.received ?? 0} received
          </span>
          {Object.entries(FAULTS).map(([fault, label]) => {
            const count = counts?.[fault as keyof typeof FAULTS];
            return count ? (
              <Badge key={fault} tone="alarm">
                {label}: {count}
              </Badge>
            ) : null;
          })}
        </div>
        <Checkbox label="Faults only" checked={faultsOnly} onChange={setFaultsOnly}>
          Faults only
        </Checkbox>
        <Checkbox label="Hold" checked={held} onChange={setHeld}>
          Hold
        </Checkbox>
        <IconButton small icon={Download} label="Save the traffic log" onClick={() => attempt(save)} />
        <IconButton small icon={Eraser} label="Clear the traffic log" onClick={() => attempt(clear)} />
      </div>
      <DataTable
        fill
        label="Traffic, newest first"
        rows={faultsOnly ? entries.filter(({ fault }) => fault) : entries.slice(0, SHOWN)}
        columns={COLUMNS}
        rowKey={({ number }) => String(number)}
        empty={
          <Empty title={faultsOnly ? 'No faults' : 'No traffic yet'}>
            {!faultsOnly && 'Connect to a unit, and each frame shows here in words.'}
          </Empty>
        }
      />
    </div>
  );
}

/** Faults outlast the frames around them, for "Faults only". */
function withinLimits(entries: TrafficEntry[]): TrafficEntry[] {
  return entries.filter(({ fault }, index) => index < SHOWN || fault).slice(0, 2 * SHOWN);
}

async function save(): Promise<void> {
  const { entries } = await link().traffic();
  const rows = entries.map(({ time, port, controller, direction, text: words, milliseconds, bytes }) => [
    ...[formatLocalTime(time), port, controller ?? null, direction, words],
    ...[milliseconds === undefined ? null : Math.round(milliseconds), bytes ?? null],
  ]);
  await downloadTable('traffic.csv', [
    ['Time', 'Port', 'Controller', 'Direction', 'Frame', 'Milliseconds', 'Bytes'],
    ...rows,
  ]);
}
