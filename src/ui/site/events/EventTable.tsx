import { ChartLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { formatClock } from '../../../core/time';
import type { SiteEvent } from '../../../sim/events/event';
import { IconButton } from '../../controls/inputs/Button';
import { Badge } from '../../controls/notices';
import { PointLink } from '../../controls/points/PointLink';
import { Headings } from '../../controls/tables/Headings';
import { useOpenLog } from '../../state/log';
import { useMode } from '../../state/mode';
import { useSimulation } from '../../state/simulation';
import { attempt } from '../../state/toasts';
import { KINDS } from './kinds';
import { chartEvent, goToEvent } from './moment';

export function EventTable({ events }: { events: readonly SiteEvent[] }): ReactNode {
  const mode = useMode();
  const rewoundTo = useSimulation(({ status }) => (status && status.now < status.latest ? status.now : undefined));
  const inLog = useOpenLog(({ moment }) => moment);
  const shown = mode === 'log' ? inLog : rewoundTo;
  return (
    <table className="plain-table site-table event-list" aria-label="Events">
      <Headings of={['Time', 'Kind', 'Point', 'What happened', { hidden: 'Actions' }]} />
      <tbody>
        {keyed(events).map(([key, event]) => (
          <EventRow key={key} event={event} isShown={event.moment === shown} />
        ))}
      </tbody>
    </table>
  );
}

/** New events come in at the top, and must not take the focus from a row below. */
function keyed(events: readonly SiteEvent[]): [string, SiteEvent][] {
  const repeats = new Map<string, number>();
  return events.map((event) => {
    const key = [event.moment, event.kind, event.controller, event.point].join(' ');
    repeats.set(key, (repeats.get(key) ?? 0) + 1);
    return [`${key} ${repeats.get(key)}`, event];
  });
}

function EventRow({ event, isShown }: { event: SiteEvent; isShown: boolean }): ReactNode {
  const { kind, clock, controller, point, name, text, isTrouble, isGone } = event;
  const { one, icon: Icon } = KINDS[kind];
  const subject = [controller, name].filter(Boolean).join(' · ');
  const label = (
    <>
      <Icon aria-hidden />
      {one}
    </>
  );
  return (
    <tr aria-current={isShown ? 'time' : undefined}>
      <td>
        <button
          type="button"
          className="link"
          title="Go to that moment"
          onClick={() => attempt(() => goToEvent(event))}
        >
          {formatClock(clock)}
        </button>
      </td>
      <td>{isTrouble ? <Badge tone="alarm">{label}</Badge> : <span className="event-kind row muted">{label}</span>}</td>
      <td>
        {isGone ? (
          subject
        ) : (
          <PointLink address={point === undefined ? controller : joinAddress(controller, point)}>{subject}</PointLink>
        )}
      </td>
      <td>{text}</td>
      <td>
        {point !== undefined && !isGone && (
          <IconButton
            small
            icon={ChartLine}
            label={`Chart ${subject} then`}
            onClick={() => attempt(() => chartEvent(event))}
          />
        )}
      </td>
    </tr>
  );
}
