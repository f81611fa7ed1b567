import type { ReactNode } from 'react';
import { toEngineering, unitsOf } from '../../../core/format';
import { Plot } from '../../controls/charts/Plot';
import type { InstanceProps } from '../object-view';

/** The setpoint that each value of the reset input gives. */
export function ResetCurve({ instance }: InstanceProps): ReactNode {
  const [low, high] = [instance.get('minimumResetInput'), instance.get('maximumResetInput')];
  if (low >= high) return null;
  const across = instance.format(instance.row('minimumResetInput'));
  const up = instance.format(instance.row('occupiedSetpoint'));
  const margin = (high - low) / 4;
  const [atLow, atHigh] = [instance.get('minimumResetValue'), instance.get('maximumResetValue')];
  return (
    <Plot
      label="The setpoint against the reset input"
      height={130}
      lines={[{ label: 'Setpoint' }]}
      x={{ units: unitsOf(across) }}
      y={{ units: unitsOf(up) }}
      data={[
        [low - margin, low, high, high + margin].map((raw) => toEngineering(raw, across)),
        [atLow, atLow, atHigh, atHigh].map((raw) => toEngineering(instance.get('occupiedSetpoint') + raw, up)),
      ]}
    />
  );
}
