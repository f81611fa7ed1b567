import { Download, History } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { formatWithUnits, toEngineering, unitsOf, type Format } from '../../core/format';
import { formatClock, formatLocalTime } from '../../core/time';
import { cellOf } from '../../devices/sm805/columns';
import type { Sm805 } from '../../devices/sm805/controller';
import { samplesOf, type HistoryFile, type HistorySample } from '../../devices/sm805/engine/history';
import { isActive, mentionOf, nameOf, tableOf, type Table1 } from '../../devices/sm805/line';
import { stationSetting } from '../../devices/sm805/station';
import { Button } from '../controls/Button';
import { CommandButton } from '../controls/CommandButton';
import { DataTable, type Column } from '../controls/DataTable';
import { downloadTable } from '../controls/downloadTable';
import { Field } from '../controls/Field';
import { NumberInput, Select } from '../controls/inputs';
import { align } from '../controls/lanes';
import { Card, Columns, Page } from '../controls/layout';
import { Empty } from '../controls/notices';
import { Plot } from '../controls/Plot';
import { Tabs } from '../controls/Tabs';
import { useMode } from '../state/mode';
import { setSetting } from '../state/points';
import { useInspect } from '../state/simulation';
import { attempt } from '../state/toasts';
import { LinePicker } from './form/LinePicker';
import { NotSimulating } from './NotSimulating';

const formatOf = (table: Table1, { line, letter }: HistorySample): Format => cellOf(table[line - 1]!, letter).format;

/** 4.7.2 and 4.7.3 */
export function HistoryPage({ controller }: { controller: Sm805 }): ReactNode {
  const simulating = useMode() === 'simulate';
  const file = useInspect<HistoryFile>('history', { every: 1000 });
  const [points, setPoints] = useState([0, 0]);
  const [jump, setJump] = useState<number>();
  const table = tableOf(controller);
  const samples = useMemo(
    () => (file ? samplesOf(file) : []).filter(({ line }) => !points.some(Boolean) || points.includes(line)),
    [file, points],
  );
  const options = [
    { value: 0, label: 'Any point' },
    ...table.flatMap((line) => (isActive(line) && line.AG ? { value: line.number, label: mentionOf(line) } : [])),
  ];

  const exportSamples = (): Promise<void> =>
    downloadTable(`${controller.id}-history.csv`, [
      ['Sample', 'Time', 'Station', 'Line', 'Type', 'Name', 'Value', 'Units'],
      ...samples.toReversed().map((sample) => {
        const { index, time, line, type, value } = sample;
        const format = formatOf(table, sample);
        const station = stationSetting(controller, 'station.number');
        return [
          index,
          formatLocalTime(time),
          station,
          line,
          type,
          table[line - 1]!.A,
          Number(toEngineering(value, format).toFixed(5)),
          unitsOf(format),
        ];
      }),
    ]);

  const empty = simulating ? (
    <Empty icon={History} title="No samples yet">
      A line is recorded once its SmplType (column AG) is set.
    </Empty>
  ) : (
    <NotSimulating what="the recorded samples" />
  );
  const pointSelection = (
    <div className="row wrap">
      {points.map((value, index) => (
        <Select
          key={index}
          label={`Point ${index + 1}`}
          value={value}
          options={options}
          onChange={(to) => setPoints(points.with(index, to))}
        />
      ))}
    </div>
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
                {pointSelection}
                {samples.length > 0 ? <Charts {...{ table, samples }} /> : empty}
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
    { header: 'Value', align: 'end', cell: (sample) => formatWithUnits(sample.value, formatOf(table, sample)) },
  ];
}

/** One chart for each point, since their units differ. */
function Charts({ table, samples }: { table: Table1; samples: HistorySample[] }): ReactNode {
  const [from, to] = [samples.at(-1)!.time, samples[0]!.time];
  return (
    <div className="stack grow history-charts" role="group" aria-label="Charts" tabIndex={0}>
      {table.map((line) => {
        const own = samples.filter((sample) => sample.line === line.number).toReversed();
        const traces = ['C', 'G', 'H']
          .map((letter) => own.filter((sample) => sample.letter === letter))
          .filter(({ length }) => length > 0);
        if (!own[0]) return null;
        const { times, columns } = align(
          traces.map((trace) => ({
            times: Float64Array.from(trace, ({ time }) => time),
            values: Float64Array.from(trace, (sample) => toEngineering(sample.value, formatOf(table, sample))),
          })),
          to,
        );
        const digital = own[0].type === 'DG';
        return (
          <Card key={line.number} title={nameOf(line)}>
            <Plot
              label={`History of ${nameOf(line)}`}
              data={[times, ...columns]}
              lines={traces.map(([first]) => ({
                label: cellOf(line, first!.letter).label,
                stepped: digital,
                filled: digital,
              }))}
              height={digital ? 100 : 170}
              legend={traces.length > 1}
              x={{ time: true, range: from < to ? [from, to] : undefined }}
              y={digital ? { range: [0, 1] } : { units: unitsOf(formatOf(table, own[0])) }}
            />
          </Card>
        );
      })}
    </div>
  );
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
