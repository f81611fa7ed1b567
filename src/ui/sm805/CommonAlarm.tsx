import type { ReactNode } from 'react';
import type { Format } from '../../core/format';
import { Readout } from '../controls/points/LiveValue';

const FORMAT: Format = { kind: 'flag', on: 'Alarm', off: 'Normal' };

/** One of the common alarm bits (4.3.5), which must not look like a pump that runs. */
export function CommonAlarm({ point, label }: { point: string; label: string }): ReactNode {
  return (
    <div className="common-alarm">
      <Readout {...{ point, label }} format={FORMAT} />
    </div>
  );
}
