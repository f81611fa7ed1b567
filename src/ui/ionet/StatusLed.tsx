import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import { LiveValue } from '../controls/points/LiveValue';
import { useSample } from '../state/samples';

/** It flashes in real time, whatever the simulation's speed, with its cadence in words beside it (7.2.1). */
export function StatusLed({ id }: { id: string }): ReactNode {
  const address = joinAddress(id, 'LED');
  return (
    <span className="row">
      <span className="ionet-led" data-cadence={useSample(address)?.value} />
      <LiveValue address={address} />
    </span>
  );
}
