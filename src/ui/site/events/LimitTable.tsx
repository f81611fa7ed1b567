import { Gauge, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Address } from '../../../core/address';
import { unitsOf } from '../../../core/format';
import { takesLimits } from '../../../project/limits';
import { findPoint } from '../../../project/points';
import type { Limit } from '../../../project/project';
import { nameOf } from '../../../studies/names';
import { IconButton } from '../../controls/inputs/Button';
import { NumberInput } from '../../controls/inputs/inputs';
import { Card } from '../../controls/layout';
import { Empty } from '../../controls/notices';
import { LiveValue } from '../../controls/points/LiveValue';
import { PointPicker } from '../../controls/points/PointPicker';
import { Headings } from '../../controls/tables/Headings';
import { useProject } from '../../state/project';
import { NamedPoint } from '../NamedPoint';
import { addLimit, removeLimit, setLimit } from './limits';

const FIELDS = { low: 'Low limit', high: 'High limit', deadband: 'Deadband' } as const;

export function LimitTable(): ReactNode {
  const limits = Object.entries(useProject().limits ?? {});
  return (
    <Card flush>
      {limits.length === 0 ? (
        <Empty icon={Gauge} title="Get an event when a value passes a limit">
          Pick an analog point below, and give it a low or a high limit. Limits are kept with the project, and are never
          sent to a unit.
        </Empty>
      ) : (
        <table className="plain-table site-table event-limits" aria-label="Limits">
          <Headings of={['Point', 'Value', ...Object.values(FIELDS), { hidden: 'Actions' }]} />
          <tbody>
            {limits.map(([address, limit]) => (
              <LimitRow key={address} {...{ address, limit }} />
            ))}
          </tbody>
        </table>
      )}
      <div className="row site-adder">
        <PointPicker
          label="Add a point with limits"
          placeholder="Pick an analog point to give it limits"
          filter={({ point }) => takesLimits(point)}
          onPick={addLimit}
        />
      </div>
    </Card>
  );
}

function LimitRow({ address, limit }: { address: Address; limit: Limit }): ReactNode {
  const project = useProject();
  const [name, point] = [nameOf(project, address), findPoint(project, address)?.point];
  return (
    <tr>
      <td>
        <NamedPoint address={address} />
      </td>
      <td>
        <LiveValue address={address} />
      </td>
      {(Object.keys(FIELDS) as (keyof Limit)[]).map((field) => (
        <td key={field}>
          <NumberInput
            real
            label={`${FIELDS[field]} of ${name}`}
            placeholder="None"
            units={point && unitsOf(point.format)}
            difference={field === 'deadband'}
            value={limit[field]}
            onCommit={(value) => setLimit(address, field, value)}
            onClear={() => setLimit(address, field, undefined)}
          />
        </td>
      ))}
      <td>
        <IconButton small icon={Trash2} label={`Remove the limits of ${name}`} onClick={() => removeLimit(address)} />
      </td>
    </tr>
  );
}
