import { useState, type ReactNode } from 'react';
import type { Address } from '../../../core/address';
import { InputError } from '../../../core/errors';
import type { Point } from '../../../core/point';
import type { Value } from '../../../core/value';
import { findPoint } from '../../../project/points';
import type { Expected } from '../../../project/project';
import { nameOf } from '../../../studies/names';
import { Dialog, showDialog } from '../../controls/overlays/Dialog';
import { FormRow, Select } from '../../controls/inputs/inputs';
import { LiveValue } from '../../controls/points/LiveValue';
import { Badge } from '../../controls/notices';
import { PointPicker } from '../../controls/points/PointPicker';
import { ValueInput } from '../../controls/inputs/ValueInput';
import { usePanels } from '../../state/panels';
import { useProject } from '../../state/project';
import { useSample } from '../../state/samples';
import { simulation, useSimulation } from '../../state/simulation';

const TESTS = { changes: 'changes', is: 'is', above: 'is at or above', below: 'is at or below' };
type Test = keyof typeof TESTS;

export async function askRunUntil(address = usePanels.getState().inspected): Promise<void> {
  await showDialog((close) => <RunUntilDialog first={address} close={() => close()} />);
}

function RunUntilDialog({ first, close }: { first?: Address; close(): void }): ReactNode {
  const [address, setAddress] = useState(first);
  const [test, setTest] = useState<Test>('changes');
  const [typed, setTyped] = useState<Value>();
  const point = findPoint(useProject(), address ?? '')?.point;
  const format = point?.format;
  const present = useSample(address)?.value;
  const tests: Test[] = format?.kind === 'number' ? ['changes', 'above', 'below', 'is'] : ['changes', 'is'];

  async function run(): Promise<void> {
    const value = typed ?? present;
    if (!address || !point || value === undefined) throw new InputError('Pick a point to wait for');
    await simulation().runUntil({ address, expected: expectedFor(test, value, point) });
    close();
  }

  const pick = (picked: Address): void => {
    setAddress(picked);
    setTest('changes');
    setTyped(undefined);
  };
  return (
    <Dialog title="Run until" onClose={close} submit={{ label: 'Start', run }}>
      <FormRow label="Point" aside={address && <LiveValue plain address={address} />}>
        <PointPicker value={address} onPick={pick} />
      </FormRow>
      <FormRow label="Condition">
        <Select
          value={test}
          options={tests.map((value) => ({ value, label: TESTS[value] }))}
          onChange={(chosen) => {
            setTest(chosen);
            setTyped(typed ?? (format?.kind === 'flag' ? Number(!present) : present));
          }}
        />
      </FormRow>
      {format && test !== 'changes' && (
        <FormRow label="Value">
          <ValueInput format={format} value={typed} onCommit={setTyped} />
        </FormRow>
      )}
      <p className="muted">The site runs at maximum speed, and pauses at the scan in which this holds.</p>
    </Dialog>
  );
}

function expectedFor(test: Test, value: Value, { format, storage }: Point): Expected | undefined {
  if (test === 'changes') return undefined;
  if (test === 'is') return format.kind === 'flag' ? value !== 0 : value;
  const { min: lowest = 0, scale = 1 } = format.kind === 'number' ? format : {};
  // A word matches by its signed or its unsigned reading, so an open range must keep to the one that is shown.
  const word = lowest < 0 ? [-0x8000, 0x7fff] : [0, 0xffff];
  const [min = -Infinity, max = Infinity] = storage === 'word' ? word : [];
  return (test === 'above') === scale > 0 ? [value, max] : [min, value];
}

/** What the site is running until, or has stopped at. */
export function UntilStatus(): ReactNode {
  const project = useProject();
  const address = useSimulation(({ status }) => status?.until?.address);
  const met = useSimulation(({ status }) => status?.until?.met);
  if (!address) return null;
  return (
    <span role="status" className="row">
      <Badge tone="accent">
        {met ? 'Stopped at' : 'Waiting for'} {nameOf(project, address)}
      </Badge>
      <LiveValue address={address} />
    </span>
  );
}
