import { useState, type ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import { InputError } from '../../core/errors';
import { formatWithUnits } from '../../core/format';
import { hex } from '../../core/value';
import { rowErrors } from '../../devices/modbus/model/check';
import { encodeWords, ORDERS, swapsBytes, TYPES, type Order } from '../../devices/modbus/model/codec';
import {
  countOf,
  isFlag,
  typeOf,
  type ModbusController,
  type ModbusPoint,
} from '../../devices/modbus/model/controller';
import { holdsBits, type Table } from '../../devices/modbus/protocol/frames';
import { describeRow, roleOf } from '../../devices/modbus/model/points';
import { decodeRow } from '../../devices/modbus/model/values';
import { parseReference, parseWireAddress, referenceOf } from '../../devices/modbus/model/reference';
import { followRenumbering } from '../../project/edits';
import { requireMember } from '../../project/points';
import { Dialog, showDialog } from '../controls/overlays/Dialog';
import { FormRow, NumberInput, Select, Switch, TextInput } from '../controls/inputs/inputs';
import { Columns, Section } from '../controls/layout';
import { Banner } from '../controls/notices';
import { edit } from '../state/project';
import { editNumbering } from '../state/renumbering';
import { useSample } from '../state/samples';
import './modbus.css';

const TABLES: { value: Table; label: string }[] = [
  { value: 'holding', label: 'Holding register (4x)' },
  { value: 'input', label: 'Input register (3x)' },
  { value: 'coil', label: 'Coil (0x)' },
  { value: 'discrete', label: 'Discrete input (1x)' },
];
const ROLES = [
  { value: 'reading', label: 'Only read' },
  { value: 'setting', label: 'Setting' },
  { value: 'command', label: 'Command' },
] as const;
const ROLE_HINTS = {
  reading: undefined,
  setting: 'It is backed up, compared and written.',
  command: 'It is sent only when you ask, and never replayed.',
};

/** With no index, a new point that follows the last. Gives the name under which it was kept. */
export function editPoint(controller: ModbusController, index?: number): Promise<string | undefined> {
  return showDialog<string>((close) => <PointDialog {...{ controller, index, close }} />);
}

interface PointDialogProps {
  controller: ModbusController;
  index?: number;
  close(name?: string): void;
}

function PointDialog({ controller, index, close }: PointDialogProps): ReactNode {
  const { id, points = [] } = controller;
  const original = points[index ?? -1];
  const last = points.at(-1);
  const [row, setRow] = useState<ModbusPoint>(
    original ?? {
      name: '',
      table: last?.table ?? 'holding',
      address: last ? Math.min(0xffff, last.address + countOf(last)) : 0,
    },
  );
  const set = (fields: Partial<ModbusPoint>): void => setRow((before) => settled({ ...before, ...fields }));
  const number = (field: 'scale' | 'offset' | 'min' | 'max', placeholder?: string): ReactNode => (
    <NumberInput
      real
      {...{ placeholder }}
      value={row[field]}
      onCommit={(value) => set({ [field]: value })}
      onClear={() => set({ [field]: undefined })}
    />
  );

  // A stored value belongs to the register that it was typed or read for.
  const moved = original && describePlace(original) !== describePlace(row);

  function save(): void {
    if (!row.name) throw new InputError('Give the point a name');
    if (points.some((other) => other !== original && other.name === row.name))
      throw new InputError(`Another point is named "${row.name}"`);
    const saved = settled(moved ? { ...row, value: undefined } : row);
    const [error] = rowErrors(saved);
    if (error) throw new InputError(`${row.name}: ${error.message}`);
    const renamed = original && original.name !== row.name;
    (renamed ? editNumbering : edit)(original ? `Change ${row.name}` : `Add ${row.name}`, (draft) => {
      if (renamed) followRenumbering(draft, id, (name) => (name === original.name ? row.name : name));
      const member: ModbusController = requireMember(draft, id);
      (member.points ??= [])[index ?? points.length] = saved;
    });
    close(row.name);
  }

  const bits = holdsBits(row.table);
  const role = roleOf(row);
  return (
    <Dialog
      title={original ? `Edit ${original.name}` : 'Add a point'}
      size="large"
      onClose={() => close()}
      submit={{ label: original ? 'Apply' : 'Add', run: save }}
    >
      <Columns>
        <Section title="Where it is">
          <FormRow label="Name">
            <TextInput value={row.name} onCommit={(name) => set({ name: name.trim() })} />
          </FormRow>
          <FormRow
            label="Address"
            hint={`Reference ${referenceOf(row)} is address ${row.address} (0x${hex(row.address, 4)}) on the wire. Type either; type hex for a wire address that looks like a reference.`}
          >
            <TextInput
              value={referenceOf(row)}
              onCommit={(text) => set(parseReference(text) ?? { address: parseWireAddress(text) })}
            />
          </FormRow>
          <FormRow label="Table">
            <Select value={row.table} options={TABLES} onChange={(table) => set({ table })} />
          </FormRow>
          {!bits && (
            <FormRow label="Type">
              <Select
                value={typeOf(row)}
                options={TYPES.map((value) => ({ value, label: value }))}
                onChange={(type) => set({ type })}
              />
            </FormRow>
          )}
          {!bits && typeOf(row) !== 'float32' && (
            <FormRow label="One bit of it">
              <NumberInput
                min={0}
                max={16 * countOf(row) - 1}
                placeholder="No"
                value={row.bit}
                onCommit={(bit) => set({ bit })}
                onClear={() => set({ bit: undefined })}
              />
            </FormRow>
          )}
          {!bits && !isFlag(row) && <OrderPicker {...{ id, row, original }} onChange={(order) => set({ order })} />}
        </Section>
        <Section title="What it means">
          {!isFlag(row) && (
            <>
              <FormRow label="Scale">{number('scale', '1')}</FormRow>
              <FormRow label="Offset">{number('offset', '0')}</FormRow>
              <FormRow label="Units">
                <TextInput value={row.units ?? ''} onCommit={(units) => set({ units: units.trim() || undefined })} />
              </FormRow>
            </>
          )}
          <FormRow label="Writable" hint={ROLE_HINTS[role]}>
            <Select
              disabled={row.table === 'input' || row.table === 'discrete' || row.identity}
              value={role}
              options={ROLES}
              onChange={(chosen) => set({ writable: chosen !== 'reading', command: chosen === 'command' })}
            />
          </FormRow>
          {role !== 'reading' && !isFlag(row) && <FormRow label="Lowest to send">{number('min')}</FormRow>}
          {role !== 'reading' && !isFlag(row) && <FormRow label="Highest to send">{number('max')}</FormRow>}
          {role === 'reading' && (
            <FormRow
              label="Identifies the unit"
              hint="As a serial number does. It is checked before each write, and after a reconnect."
            >
              <Switch checked={row.identity ?? false} onChange={(identity) => set({ identity })} />
            </FormRow>
          )}
          <FormRow label="Description">
            <TextInput
              value={row.description ?? ''}
              onCommit={(description) => set({ description: description.trim() || undefined })}
            />
          </FormRow>
        </Section>
      </Columns>
      {moved && row.value !== undefined && (
        <Banner tone="warning">Its value in the project was meant for the point as it was, and will be cleared.</Banner>
      )}
    </Dialog>
  );
}

function describePlace(row: ModbusPoint): string {
  return [referenceOf(row), typeOf(row), row.order ?? 'ABCD', row.bit].join();
}

/** Without the fields that do not apply to its table and type. */
function settled(row: ModbusPoint): ModbusPoint {
  const dropped = [
    ...(holdsBits(row.table) ? ['type', 'order', 'bit'] : []),
    ...(row.type === 'float32' ? ['bit'] : []),
    ...(row.table === 'input' || row.table === 'discrete' ? ['writable', 'command'] : []),
  ];
  const kept = Object.entries(row).filter(
    ([field, value]) => value !== undefined && value !== false && !dropped.includes(field),
  );
  return Object.fromEntries(kept) as unknown as ModbusPoint;
}

interface OrderPickerProps {
  id: string;
  row: ModbusPoint;
  original?: ModbusPoint;
  onChange(order: Order): void;
}

/** Each order with what it makes of the registers: the live ones where there are some, or ones typed in. */
function OrderPicker({ id, row, original, onChange }: OrderPickerProps): ReactNode {
  const [typed, setTyped] = useState<number[]>();
  const same =
    original && referenceOf(original) === referenceOf(row) && countOf(original) === countOf(row) && !isFlag(original);
  const sample = useSample(same ? joinAddress(id, original.name) : undefined);
  const live =
    same && !original.scaleFrom && sample?.quality === 'good'
      ? encodeWords(sample.value!, typeOf(original), original.order, countOf(original))
      : undefined;
  const count = countOf(row);
  const words = (typed?.length === count ? typed : undefined) ?? live ?? [0x42f6, 0xe979].slice(0, count);
  const parse = (text: string): void => {
    const digits = text.replace(/0x|\s/gi, '');
    if (!/^[\da-f]+$/i.test(digits) || digits.length !== 4 * count)
      throw new InputError(`Give ${4 * count} hex digits`);
    setTyped(digits.match(/.{4}/g)!.map((word) => parseInt(word, 16)));
  };
  const orders = count === 1 ? (['ABCD', 'BADC'] as const) : ORDERS;
  const chosen = count === 1 ? (swapsBytes(row.order) ? 'BADC' : 'ABCD') : (row.order ?? 'ABCD');
  return (
    <>
      <FormRow label={words === live ? 'Registers now' : 'Example registers'}>
        <TextInput value={words.map((word) => hex(word, 4)).join(' ')} onCommit={parse} />
      </FormRow>
      <div className="orders" role="radiogroup" aria-label="Byte order">
        {orders.map((order) => (
          <label key={order} className="row">
            <input type="radio" name="order" checked={order === chosen} onChange={() => onChange(order)} />
            <span className="muted">{order.slice(0, 2 * count)}</span>{' '}
            <span className="grow truncate">
              {formatWithUnits(decodeRow({ ...row, order }, words), describeRow(row).format)}
            </span>
          </label>
        ))}
      </div>
    </>
  );
}
