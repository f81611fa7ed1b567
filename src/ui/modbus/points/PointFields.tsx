import type { ReactNode } from 'react';
import { hex } from '../../../core/value';
import { hasBits } from '../../../devices/modbus/model/check';
import { TYPES } from '../../../devices/modbus/model/codec';
import {
  countOf,
  isFlag,
  LONGEST_READ,
  typeOf,
  type ModbusController,
  type ModbusPoint,
} from '../../../devices/modbus/model/controller';
import { bitsText, canHoldPower, roleOf } from '../../../devices/modbus/model/points';
import { parseLocation, referenceOf } from '../../../devices/modbus/model/reference';
import { holdsBits } from '../../../devices/modbus/protocol/frames';
import { FormRow, NumberInput, Select, Switch, TextInput } from '../../controls/inputs/inputs';
import { Section } from '../../controls/layout';
import { TABLE_OPTIONS } from '../tables';
import { parseBits, parseInvalid, parseStates, statesText } from './typed';
import { OrderPicker } from './OrderPicker';

const USUAL_STRING = 8;
const ROLES = [
  { value: 'reading', label: 'Read-only' },
  { value: 'setting', label: 'Setting' },
  { value: 'command', label: 'Command' },
] as const;
const ROLE_HINTS = {
  reading: undefined,
  setting: 'It is backed up, compared and written.',
  command: 'It is sent only when you ask, and never replayed.',
};
const CONNECTIONS = [
  { value: undefined, label: 'Decide by its name' },
  { value: 'none', label: 'No' },
  { value: 'address', label: "Yes: the unit's address" },
  { value: 'baud', label: 'Yes: the baud rate' },
  { value: 'other', label: 'Yes: another way' },
] as const;

interface FieldsProps {
  controller: ModbusController;
  original?: ModbusPoint;
  row: ModbusPoint;
  set(fields: Partial<ModbusPoint>): void;
}

export function PlaceFields({ controller, row, set }: FieldsProps): ReactNode {
  const inRegisters = !holdsBits(row.table);
  return (
    <Section title="Where it is">
      <FormRow label="Name">
        <TextInput value={row.name} onCommit={(name) => set({ name: name.trim() })} />
      </FormRow>
      <FormRow label="Description">
        <TextInput value={row.description ?? ''} onCommit={(text) => set({ description: text.trim() || undefined })} />
      </FormRow>
      <FormRow
        label="Address"
        hint={`Reference ${referenceOf(row)} is address ${row.address} (0x${hex(row.address, 4)}) on the wire. Type either; type hex for a wire address that looks like a reference.`}
      >
        <TextInput value={referenceOf(row)} onCommit={(text) => set(parseLocation(text, row.table))} />
      </FormRow>
      <FormRow label="Table">
        <Select value={row.table} options={TABLE_OPTIONS} onChange={(table) => set({ table })} />
      </FormRow>
      {inRegisters && (
        <FormRow label="Type">
          <Select
            value={typeOf(row)}
            options={TYPES.map((value) => ({ value, label: value }))}
            onChange={(type) => set({ type, length: row.length ?? USUAL_STRING })}
          />
        </FormRow>
      )}
      {typeOf(row) === 'string' && (
        <FormRow label="Length">
          <NumberInput
            min={1}
            max={LONGEST_READ}
            units="registers"
            value={row.length}
            onCommit={(length) => set({ length })}
          />
        </FormRow>
      )}
      {inRegisters && hasBits(row) && (
        <FormRow label="Bits">
          <TextInput
            placeholder="All, or 3, or 8-15"
            value={bitsText(row).replace(/^bits? /, '')}
            onCommit={(text) => set(parseBits(text, 16 * countOf(row)))}
          />
        </FormRow>
      )}
      {inRegisters && !isFlag(row) && <OrderPicker {...{ controller, row }} onChange={(order) => set({ order })} />}
      <FormRow label="Read in a block from">
        <TextInput
          placeholder="Any address"
          value={row.readFrom === undefined ? '' : referenceOf({ table: row.table, address: row.readFrom })}
          onCommit={(text) => set({ readFrom: text.trim() ? parseLocation(text, row.table).address : undefined })}
        />
      </FormRow>
    </Section>
  );
}

export function MeaningFields(props: FieldsProps): ReactNode {
  const { controller, original, row, set } = props;
  const isText = typeOf(row) === 'string';
  const sources = (controller.points ?? []).filter((other) => other !== original && canHoldPower(other));
  return (
    <Section title="What it means">
      {!isFlag(row) && !isText && (
        <>
          <NumberField {...props} label="Scale" field="scale" placeholder="1" />
          <FormRow label="Power of ten from">
            <Select
              value={row.scaleFrom}
              options={[
                { value: undefined, label: 'None' },
                ...sources.map(({ name }) => ({ value: name, label: name })),
              ]}
              onChange={(scaleFrom) => set({ scaleFrom })}
            />
          </FormRow>
          <NumberField {...props} label="Offset" field="offset" placeholder="0" />
          <FormRow label="Units">
            <TextInput value={row.units ?? ''} onCommit={(units) => set({ units: units.trim() || undefined })} />
          </FormRow>
        </>
      )}
      {!holdsBits(row.table) && (
        <FormRow label="No value when it reads">
          <TextInput
            placeholder={isText ? 'Never. For example: N/A' : 'Never. For example: 0x8000, -9999'}
            value={row.invalid?.join(', ') ?? ''}
            onCommit={(text) => set({ invalid: parseInvalid(text, row) })}
          />
        </FormRow>
      )}
      {!isText && (
        <FormRow label="States">
          <TextInput
            multiline
            placeholder={'None. A line for each, as:\n0 = Stopped'}
            value={statesText(row)}
            onCommit={(text) => set({ states: parseStates(text, row) })}
          />
        </FormRow>
      )}
    </Section>
  );
}

export function AccessFields(props: FieldsProps): ReactNode {
  const { row, set } = props;
  const role = roleOf(row);
  return (
    <Section title="How it is used">
      <FormRow label="Writable" hint={ROLE_HINTS[role]}>
        <Select
          disabled={row.table === 'input' || row.table === 'discrete' || row.identity}
          value={role}
          options={ROLES}
          onChange={(chosen) => set({ writable: chosen !== 'reading', command: chosen === 'command' })}
        />
      </FormRow>
      {role !== 'reading' && !isFlag(row) && typeOf(row) !== 'string' && (
        <>
          <NumberField {...props} label="Lowest to send" field="min" />
          <NumberField {...props} label="Highest to send" field="max" />
        </>
      )}
      {role === 'setting' && (
        <FormRow label="Can cut the connection">
          <Select value={row.connection} options={CONNECTIONS} onChange={(connection) => set({ connection })} />
        </FormRow>
      )}
      {role === 'reading' && (
        <FormRow
          label="Identifies the unit"
          hint="As a serial number does. It is checked before each write, and after a reconnect."
        >
          <Switch checked={row.identity ?? false} onChange={(identity) => set({ identity })} />
        </FormRow>
      )}
    </Section>
  );
}

interface NumberFieldProps extends FieldsProps {
  label: string;
  field: 'scale' | 'offset' | 'min' | 'max';
  placeholder?: string;
}

function NumberField({ label, field, placeholder, row, set }: NumberFieldProps): ReactNode {
  return (
    <FormRow label={label}>
      <NumberInput
        real
        digits={15}
        placeholder={placeholder}
        value={row[field]}
        onCommit={(value) => set({ [field]: value })}
        onClear={() => set({ [field]: undefined })}
      />
    </FormRow>
  );
}
