import { ChartLine, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { engineeringValue, formatValue, unitsOf } from '../../../core/format';
import { formatLocalTime } from '../../../core/time';
import { twoDigits } from '../../../devices/asi/model/catalog';
import type { Instance } from '../../../devices/asi/model/instance';
import {
  TREND_ATTRIBUTES,
  trendFormat,
  unwrapTrend,
  type TrendRecord,
} from '../../../devices/asi/objects/trend/buffer';
import { capacityOf, periodOf, TREND_ACTIONS } from '../../../devices/asi/objects/trend/rows';
import type { Row } from '../../../devices/asi/model/row';
import { counted } from '../../controls/counted';
import { Button } from '../../controls/inputs/Button';
import { CommandButton } from '../../controls/points/CommandButton';
import { downloadTable } from '../../controls/tables/downloadTable';
import { Card, Columns } from '../../controls/layout';
import { Badge, Banner, Caveat, Empty, Progress } from '../../controls/notices';
import { Plot } from '../../controls/charts/Plot';
import { useMode } from '../../state/mode';
import { sourceTime, useSample, useSamples } from '../../state/samples';
import { attempt } from '../../state/toasts';
import { InstancePage } from '../InstancePage';
import type { InstanceProps } from '../object-view';
import { pointOf, Properties, useReadings } from '../Properties';

export function TrendView({ instance }: InstanceProps): ReactNode {
  const running = useMode() !== 'edit';
  const content = (
    <Columns>
      <Properties
        instance={instance}
        title="Recording"
        names="source interval intervalUnits dataSize continuous multiplier"
      >
        <p className="muted small">It holds {spanOf(instance)}. A power cut loses them.</p>
      </Properties>
      <Properties
        instance={instance}
        title="Starting"
        names="startTandem startNext tandemIndex triggerMode trigger triggerSlope"
      >
        {instance.is('triggerMode') && (
          <p className="muted small">
            <Caveat kind="assumed" /> The manual names the trigger, and does not say what it does.
          </p>
        )}
      </Properties>
      <Properties instance={instance} title="Start at" names="targetMonth targetDay targetHour targetMinute" />
    </Columns>
  );
  const picture = (
    <Card>
      {running ? (
        <Graph instance={instance} />
      ) : (
        <Empty icon={ChartLine} title="The values are in the controller">
          They are drawn here once you simulate or go online.
        </Empty>
      )}
    </Card>
  );
  return <InstancePage {...{ instance, picture }} tabs={[{ label: 'Trend', content }]} />;
}

function spanOf(instance: Instance): string {
  const read = (row: Row): number => instance.get(row);
  const minutes = (capacityOf(read) * periodOf(read)) / 60;
  const [size, units] = minutes >= 2880 ? [1440, 'days'] : minutes >= 120 ? [60, 'hours'] : [1, 'minutes'];
  return `${capacityOf(read)} values, or ${Number((minutes / size).toFixed(1))} ${units}`;
}

/** The buffer is read as points, so a real unit's is uploaded just by looking at it. */
function Graph({ instance }: InstanceProps): ReactNode {
  const { id } = instance.memory.controller;
  const samples = useSamples(
    Array.from({ length: TREND_ATTRIBUTES }, (_, at) => joinAddress(id, `${instance.address}-${twoDigits(at)}`)),
  );
  const sinceBreak = useSample(useMode() === 'simulate' ? joinAddress(id, pointOf(instance, 'sinceBreak')) : undefined);
  const attributes = samples.flatMap((sample) => (sample?.value === undefined ? [] : Number(sample.value)));
  if (attributes.length < samples.length)
    return (
      <Progress
        label={samples.find((sample) => sample?.problem)?.problem ?? 'Reading the buffer'}
        done={attributes.length}
        total={samples.length}
      />
    );

  const record = unwrapTrend(instance, attributes, sourceTime() ?? 0, Number(sinceBreak?.value ?? 0));
  const dated = record.times.filter((time) => time !== undefined);
  const undated = record.values.length - dated.length;
  const format = trendFormat(instance);
  const name = instance.target(instance.row('source'))?.instance.title ?? instance.title;
  const start = instance.is('continuous') ? TREND_ACTIONS.continuous : TREND_ACTIONS.single;
  return (
    <>
      <div className="row">
        <Status instance={instance} />
        {samples.some((sample) => sample?.quality !== 'good') && <Badge tone="warning">Stale</Badge>}
        <span className="grow muted">
          {record.values.length} of {record.capacity} values
        </span>
        <CommandButton small point={pointOf(instance, 'action')} value={start}>
          Restart
        </CommandButton>
        <Button
          small
          icon={Download}
          disabled={record.values.length === 0}
          onClick={() => attempt(() => exportCsv(instance, name, record))}
        >
          Export CSV
        </Button>
      </div>
      {undated > 0 && (
        <Banner tone="warning">
          {counted(undated, 'value')} cannot be dated: the interval or the clock was changed, or the trend was paused,
          and the buffer has only one time stamp. The graph counts the values, and the export leaves their time empty.
        </Banner>
      )}
      {record.doubtful && (
        <Banner tone="warning">
          These times are doubtful, as they do not lead up to now. The controller’s clock may be wrong, or its interval
          or its clock was changed while it recorded.
        </Banner>
      )}
      {record.values.length === 0 ? (
        <Empty icon={ChartLine} title="No values yet">
          A trend starts at power-up, or with “Restart”, and takes its first value one interval later.
        </Empty>
      ) : (
        <Plot
          label={`Trend of ${name}`}
          height={200}
          lines={[{ label: name, dots: record.values.length === 1 }]}
          x={{ time: undated === 0 }}
          y={{ units: unitsOf(format) }}
          data={[
            undated === 0 ? dated : record.values.map((_, at) => at + 1),
            record.values.map((raw) => Number(engineeringValue(raw, format))),
          ]}
        />
      )}
    </>
  );
}

const STATES = ['paused', 'waitingToStart', 'trendingNow', 'finished'] as const;

function Status({ instance }: InstanceProps): ReactNode {
  const now = useReadings(instance, STATES);
  const state = STATES.find((key) => now?.[key]);
  return now && <Badge>{state ? instance.row(state).label : 'Not started'}</Badge>;
}

function exportCsv(instance: Instance, name: string, { times, values, doubtful }: TrendRecord): Promise<void> {
  const format = trendFormat(instance);
  return downloadTable(`${instance.memory.controller.id}-${instance.address}.csv`, [
    [doubtful ? 'Time (doubtful)' : 'Time', unitsOf(format) ? `${name} (${unitsOf(format)})` : name],
    ...times.map((time, at) => [
      time === undefined ? null : formatLocalTime(time).replace('T', ' '),
      format.kind === 'flag' ? Number(values[at] !== 0) : Number(formatValue(values[at]!, format)),
    ]),
  ]);
}
