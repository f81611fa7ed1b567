import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import { formatValue, namedValues, parseValue, unitsOf, type Format } from '../../core/format';
import type { Value } from '../../core/value';
import type { ModbusController, ModbusPoint } from '../../devices/modbus/model/controller';
import { describeRow } from '../../devices/modbus/model/points';
import { CommandButton, sendCommand } from '../controls/points/CommandButton';
import { NumberInput, Select, TextInput } from '../controls/inputs/inputs';
import { ValueInput } from '../controls/inputs/ValueInput';
import { SendButton } from '../online/marks';
import { useMode } from '../state/mode';
import { editController, setSetting } from '../state/points';
import { useSample } from '../state/samples';
import { writePoint } from '../state/simulation';

const NOT_SET = 'Not set';

/** A setting's value in the project, or a way to send a command. The running value has its own column. */
export function SetCell({ controller, row }: { controller: ModbusController; row: ModbusPoint }): ReactNode {
  const point = describeRow(row);
  const { name, role, format } = point;
  const address = joinAddress(controller.id, name);
  const mode = useMode();
  const sample = useSample(mode === 'simulate' ? address : undefined);
  const set = (value: Value | undefined): void =>
    value === undefined
      ? editController(
          controller,
          `Clear ${name}`,
          (draft) => delete draft.points?.find((each) => each.name === name)?.value,
        )
      : setSetting(address, value);
  if (role === 'setting')
    return (
      <div className="setting" data-field={address}>
        <SettingInput label={name} format={format} value={row.value} onChange={set} />
        <SendButton {...{ address, point }} setting={row.value} />
      </div>
    );
  // Plain memory measures nothing, so in a simulation the user gives each reading its value.
  if (mode === 'simulate')
    return (
      <ValueInput label={name} format={format} value={sample?.value} onCommit={(value) => writePoint(address, value)} />
    );
  if (role === 'reading') return null;
  if (format.kind === 'number')
    return (
      <NumberInput
        {...format}
        label={name}
        placeholder="Send…"
        disabled={mode === 'edit'}
        value={undefined}
        onCommit={(value) => sendCommand(address, value)}
      />
    );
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

interface SettingInputProps {
  label: string;
  format: Format;
  value: Value | undefined;
  onChange(value: Value | undefined): void;
}

/** Another maker's defaults are unknown, so a setting may have no value, and is then never written. */
function SettingInput({ format, onChange, ...rest }: SettingInputProps): ReactNode {
  if (format.kind !== 'flag')
    return (
      <TextInput
        label={rest.label}
        value={rest.value === undefined ? '' : formatValue(rest.value, format)}
        units={unitsOf(format)}
        placeholder={NOT_SET}
        onCommit={(text) => onChange(text.trim() ? parseValue(text, format) : undefined)}
      />
    );
  const options = [{ value: undefined, label: NOT_SET }, ...namedValues(format)];
  return <Select<Value | undefined> {...rest} {...{ options, onChange }} />;
}
