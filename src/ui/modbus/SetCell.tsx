import type { ReactNode } from 'react';
import type { Address } from '../../core/address';
import { CommandButton } from '../controls/CommandButton';
import { ValueInput } from '../controls/ValueInput';
import { SendButton } from '../online/marks';
import { useMode } from '../state/mode';
import { setSetting, usePoint } from '../state/points';
import { useSample } from '../state/samples';
import { writePoint } from '../state/simulation';

/** A setting's value in the project, or a command's buttons. The running value has its own column. */
export function SetCell({ address, stored }: { address: Address; stored: number | undefined }): ReactNode {
  const { point } = usePoint({ address });
  const simulating = useMode() === 'simulate';
  const sample = useSample(simulating ? address : undefined);
  if (!point) return null;
  const { name, role, format } = point;
  if (role === 'setting')
    return (
      <div className="setting" data-field={address}>
        <ValueInput label={name} format={format} value={stored} onCommit={(value) => setSetting(address, value)} />
        <SendButton {...{ address, point }} setting={stored} />
      </div>
    );
  // Plain memory measures nothing, so in a simulation the user gives each reading its value.
  if (simulating)
    return (
      <ValueInput label={name} format={format} value={sample?.value} onCommit={(value) => writePoint(address, value)} />
    );
  if (role === 'reading') return null;
  if (format.kind !== 'flag') return <CommandButton address={address} />;
  return (
    <div className="row">
      <CommandButton small address={address} value={1}>
        Turn on
      </CommandButton>
      <CommandButton small address={address} value={0}>
        Turn off
      </CommandButton>
    </div>
  );
}
