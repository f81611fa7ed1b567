import type { ReactNode } from 'react';
import { listens, originates, remoteRows as R } from '../../../devices/asi/objects/remote-point';
import { Card, Columns } from '../../controls/layout';
import { Readout, Readouts } from '../../controls/points/LiveValue';
import { useMode } from '../../state/mode';
import { InstancePage } from '../InstancePage';
import type { InstanceProps } from '../object-view';
import { pointOf, Properties } from '../Properties';
import { DestinationField } from './DestinationField';
import { Routes } from './Routes';
import { idOf, useRoutes } from './stations';

export function RemotePointView({ instance }: InstanceProps): ReactNode {
  const running = useMode() !== 'edit';
  const { id } = instance.memory.controller;
  const routes = useRoutes().filter(({ station, sender, arrivals }) =>
    originates(instance)
      ? idOf(station) === id && sender.address === instance.address
      : arrivals.some(
          (arrival) => idOf(arrival.station) === id && arrival.points.includes(instance.addressOf(R.value)),
        ),
  );
  const readings = [R.value, R.fresh, R.timer, R.acknowledged, R.retryCount].filter((row) => instance.applies(row));
  // A listener has no units of its own.
  const sent = routes.find(({ number }) => number !== undefined)?.sender.format(R.value);
  const timer = originates(instance) ? 'Sends again in' : 'Goes stale in';
  const idle =
    instance.enabled && listens(instance)
      ? `Nothing in this project sends it number ${instance.get(R.number)}.`
      : 'Choose its type and enable it, to see its way across the bus.';
  const picture = (
    <Card>
      {running && (
        <Readouts>
          {readings.map(({ key }) => (
            <Readout
              key={key}
              point={pointOf(instance, key)}
              label={key === 'timer' ? timer : undefined}
              format={key === 'value' ? sent : undefined}
            />
          ))}
        </Readouts>
      )}
      {routes.length > 0 ? <Routes routes={routes} /> : <p className="muted">{idle}</p>}
    </Card>
  );
  const content = (
    <Columns>
      <Properties instance={instance} title="Point" names="type number source updateInterval">
        {originates(instance) && <DestinationField instance={instance} />}
      </Properties>
      <Properties
        instance={instance}
        title="Also send"
        names="triggerEnable trigger transmitOnce changeOfValue hysteresisEnable hysteresis"
      />
    </Columns>
  );
  return <InstancePage {...{ instance, picture }} tabs={[{ label: 'Remote point', content }]} />;
}
