import type { ReactNode } from 'react';
import { joinAddress, POWER, type Address } from '../../../core/address';
import type { Controller } from '../../../core/controller';
import { InputError } from '../../../core/errors';
import { namedValues } from '../../../core/format';
import { memoize } from '../../../core/memoize';
import type { Point } from '../../../core/point';
import type { GivenValue, Value } from '../../../core/value';
import { familyOf } from '../../../devices/families';
import { driveUnits, findPoint, pointIn, valueFor } from '../../../project/points';
import { membersOf, type Expected, type Fault, type Project } from '../../../project/project';
import { describeExpected, parseExpected } from '../../../studies/expected';
import { nameOf } from '../../../studies/names';
import { describeValue, type StepKind, type StepValue } from '../../../studies/steps';
import { Combobox, type Option } from '../../controls/inputs/Combobox';
import { NumberInput, Select, TextInput } from '../../controls/inputs/inputs';
import { ValueInput } from '../../controls/inputs/ValueInput';
import { likelierFirst } from '../../controls/points/PointPicker';
import { FaultInput } from '../wiring/faults';

interface Context {
  /** With the scenario's setup in it. */
  project: Project;
  kind: StepKind;
  label?: string;
}

const CONTACT = [
  { value: false, label: 'Open' },
  { value: true, label: 'Closed' },
];

/** A step may name more than the points that people usually look for: any setting, and the power. */
const nameable = memoize((controller: Controller): Point[] => {
  const family = familyOf(controller);
  const more = [POWER, ...family.settings(controller)].flatMap((address) => pointIn(controller, address) ?? []);
  return [...new Map([...family.points(controller), ...more].map((point) => [point.address, point])).values()];
});

function suits(kind: StepKind, { terminal, address, secret }: Point): boolean {
  if (kind === 'fault') return terminal !== undefined;
  if (kind === 'drive') return terminal?.direction === 'input';
  return !secret && (kind === 'set' || kind === 'expect' || address !== POWER);
}

interface PickerProps extends Context {
  value?: Address;
  placeholder?: string;
  onPick(address: Address): void;
}

export function StepPointPicker({ project, kind, value, onPick, ...rest }: PickerProps): ReactNode {
  const onText = (text: string): void => {
    if (!text) return;
    const found = findPoint(project, text);
    if (!found || !suits(kind, found.point)) throw new InputError(`No point that fits here is named "${text}"`);
    onPick(found.address);
  };
  const options = (): Option[] =>
    membersOf(project)
      .flatMap((controller) => nameable(controller).map((point) => ({ controller, point })))
      .filter(({ point }) => suits(kind, point))
      // A step that sets something is likelier to want the terminal than its reading.
      .sort((a, b) => (kind === 'set' ? 0 : likelierFirst(a.point, b.point)))
      .map(({ controller, point }) => {
        const address = joinAddress(controller.id, point.address);
        return { label: point.name, detail: address, pick: () => onPick(address) };
      });
  return <Combobox {...rest} value={value ? nameOf(project, value) : ''} options={options} onText={onText} />;
}

/** What a new step has for its point. */
export function firstValue(project: Project, kind: StepKind, address: Address): StepValue {
  const { controller, point } = findPoint(project, address) ?? {};
  if (kind === 'release' || !controller || !point) return undefined;
  if (kind === 'fault') return point.terminal?.direction === 'input' ? 'open' : 'stuck';
  if (kind === 'drive') return point.terminal?.signal === 'digital' ? true : 0;
  if (point.format.kind === 'flag') return point.address !== POWER;
  const setting = point.role === 'setting' ? familyOf(controller).setting(controller, point.address) : undefined;
  return setting ?? namedValues(point.format)[0]?.value ?? 0;
}

interface ValueProps extends Context {
  address: Address;
  value: StepValue;
  onChange(value: StepValue): void;
}

export function StepValueInput({ project, kind, address, value, onChange, label }: ValueProps): ReactNode {
  const point = findPoint(project, address)?.point;
  if (!point || value === undefined) return describeValue(project, kind, address, value);
  const { format } = point;
  if (kind === 'fault') return <FaultInput {...{ address, label, onChange }} fault={value as Fault | 'none'} />;
  if (kind === 'drive')
    return typeof value === 'boolean' ? (
      <Select {...{ label, value, onChange }} options={CONTACT} />
    ) : (
      <NumberInput real label={label} units={driveUnits(project, address)} value={Number(value)} onCommit={onChange} />
    );
  const single = Array.isArray(value) ? undefined : valueFor(point, value as GivenValue);
  if (format.kind === 'flag' && single !== undefined) {
    const options = namedValues(format).map((choice) => ({ ...choice, value: choice.value !== 0 }));
    return <Select {...{ label, options, onChange }} value={single !== 0} />;
  }
  if (kind === 'expect' && (format.kind !== 'choice' || single === undefined || typeof value === 'boolean'))
    return (
      <TextInput
        label={label}
        value={describeExpected(point, value as Expected)}
        onCommit={(text) => onChange(parseExpected(text, point))}
      />
    );
  // Tick boxes for each bit would not fit in a row.
  const inRow = format.kind === 'bits' ? { ...format, names: undefined } : format;
  return (
    <ValueInput
      label={label}
      format={inRow}
      secret={point.secret}
      value={single}
      onCommit={(raw: Value) => onChange(raw)}
    />
  );
}
