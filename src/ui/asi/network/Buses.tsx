import type { ReactNode } from 'react';
import type { PortName } from '../../../devices/asi/network/message';
import type { BusPort, Station } from '../../../devices/asi/network/ports';
import { playsToken, tokenRing } from '../../../devices/asi/network/token-ring';
import { Card } from '../../controls/layout';
import { Badge, Caveat } from '../../controls/notices';
import { PlaceLink } from '../../controls/points/PointLink';
import { idOf, useStations } from './stations';
import './network.css';

const PORTS: Readonly<Record<PortName, string>> = { system: '', local: 'local port', local2: 'local port 2' };

interface Drop {
  station: Station;
  port: BusPort;
}

interface BusesProps {
  /** The id of the controller to point out. */
  current: string;
  /** Only the buses that it is on. */
  own?: boolean;
}

/** Each bus as a line, with the controllers that hang from it. */
export function Buses({ current, own }: BusesProps): ReactNode {
  // A local port that the project has not wired anywhere else is not drawn twice.
  const drops = useStations().flatMap((station) =>
    station.ports
      .filter(({ name, bus }) => name === 'system' || bus !== station.ports[0]!.bus)
      .map((port) => ({ station, port })),
  );
  const wanted = drops.filter(({ station }) => !own || idOf(station) === current);
  return [...new Set(wanted.map(({ port }) => port.bus))].map((bus) => (
    <Bus key={bus} {...{ bus, current }} drops={drops.filter(({ port }) => port.bus === bus)} />
  ));
}

function Bus({ bus, drops, current }: { bus: string; drops: readonly Drop[]; current: string }): ReactNode {
  const { turns, round } = tokenRing(drops.filter(({ port }) => port.name === 'system').map(({ station }) => station));
  const missing = turns.reduce((sum, turn) => sum + turn.missing, 0);
  const bauds = [...new Set(drops.map(({ port }) => port.baud))];
  return (
    <Card title={bus ? `Bus ${bus}` : 'Shared bus'} tools={<span className="muted">{bauds.join(' and ')} baud</span>}>
      <ul className="asi-bus">
        {drops.map(({ station, port }) => (
          <li key={`${idOf(station)} ${port.name}`} aria-current={idOf(station) === current}>
            <PlaceLink to={{ controller: idOf(station), place: 'SYS' }}>{idOf(station)}</PlaceLink>
            <span className="muted small">{PORTS[port.name] || station.memory.platform.model.id}</span>
            <span className="row">
              {port.address || <span className="muted">No address</span>}
              {port.name === 'system' && playsToken(station) && <Badge>Token</Badge>}
              {port.address !== 0 &&
                drops.some((other) => other.port !== port && other.port.address === port.address) && (
                  <Badge tone="warning">Duplicate</Badge>
                )}
            </span>
          </li>
        ))}
      </ul>
      {turns.length > 0 && (
        <p className="muted small">
          The token goes {turns.map(({ station }) => idOf(station)).join(' → ')}, in about {(round / 1000).toFixed(1)} s
          a round
          {missing > 0 &&
            `, which includes waiting on ${missing} unused ${missing === 1 ? 'address' : 'addresses'}`}.{' '}
          <Caveat kind="assumed" why="The manual gives the order, and no times." />
        </p>
      )}
    </Card>
  );
}
