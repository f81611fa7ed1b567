import type { ReactNode } from 'react';
import { onPeriods, SCHEDULE_DAYS } from '../../../devices/asi/objects/schedule';
import { describeWeek, WEEK } from '../../../devices/asi/objects/schedule-text';
import { Card, Columns } from '../../controls/layout';
import { PlaceLink } from '../../controls/points/PointLink';
import { useMode } from '../../state/mode';
import { InstancePage } from '../InstancePage';
import type { InstanceProps, SummaryColumn } from '../object-view';
import { Properties, Readings } from '../Properties';
import { TextCell } from '../TextCell';
import { WeekGrid } from './WeekGrid';

const SPECIAL_DAYS = SCHEDULE_DAYS.filter(({ special }) => special);

export const WEEK_COLUMN: SummaryColumn = {
  header: 'Hours',
  key: 'hours',
  width: 380,
  cell: (instance) => (
    <div className="truncate" title={describeWeek(instance)}>
      {describeWeek(instance)}
    </div>
  ),
};

function Hours({ instance }: InstanceProps): ReactNode {
  const value = WEEK.some((day) => onPeriods(instance, day).length > 0) ? describeWeek(instance) : '';
  return <TextCell name="hours" label="Hours" placeholder="Such as Mon-Fri 07:00 to 18:00" {...{ instance, value }} />;
}

export function ScheduleView({ instance }: InstanceProps): ReactNode {
  const picture = useMode() !== 'edit' && (
    <Card>
      <Readings instance={instance} names={['value', 'nextEvent', 'nextEventWait', 'overridden']} />
    </Card>
  );
  const week = (
    <Card title="Hours" className="asi-hours">
      <Hours instance={instance} />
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
