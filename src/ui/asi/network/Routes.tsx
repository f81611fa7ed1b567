import type { ReactNode } from 'react';
import { joinAddress, splitAddress } from '../../../core/address';
import { describeDestination, describeType, isTimeMessage } from '../../../devices/asi/network/message';
import type { Route } from '../../../devices/asi/network/routes';
import { LiveValue } from '../../controls/points/LiveValue';
import { PointLink } from '../../controls/points/PointLink';
import { Headings } from '../../controls/tables/Headings';
import { useMode } from '../../state/mode';
import { idOf } from './stations';
import './network.css';

/** The point that shows it in its own units, which no message carries. */
function valueSent({ sender, number }: Route): string | undefined {
  const { data } = sender.object.rows;
  return number !== undefined
    ? sender.address
    : data && sender.applies(data)
      ? sender.target(data)?.address
      : undefined;
}

/** Senders and listeners to whom. */
export function Routes({ routes }: { routes: readonly Route[] }): ReactNode {
  const valued = useMode() === 'simulate' && routes.some(valueSent);
  return (
    <table className="plain-table asi-routes" aria-label="Messages">
      <Headings of={['From', 'Message', 'Taken by', valued && { number: 'Value sent' }]} />
      <tbody>
        {routes.map((route) => {
          const { station, sender, port, number, type, to, arrivals } = route;
          const value = valueSent(route);
          const from = joinAddress(idOf(station), sender.address);
          const taken = arrivals.flatMap((arrival) =>
            arrival.points.map((point) => joinAddress(idOf(arrival.station), point)),
          );
          return (
            <tr key={`${from} ${port.name}`}>
              <td>
                <PointLink address={from}>{`${idOf(station)} · ${sender.title}`}</PointLink>
              </td>
              <td className="asi-route">
                {number === undefined ? describeType(type) : `Remote point ${number}`}
                <span className="muted small">Sent to: {describeDestination(to)}</span>
              </td>
              <td className="asi-takers">
                {taken.map((address) => (
                  <PointLink key={address} address={address}>
                    {isTimeMessage(type) ? splitAddress(address).controller : undefined}
                  </PointLink>
                ))}
                {taken.length === 0 && <span className="muted">No controller in this project</span>}
              </td>
              {valued && (
                <td className="number">{value && <LiveValue address={joinAddress(idOf(station), value)} />}</td>
              )}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
