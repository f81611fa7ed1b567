import type { ReactNode } from 'react';
import { flagsOf, TIMER_TYPES, timerType } from '../../../devices/asi/objects/timer';
import { Field } from '../../controls/points/Field';
import { Select } from '../../controls/inputs/inputs';
import { Card, Columns } from '../../controls/layout';
import { Readout, Readouts } from '../../controls/points/LiveValue';
import { Badge, Caveat } from '../../controls/notices';
import { useMode } from '../../state/mode';
import { InstancePage } from '../InstancePage';
import type { InstanceProps, SummaryColumn } from '../object-view';
import { History, pointOf, Properties, Property, setProperties } from '../Properties';
import { useUnitDifferences } from '../UnitDifferences';
import { TimingDiagram } from './TimingDiagram';

/** For the one of its three flags that the Type field stands on. */
const DELAYED_STOP = { kind: 'flag', on: 'Delayed stop', off: 'No delayed stop' } as const;

export const TIMER_TYPE_COLUMN: SummaryColumn = {
  header: 'Type',
  key: 'type',
  width: 150,
  sortBy: timerType,
  cell: (instance) => <TypeCell instance={instance} />,
};

function TypeCell({ instance }: InstanceProps): ReactNode {
  const differs = useUnitDifferences(instance).some(({ key }) => key in flagsOf(timerType(instance)));
  return (
    <div className="setting">
      <TypeSelect instance={instance} label={`${instance.title} · Type`} />
      {differs && (
        <Badge tone="warning" title="The unit has another type">
          Differs
        </Badge>
      )}
    </div>
  );
}

function TypeSelect({ instance, label }: InstanceProps & { label?: string }): ReactNode {
  return (
    <Select
      label={label}
      value={timerType(instance)}
      options={TIMER_TYPES.map((type) => ({ value: type, label: type }))}
      onChange={(type) => setProperties(instance, 'Change Type', flagsOf(type))}
    />
  );
}

export function TimerView({ instance }: InstanceProps): ReactNode {
  const running = useMode() !== 'edit';
  const at = (key: string): string => pointOf(instance, key);
  const minutes = instance.is('timerUnits') && (
    <>
      <Caveat kind="assumed" /> A real unit may count on its clock’s minute, and so end up to 59 s sooner.
    </>
  );
  const picture = (
    <Card>
      {running && (
        <Readouts>
          <Readout point={at('triggerValue')} label="Trigger" />
          <Readout point={at('timeRemaining')} />
          <Readout point={at('output')} />
        </Readouts>
      )}
      <TimingDiagram instance={instance} />
      <p className="muted small">An example of what this type does with two short triggers and a long one.</p>
    </Card>
  );
  const settings = (
    <Columns>
      <Card title="Timing">
        <Field point={at('delayedStop')} label="Type" format={DELAYED_STOP}>
          <TypeSelect instance={instance} />
        </Field>
        <Property instance={instance} name="timingDuration" />
        <Property instance={instance} name="timerUnits" hint={minutes} />
      </Card>
      <Properties instance={instance} title="Trigger" names="trigger triggerOnAny triggerNegative" />
    </Columns>
  );
  const history = <History instance={instance} names={['timeRemaining', 'triggerValue', 'output']} />;
  return (
    <InstancePage
      {...{ instance, picture }}
      tabs={[{ label: 'Timer', content: settings }, running && { label: 'History', content: history }]}
    />
  );
}
