import { BellOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Sm805 } from '../../devices/sm805/model/controller';
import type { AlarmStates } from '../../devices/sm805/sim/device';
import { LOW } from '../../devices/sm805/sim/memory';
import { isDigital, nameOf, tableOf, type Line } from '../../devices/sm805/model/line';
import { Button } from '../controls/inputs/Button';
import { CommandButton } from '../controls/points/CommandButton';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { Card, Page } from '../controls/layout';
import { LiveValue, Readouts } from '../controls/points/LiveValue';
import { Badge, Empty } from '../controls/notices';
import { PointLink } from '../controls/points/PointLink';
import { useMode } from '../state/mode';
import { useInspect, writePoint } from '../state/simulation';
import { attempt } from '../state/toasts';
import { CommonAlarm } from './CommonAlarm';
import { NotSimulating } from './NotSimulating';

const GROUPS = ['', 'Major', 'Minor', 'Major, minor'];

/** An Acknowledge button is about to go. The next takes the focus, and after the last, Acknowledge all. */
function passFocusOn(button: HTMLElement): void {
  const inList = [...button.closest('table')!.querySelectorAll<HTMLElement>('td > .button')];
  const others = inList.filter((other) => other !== button);
  const all = button.closest('.page')!.querySelector<HTMLElement>('.page-header [data-variant=primary]');
  (others[inList.indexOf(button)] ?? others[0] ?? all)?.focus();
}

export function AlarmsPage({ controller }: { controller: Sm805 }): ReactNode {
  const simulating = useMode() === 'simulate';
  const { alarm, unack } = useInspect<AlarmStates>('alarms', { every: 250 }) ?? {};
  if (!simulating)
    return (
      <Page title="Alarms">
        <NotSimulating what="the alarms" />
      </Page>
    );

  // Every digital point that is on counts as an alarm, so those that ask for attention come first.
  const urgency = ({ number, AD }: Line): number => (unack?.[number] ? 4 : 0) + (AD & 1 ? 2 : AD ? 1 : 0);
  const lines = tableOf(controller)
    .filter(({ number }) => alarm?.[number] || unack?.[number])
    .sort((a, b) => urgency(b) - urgency(a));
  const stateOf = (line: Line): ReactNode => {
    const state = alarm?.[line.number];
    if (!state) return <Badge>Returned</Badge>;
    return (
      <Badge tone={urgency(line) ? 'alarm' : undefined}>
        {isDigital(line) ? 'On' : state === LOW ? 'Low' : 'High'}
      </Badge>
    );
  };
  const acknowledge = (line: Line): ReactNode => (
    <Button
      small
      aria-label={`Acknowledge ${nameOf(line)}`}
      onClick={({ currentTarget }) => {
        passFocusOn(currentTarget);
        void attempt(() => writePoint(`${controller.id}/F${line.number}`, 0));
      }}
    >
      Acknowledge
    </Button>
  );
  const columns: Column<Line>[] = [
    { header: 'Line', width: 52, cell: ({ number }) => number, sortBy: ({ number }) => number },
    { header: 'Point', cell: ({ number }) => <PointLink point={`C${number}`} />, sortBy: nameOf },
    { header: 'Alarm', width: 95, cell: stateOf },
    { header: 'Value', width: 110, cell: ({ number }) => <LiveValue point={`C${number}`} /> },
    { header: 'Began', width: 85, cell: ({ number }) => <LiveValue point={`I${number}`} /> },
    { header: 'Group', width: 100, cell: ({ AD }) => GROUPS[AD] },
    { header: 'Unacknowledged', width: 135, cell: (line) => unack?.[line.number] === 1 && acknowledge(line) },
  ];
  const tools = (
    <>
      <CommandButton point="alarms.reset" />
      <CommandButton point="alarms.acknowledge" variant="primary" />
    </>
  );
  return (
    <Page fill title="Alarms" tools={tools}>
      <Card>
        <Readouts>
          <CommonAlarm point="DI.0.4" label="Common major" />
          <CommonAlarm point="DI.0.5" label="Common minor" />
          <CommonAlarm point="DI.0.2" label="Slave communications" />
          <CommonAlarm point="DI.0.3" label="Master communications" />
        </Readouts>
      </Card>
      <DataTable
        fill
        label="Alarms"
        rows={lines}
        columns={columns}
        rowKey={({ number }) => String(number)}
        empty={
          <Empty icon={BellOff} title="No alarms">
            A point shows here while it is in alarm, and until that is acknowledged.
          </Empty>
        }
      />
    </Page>
  );
}
