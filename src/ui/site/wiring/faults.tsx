import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Address } from '../../../core/address';
import { InputError } from '../../../core/errors';
import type { Fault } from '../../../project/project';
import { describeFault, driftUnits, FAULT_NAMES, faultsAt, kindOfFault } from '../../../studies/faults';
import { Button, IconButton } from '../../controls/inputs/Button';
import { counted } from '../../controls/counted';
import { Dialog, showDialog } from '../../controls/overlays/Dialog';
import { FormRow, NumberInput, Select } from '../../controls/inputs/inputs';
import { Banner } from '../../controls/notices';
import { PointPicker } from '../../controls/points/PointPicker';
import { useProject } from '../../state/project';
import { intervene, useSimulation } from '../../state/simulation';
import { attempt } from '../../state/toasts';
import { NamedPoint } from '../NamedPoint';

export const FIRST_DRIFT: Fault = { drift: 1 };

/** The status is new each frame, and this changes only when a fault does. */
export function useFaults(): Record<Address, Fault> {
  return JSON.parse(useSimulation(({ status }) => JSON.stringify(status?.faults ?? {}))) as Record<Address, Fault>;
}

export function setFault(address: Address, fault: Fault | 'none'): Promise<void> {
  return intervene({ kind: 'fault', address, fault });
}

export function FaultsBanner(): ReactNode {
  const project = useProject();
  const faults = Object.entries(useFaults());
  if (faults.length === 0) return null;
  const clearAll = (
    <Button small onClick={() => attempt(() => Promise.all(faults.map(([address]) => setFault(address, 'none'))))}>
      Clear all
    </Button>
  );
  return (
    <Banner tone="force" actions={faults.length > 1 && clearAll}>
      <div className="row wrap forces">
        <strong>{counted(faults.length, 'fault')}</strong>
        {faults.map(([address, fault]) => (
          <span key={address} className="row force">
            <NamedPoint address={address} />
            {describeFault(project, address, fault)}
            <IconButton
              small
              icon={X}
              label={`Clear the fault at ${address}`}
              onClick={() => attempt(() => setFault(address, 'none'))}
            />
          </span>
        ))}
      </div>
    </Banner>
  );
}

interface FaultInputProps {
  address: Address;
  fault: Fault | 'none';
  onChange(fault: Fault | 'none'): void;
  label?: string;
}

export function FaultInput({ address, fault, onChange, label }: FaultInputProps): ReactNode {
  const project = useProject();
  const kinds = [...faultsAt(project, address), 'none' as const];
  return (
    <div className="row grow fault-input">
      <Select
        label={label}
        value={kindOfFault(fault)}
        placeholder={FAULT_NAMES[kindOfFault(fault)]}
        options={kinds.map((value) => ({ value, label: FAULT_NAMES[value] }))}
        onChange={(kind) => onChange(kind === 'drift' ? FIRST_DRIFT : kind)}
      />
      {typeof fault === 'object' && (
        <NumberInput
          real
          label="Rate of drift"
          units={driftUnits(project, address)}
          value={fault.drift}
          onCommit={(drift) => onChange({ drift })}
        />
      )}
    </div>
  );
}

export async function askForFault(address?: Address, suggested?: Fault): Promise<void> {
  await showDialog((close) => <FaultDialog first={address} suggested={suggested} close={() => close()} />);
}

function FaultDialog({ first, suggested, close }: { first?: Address; suggested?: Fault; close(): void }): ReactNode {
  const project = useProject();
  const faults = useFaults();
  const [address, setAddress] = useState(first ?? '');
  const [chosen, setChosen] = useState<Fault | 'none' | undefined>(suggested);
  const fault = chosen ?? faults[address] ?? (faultsAt(project, address).includes('open') ? 'open' : 'stuck');

  async function run(): Promise<void> {
    if (!address) throw new InputError('Pick a terminal');
    await setFault(address, fault);
    close();
  }

  const pick = (picked: Address): void => {
    setAddress(picked);
    setChosen(undefined);
  };
  return (
    <Dialog
      title="Fault"
      onClose={close}
      submit={{ label: fault === 'none' ? 'Clear the fault' : 'Switch it on', run }}
    >
      <FormRow label="Terminal">
        <PointPicker value={address} filter={({ point }) => !!point.terminal} onPick={pick} />
      </FormRow>
      {address && (
        <FormRow label="What goes wrong">
          <FaultInput address={address} fault={fault} onChange={setChosen} />
        </FormRow>
      )}
      <p className="muted">
        At an input, the sensor or its wire fails. At an output, the actuator stays as it is, whatever the output does.
        It lasts until you clear it. No real unit is touched.
      </p>
    </Dialog>
  );
}
