import { Check, CircleAlert, CircleHelp } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { joinAddress, type Address } from '../../../core/address';
import type { Controller } from '../../../core/controller';
import type { Value } from '../../../core/value';
import { describeSide, limitedPoints, sidePassed } from '../../../project/limits';
import { alarmPoints, isInAlarm } from '../../../project/main-points';
import type { Project } from '../../../project/project';
import { counted } from '../../controls/counted';
import { LiveValue } from '../../controls/points/LiveValue';
import { PointLink } from '../../controls/points/PointLink';
import { useProject } from '../../state/project';
import { useSamples } from '../../state/samples';

interface Check {
  address: Address;
  /** What to say, if this value is in alarm or past a limit. */
  troubleAt(value: Value): string | undefined;
}

/** What is in alarm or past a limit now. It says "No alarms" only if every such point has a good value. */
export function Alarms({ controller }: { controller: Controller }): ReactNode {
  const project = useProject();
  const checks = useMemo(() => checksOf(project, controller), [project, controller]);
  const samples = useSamples(checks.map(({ address }) => address));
  // An alarm whose value has gone stale stays in sight, marked so.
  const raised = checks.flatMap(({ address, troubleAt }, at) => {
    const value = samples[at]?.value;
    const text = value === undefined ? undefined : troubleAt(value);
    return text === undefined ? [] : { address, text };
  });
  const unknown = samples.filter((sample) => sample?.quality !== 'good' || sample.unsimulated).length;
  return (
    <>
      {raised.length > 0 && (
        <ul className="overview-list" data-tone="alarm" aria-label="Alarms">
          {raised.map(({ address, text }) => (
            <li key={address}>
              <CircleAlert aria-hidden />
              <PointLink address={address}>{text}</PointLink>
              <LiveValue address={address} />
            </li>
          ))}
        </ul>
      )}
      {unknown > 0 && (
        <div className="row muted">
          <CircleHelp aria-hidden />
          {unknown} of {counted(checks.length, 'alarm point')} not known
        </div>
      )}
      {raised.length + unknown === 0 && (
        <div className="row muted">
          {checks.length > 0 && <Check aria-hidden />}
          {checks.length > 0 ? 'No alarms' : 'It has no alarm points or limits'}
        </div>
      )}
    </>
  );
}

function checksOf(project: Project, controller: Controller): Check[] {
  const alarms = alarmPoints(controller).map((alarm): Check => ({
    address: joinAddress(controller.id, alarm.point.address),
    troubleAt: (value) => (isInAlarm(alarm, value) ? alarm.point.name : undefined),
  }));
  const limits = limitedPoints(project)
    .filter((limited) => limited.controller === controller)
    .map(({ address, point, limit }): Check => ({
      address,
      troubleAt(value) {
        const side = sidePassed(point, limit, value);
        return side && `${point.name}, ${describeSide(point, limit, side)}`;
      },
    }));
  return [...alarms, ...limits];
}
