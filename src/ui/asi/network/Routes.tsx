import { Fragment, type ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { describeDestination, describeType } from '../../../devices/asi/network/message';
import type { Route } from '../../../devices/asi/network/routes';
import { LiveValue } from '../../controls/LiveValue';
import { PointLink } from '../../controls/PointLink';
import { useMode } from '../../state/mode';
import { idOf } from './stations';

/** Who sends what to whom. */
export function Routes({ routes }: { routes: readonly Route[] }): ReactNode {
  const simulating = useMode() === 'simulate';
  return (
    <table className="plain-table" aria-label="Messages">
      <thead>
        <tr>
          <th>From</th>
          <th>Message</th>
          <th>Sent to</th>
          <th>Taken by</th>
          {simulating && <th className="number">Value</th>}
        </tr>
      </thead>
      <tbody>
        {routes.map(({ station, sender, port, number, type, to, arrivals }) => {
          const from = joinAddress(idOf(station), sender.address);
          const taken = arrivals.flatMap((arrival) =>
            arrival.points.map((point) => joinAddress(idOf(arrival.station), point)),
          );
          return (
            <tr key={`${from} ${port.name}`}>
              <td>
                <PointLink address={from}>{`${idOf(station)} · ${sender.title}`}</PointLink>
              </td>
              <td>{number === undefined ? describeType(type) : `Remote point ${number}`}</td>
              <td>{describeDestination(to)}</td>
              <td>
                {taken.map((address, place) => (
                  <Fragment key={address}>
                    {place > 0 && ', '}
                    <PointLink address={address} />
                  </Fragment>
                ))}
                {taken.length === 0 && <span className="muted">Nobody in this project</span>}
              </td>
              {simulating && <td className="number">{number !== undefined && <LiveValue address={from} />}</td>}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
