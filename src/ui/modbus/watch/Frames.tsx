import { Pause, Play } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatLocalTime } from '../../../core/time';
import type { FrameLine, WatchQuery, WatchReport } from '../../../devices/modbus/watch/session';
import { Button } from '../../controls/inputs/Button';
import { Checkbox, Select } from '../../controls/inputs/inputs';
import { Card } from '../../controls/layout';
import { Empty, SeverityIcon } from '../../controls/notices';
import { DataTable, type Column } from '../../controls/tables/DataTable';

export type FrameFilter = Pick<WatchQuery, 'unit' | 'troubleOnly'>;

interface FramesProps {
  report: WatchReport;
  filter: FrameFilter;
  onFilter(filter: FrameFilter): void;
}

/** Each request with its reply, the newest first. */
export function Frames({ report, filter, onFilter }: FramesProps): ReactNode {
  const [paused, setPaused] = useState<FrameLine[]>();
  const [inHex, setInHex] = useState(false);
  const change = (fields: FrameFilter): void => {
    setPaused(undefined);
    onFilter({ ...filter, ...fields });
  };
  const text = (words: string, bytes: string): ReactNode => (
    <span className={inHex && bytes ? 'truncate mono' : 'truncate'} title={`${words}\n${bytes}`}>
      {inHex && bytes ? bytes : words}
    </span>
  );
  const columns: Column<FrameLine>[] = [
    { header: 'Time', width: 122, cell: ({ time }) => <span className="muted">{timeOfDay(time)}</span> },
    { header: 'Unit', width: 48, align: 'end', cell: ({ unit }) => (unit === 0 ? 'All' : unit) },
    {
      header: 'Request',
      width: 230,
      cell: ({ request, requestBytes }) => <div className="row">{text(request, requestBytes)}</div>,
    },
    {
      header: 'Reply',
      cell: ({ reply, replyBytes, trouble }) => (
        <div className="row">
          {trouble && <SeverityIcon severity="warning" />}
          {text(reply, replyBytes)}
        </div>
      ),
    },
    {
      header: 'After',
      width: 72,
      align: 'end',
      cell: ({ replyTime }) => replyTime !== undefined && `${Math.round(replyTime)} ms`,
    },
  ];
  const units = report.units.map(({ unit }) => ({ value: unit, label: unit === 0 ? 'Broadcasts' : `Unit ${unit}` }));
  return (
    <>
      <div className="row wrap register-tools">
        <Select
          label="Unit"
          value={filter.unit}
          options={[{ value: undefined, label: 'All units' }, ...units]}
          onChange={(unit) => change({ unit })}
        />
        <Checkbox
          label="Errors only"
          checked={!!filter.troubleOnly}
          onChange={(troubleOnly) => change({ troubleOnly })}
        >
          Errors only
        </Checkbox>
        <Checkbox label="As bytes" checked={inHex} onChange={setInHex}>
          As bytes
        </Checkbox>
        <span className="grow" />
        <Button small icon={paused ? Play : Pause} onClick={() => setPaused(paused ? undefined : report.frames)}>
          {paused ? 'Follow' : 'Pause the list'}
        </Button>
      </div>
      <Card flush className="grow">
        <DataTable
          fill
          label="Frames"
          rows={paused ?? report.frames}
          columns={columns}
          rowKey={({ id }) => String(id)}
          empty={
            report.bytes === 0 ? (
              <Empty title="Nothing heard yet">
                If it stays silent, check that the master is polling, and that the adapter is on A, B and the common.
              </Empty>
            ) : (
              <Empty title="No frame to show" />
            )
          }
        />
      </Card>
    </>
  );
}

function timeOfDay(time: number): string {
  return `${formatLocalTime(Math.floor(time)).slice(11, 19)}.${String(Math.floor(time) % 1000).padStart(3, '0')}`;
}
