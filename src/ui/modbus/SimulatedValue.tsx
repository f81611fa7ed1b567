import type { ReactNode } from 'react';
import type { Address } from '../../core/address';
import { ValueInput } from '../controls/ValueInput';
import { usePoint } from '../state/points';
import { useSample } from '../state/samples';
import { writePoint } from '../state/simulation';

/** Plain memory measures nothing, so in a simulation the user gives each reading its value. */
export function SimulatedValue({ address }: { address: Address }): ReactNode {
  const { point } = usePoint({ address });
  const sample = useSample(address);
  if (!point) return null;
  return (
    <ValueInput
      label={point.name}
      format={point.format}
      value={sample?.value}
      onCommit={(value) => writePoint(address, value)}
    />
  );
}
