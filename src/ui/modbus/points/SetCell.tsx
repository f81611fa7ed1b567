import type { ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { decimalOf } from '../../../core/decimal';
import { formatValue, formatWithUnits, namedValues, unitsOf, type Format } from '../../../core/format';
import type { Value } from '../../../core/value';
import type { ModbusController, ModbusPoint } from '../../../devices/modbus/model/controller';
import { describeRow } from '../../../devices/modbus/model/points';
import { givenValue, measureOf } from '../../../devices/modbus/model/values';
import { Select, TextInput } from '../../controls/inputs/inputs';
import { commitTyped } from '../../controls/inputs/typed';
import { ValueInput } from '../../controls/inputs/ValueInput';
import { CommandButton, sendCommand } from '../../controls/points/CommandButton';
import { SendButton } from '../../online/marks';
import { isRunning, useMode } from '../../state/mode';
import { editController, setSetting } from '../../state/points';
import { useSample } from '../../state/samples';
import { writePoint } from '../../state/simulation';

const NOT_SET = 'Not set';

/** A setting's value in the project, or a way to send a command. The running value has its own column. */
export function SetCell({ controller, row }: { controller: ModbusController; row: ModbusPoint }): ReactNode {
  const point = describeRow(row);
  const { name, role, format } = point;
  const address = joinAddress(controller.id, name);
  const mode = useMode();
  // A log has no powers of ten, by which a setting is scaled.
  const sample = useSample(mode === 'log' ? undefined : address);
  const set = (value: Value | undefined): void =>
    value === undefined
      ? editController(
          controller,
          `Clear ${name}`,
          (draft) => delete draft.points?.find((each) => each.name === name)?.value,
        )
      : setSetting(address, value);
  if (role === 'setting') {
    const setting = givenValue(row);
    return (
      <div className="setting" data-field={address}>
        <SettingInput label={name} format={format} value={scaledAs(row, setting, sample?.value)} onChange={set} />
        <SendButton {...{ address, point, setting }} />
      </div>
    );
  }
  // Plain memory measures nothing, so in a simulation the user gives each reading its value.
  if (mode === 'simulate')
    return (
      <ValueInput label={name} format={format} value={sample?.value} onCommit={(value) => writePoint(address, value)} />
    );
  if (role === 'reading') return null;
  if (format.kind !== 'flag')
    return (
      <TextInput
        {...typing(name, format)}
        placeholder="Send…"
        disabled={!isRunning(mode)}
        value=""
        onCommit={(text) => text.trim() && commitTyped(text, format, (value) => sendCommand(address, value))}
      />
    );
  return (
    <div className="row">
      <CommandButton small address={address} value={1}>
        {format.on ?? 'Turn on'}
      </CommandButton>
      <CommandButton small address={address} value={0}>
        {format.off ?? 'Turn off'}
      </CommandButton>
    </div>
  );
}

/** A bare count in the project shows as what it would mean under the power of ten of the running value. */
function scaledAs(row: ModbusPoint, setting: Value | undefined, running: Value | undefined): Value | undefined {
  if (typeof setting !== 'number' || running === undefined) return setting;
  return measureOf(row, setting, decimalOf(running)?.power);
}

function typing(label: string, format: Format): { label: string; suggestions?: string[] } {
  const names = namedValues(format).map((state) => state.label);
  return { label, suggestions: names.length > 0 ? names : undefined };
}

interface SettingInputProps {
  label: string;
  format: Format;
  value: Value | undefined;
  onChange(value: Value | undefined): void;
}

/** Another maker's defaults are unknown, so a setting may have no value, and is then never written. */
function SettingInput({ label, format, value, onChange }: SettingInputProps): ReactNode {
  if (format.kind === 'flag') {
    const options = [{ value: undefined, label: NOT_SET }, ...namedValues(format)];
    return <Select<Value | undefined> {...{ label, value, options, onChange }} />;
  }
  const text = value === undefined ? '' : formatValue(value, format);
  return (
    <TextInput
      {...typing(label, format)}
      value={text}
      units={value === undefined || formatWithUnits(value, format) !== text ? unitsOf(format) : undefined}
      placeholder={value === undefined ? NOT_SET : 'Empty'}
      onCommit={(typed) => (typed.trim() ? commitTyped(typed, format, onChange) : onChange(undefined))}
    />
  );
}
