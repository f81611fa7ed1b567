import type { ReactNode } from 'react';
import type { Instance } from '../../../devices/asi/model/instance';
import { describePeriods, onPeriods, SCHEDULE_DAYS } from '../../../devices/asi/objects/schedule';
import { Card, Columns } from '../../controls/layout';
import { PlaceLink } from '../../controls/points/PointLink';
import { useMode } from '../../state/mode';
import { InstancePage } from '../InstancePage';
import type { InstanceProps, SummaryColumn } from '../object-view';
import { Properties, Readings } from '../Properties';
import { WeekGrid } from './WeekGrid';

const WEEK = SCHEDULE_DAYS.filter(({ special }) => !special);
const SPECIAL_DAYS = SCHEDULE_DAYS.filter(({ special }) => special);

export const WEEK_COLUMN: SummaryColumn = {
  header: 'On',
  width: 380,
  cell: (instance) => (
    <div className="truncate" title={summary(instance)}>
      {summary(instance)}
    </div>
  ),
};

/** "Mon–Fri 07:00 to 19:30" */
function summary(instance: Instance): string {
  const runs: { from: string; to: string; times: string }[] = [];
  for (const day of WEEK) {
    const [name, times] = [day.label.slice(0, 3), describePeriods(onPeriods(instance, day))];
    const run = runs.at(-1);
    if (run?.times === times && day.key !== 'holiday') run.to = name;
    else runs.push({ from: name, to: name, times });
  }
  const on = runs.filter(({ times }) => times !== describePeriods([]));
  return on.map(({ from, to, times }) => `${from === to ? from : `${from}–${to}`} ${times}`).join(' · ') || 'Never';
}

export function ScheduleView({ instance }: InstanceProps): ReactNode {
  const picture = useMode() !== 'edit' && (
    <Card>
      <Readings instance={instance} names={['value', 'nextEvent', 'nextEventWait', 'overridden']} />
    </Card>
  );
  const week = (
    <Card>
      <WeekGrid instance={instance} days={WEEK} />
      <p className="muted small">
        Type the times, or drag across a day, a bar or its ends. Holidays are listed in the{' '}
        <PlaceLink to="CLK">Clock</PlaceLink>.
      </p>
    </Card>
  );
  const hasSpecial = instance.has(instance.row('special1Enable'));
  const special = (
    <Card>
      <WeekGrid instance={instance} days={SPECIAL_DAYS} />
      <p className="muted small">
        A special day that is not enabled here follows its weekday. The dates are in the{' '}
        <PlaceLink to="CDR">Calendar</PlaceLink>.
      </p>
    </Card>
  );
  const options = (
    <Columns>
      <Properties instance={instance} title="Times of 0:00" names="useOldSchedule" />
    </Columns>
  );
  const tabs = [
    { label: 'Week', content: week },
    hasSpecial && { label: 'Special days', content: special },
    instance.has(instance.row('useOldSchedule')) && { label: 'Options', content: options },
  ];
  return <InstancePage {...{ instance, picture, tabs }} />;
}
