import type { ReactNode } from 'react';
import type { PointAddress } from '../../core/address';
import { Switch } from '../controls/inputs/inputs';
import { useMode } from '../state/mode';
import { useAddress } from '../state/points';
import { useSample } from '../state/samples';
import { writePoint } from '../state/simulation';

/** Fails a part, or fixes it, while simulating. */
export function FaultSwitch({
  point,
  label,
  children,
}: {
  point: PointAddress;
  label: string;
  children: string;
}): ReactNode {
  const address = useAddress({ point });
  const simulating = useMode() === 'simulate';
  const sample = useSample(simulating ? address : undefined);
  if (!simulating) return null;
  return (
    <Switch label={label} checked={sample?.value !== 0} onChange={(working) => writePoint(address, working)}>
      {children}
    </Switch>
  );
}
