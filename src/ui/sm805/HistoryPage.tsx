import { Download, History } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { formatWithUnits } from '../../core/format';
import { DAY, formatClock, HOUR } from '../../core/time';
import type { Sm805 } from '../../devices/sm805/model/controller';
import { samplesOf, type HistoryFile, type HistorySample } from '../../devices/sm805/sim/history';
import { isActive, mentionOf, tableOf, type Table1 } from '../../devices/sm805/model/line';
import { cellOfSample, historyRows } from '../../devices/sm805/exchange/samples';
import { stationSetting } from '../../devices/sm805/model/station';
import { Button, Segmented } from '../controls/inputs/Button';
import { CommandButton } from '../controls/points/CommandButton';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { downloadTable } from '../controls/tables/downloadTable';
import { Field } from '../controls/points/Field';
import { NumberInput, Select } from '../controls/inputs/inputs';
import { Card, Columns, Page } from '../controls/layout';
import { Empty } from '../controls/notices';
import { Tabs } from '../controls/Tabs';
import { useMode } from '../state/mode';
import { setSetting } from '../state/points';
import { useInspect } from '../state/simulation';
import { attempt } from '../state/toasts';
import { LinePicker } from './form/LinePicker';
import { HistoryCharts } from './HistoryCharts';
import { NotSimulating } from './NotSimulating';

const SPANS = [
  { value: HOUR, label: 'Last hour' },
  { value: DAY, label: 'Last day' },
  { value: Infinity, label: 'All' },
];

/** 4.7.2 and 4.7.3 */
export function HistoryPage({ controller }: { controller: Sm805 }): ReactNode {
  const simulating = useMode() === 'simulate';
  const file = useInspect<HistoryFile>('history', { every: 1000 });
  const [[first, second], setPoints] = useState<[number, number]>([0, 0]);
  const [jump, setJump] = useState<number>();
  const [span, setSpan] = useState(DAY);
  const table = tableOf(controller);
  const samples = useMemo(
    () => (file ? samplesOf(file) : []).filter(({ line }) => first === 0 || line === first || line === second),
    [file, first, second],
  );
  const recorded = table.flatMap((line) =>
    isActive(line) && line.AG ? { value: line.number, label: mentionOf(line) } : [],
  );
  const exportSamples = (): Promise<void> =>
    downloadTable(`${controller.id}-history.csv`, historyRows(controller, samples));

  const empty = simulating ? (
    <Empty icon={History} title="No samples yet">
      A line is recorded once its SmplType (column AG) is set.
    </Empty>
  ) : (
    <NotSimulating what="the recorded samples" />
  );
  const pointSelection = (
    <>
      <Select
        label="Point 1"
        value={first}
        options={[{ value: 0, label: 'Every point' }, ...recorded]}
        onChange={(to) => setPoints([to, to && second])}
      />
      {first !== 0 && (
        <Select
          label="Point 2"
          value={second}
          options={[{ value: 0, label: 'And no other' }, ...recorded]}
          onChange={(to) => setPoints([first, to])}
        />
      )}
      <span className="grow" />
    </>
  );
  const list = (
    <>
      <div className="row">
        {pointSelection}
        <NumberInput
          label="Jump to sample"
          placeholder="Jump to sample"
          min={0}
          value={jump}
          onCommit={setJump}
          onClear={() => setJump(undefined)}
        />
      </div>
      <DataTable
        fill
        label="History"
        rows={samples}
        columns={columnsFor(table)}
        rowKey={({ index }) => String(index)}
        current={jump?.toString()}
        empty={empty}
      />
    </>
  );
  return (
    <Page
      fill
      title="History"
      subtitle={file && `${file.times.length.toLocaleString('en')} of ${file.capacity.toLocaleString('en')} samples`}
      tools={
        <Button icon={Download} disabled={samples.length === 0} onClick={() => attempt(exportSamples)}>
          Export CSV
        </Button>
      }
    >
      <Tabs
        fill
        tabs={[
          { label: 'Samples', content: list },
          {
            label: 'Chart',
            content: (
              <>
                <div className="row">
                  {pointSelection}
                  <Segmented label="Span" value={span} options={SPANS} onChange={setSpan} />
                </div>
                {samples.length > 0 ? <HistoryCharts {...{ table, samples, span }} /> : empty}
              </>
            ),
          },
          { label: 'Control', content: <Control controller={controller} /> },
        ]}
      />
    </Page>
  );
}

function columnsFor(table: Table1): Column<HistorySample>[] {
  return [
    { header: 'Sample', width: 80, cell: ({ index }) => index },
    { header: 'Time', width: 170, cell: ({ time }) => formatClock(time) },
    { header: 'Line', width: 60, cell: ({ line }) => line },
    { header: 'Type', width: 60, cell: ({ type }) => type },
    { header: 'Name', cell: ({ line }) => table[line - 1]!.A },
    { header: 'Field', width: 100, cell: (sample) => cellOfSample(table, sample).heading },
    {
      header: 'Value',
      align: 'end',
      cell: (sample) => formatWithUnits(sample.value, cellOfSample(table, sample).format),
    },
  ];
}

function Control({ controller }: { controller: Sm805 }): ReactNode {
  const disabled = useMode() !== 'simulate';
  return (
    <Columns>
      <Card title="Recording">
        <Field point="history.recording" />
        <Field point="history.enablePoint">
          <LinePicker
            digital
            table={tableOf(controller)}
            value={Number(stationSetting(controller, 'history.enablePoint'))}
            onChange={(value) => setSetting(`${controller.id}/history.enablePoint`, value)}
          />
        </Field>
        <Field point="history.overwrite" />
        <Field point="history.extraMemory" />
      </Card>
      <Card title="Position">
        <Field point="history.position" />
        <Field point="history.marker" />
        <div className="row wrap">
          {['setMarker', 'saveMarker', 'clear'].map((name) => (
            <CommandButton key={name} point={`history.${name}`} disabled={disabled} />
          ))}
        </div>
      </Card>
    </Columns>
  );
}
