import { Radio } from 'lucide-react';
import type { ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { formatClock } from '../../../core/time';
import { checkNetwork } from '../../../devices/asi/network/check';
import { describeDestination, describeType } from '../../../devices/asi/network/message';
import type { Carried } from '../../../devices/asi/network/bus';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import { Card, Page } from '../../controls/layout';
import { Empty, SeverityIcon } from '../../controls/notices';
import { PointLink } from '../../controls/points/PointLink';
import { useInspect } from '../../state/simulation';
import type { ControllerProps } from '../object-view';
import { Buses } from './Buses';
import { Routes } from './Routes';
import { useRoutes, useStations } from './stations';

const TRAFFIC: Column<Carried & { place: number }>[] = [
  { header: 'Time', width: 160, cell: ({ time }) => formatClock(time) },
  { header: 'From', cell: ({ sender, origin }) => joinAddress(sender, origin) },
  {
    header: 'Message',
    cell: ({ type, origin, body }) => (origin.startsWith('REM') ? `Remote point ${body[2]}` : describeType(type)),
  },
  { header: 'Sent to', cell: ({ to }) => describeDestination(to) },
  { header: 'Heard by', cell: ({ takenBy }) => <div className="truncate">{takenBy.join(', ') || 'Nobody'}</div> },
];

/** Every ASI bus of the project. */
export function NetworkView({ controller }: ControllerProps): ReactNode {
  const routes = useRoutes();
  const traffic = useInspect<Carried[]>('traffic');
  const controllers = useStations().map(({ memory }) => memory.controller);
  const findings = controllers.flatMap((one) =>
    checkNetwork(
      one,
      controllers.filter((other) => other !== one),
    ).map((finding) => ({ ...finding, id: one.id })),
  );
  return (
    <Page title="Network" subtitle="All ASI controllers of the project">
      {findings.length > 0 && (
        <Card title="Problems">
          {findings.map(({ id, point = '', severity, message }) => (
            <p key={`${id} ${message}`} className="row">
              <SeverityIcon severity={severity} />
              <PointLink address={joinAddress(id, point)}>{id}</PointLink>
              {message}
            </p>
          ))}
        </Card>
      )}
      <Buses current={controller.id} />
      <Card title="Senders and listeners">
        {routes.length > 0 ? (
          <Routes routes={routes} />
        ) : (
          <Empty icon={Radio} title="Nothing is sent">
            To share a value, add a remote point that originates it, and one with the same number that listens. Both are
            under More objects.
          </Empty>
        )}
      </Card>
      {traffic && traffic.length > 0 && (
        <Card title="Simulated traffic" flush>
          <DataTable
            label="Simulated traffic"
            rows={traffic.map((message, place) => ({ ...message, place })).reverse()}
            columns={TRAFFIC}
            rowKey={({ place }) => String(place)}
            maxHeight={290}
          />
        </Card>
      )}
    </Page>
  );
}
