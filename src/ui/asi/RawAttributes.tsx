import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import type { Format } from '../../core/format';
import { HANDLE_BYTES } from '../../devices/asi/definitions/definition';
import { suspectsOf } from '../../devices/asi/definitions/suspects';
import { twoDigits } from '../../devices/asi/model/catalog';
import type { Instance } from '../../devices/asi/model/instance';
import { bitsIn, overlap, type Row } from '../../devices/asi/model/row';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { Setting } from '../controls/points/Field';
import { TextInput } from '../controls/inputs/inputs';
import { Card } from '../controls/layout';
import { LiveValue } from '../controls/points/LiveValue';
import { useMode } from '../state/mode';
import { setSetting } from '../state/points';
import type { InstanceProps } from './object-view';

interface Attribute {
  number: number;
  point: string;
  dynamic: boolean;
  /** The properties that have bits in it. */
  rows: Row[];
}

/** Every attribute as the firmware holds it. One that belongs to a handle or a text is shown with its first. */
export function RawAttributes({ instance }: InstanceProps): ReactNode {
  const running = useMode() !== 'edit';
  const { size } = instance.object.layout;
  const suspects = suspectsOf(instance);
  const formatOf = ({ rows }: Attribute): Format =>
    rows.length > 1 || rows[0]?.format.kind === 'flag'
      ? { kind: 'bits', width: 8 * size }
      : { kind: 'number', min: size === 2 ? -0x8000 : -0x80, max: size === 2 ? 0xffff : 0xff };

  function setting(attribute: Attribute): ReactNode {
    const label = `Attribute ${attribute.number}`;
    const whole = attribute.rows.find(({ kind }) => kind !== 'number');
    if (attribute.dynamic) return <span className="muted">In RAM</span>;
    if (!whole) return <Setting point={attribute.point} label={label} format={formatOf(attribute)} />;
    const address = joinAddress(instance.memory.controller.id, instance.addressOf(whole));
    return (
      <TextInput label={label} value={String(instance.read(whole))} onCommit={(text) => setSetting(address, text)} />
    );
  }

  const columns: Column<Attribute>[] = [
    { header: 'Address', width: 110, cell: ({ point }) => <span className="mono">{point}</span> },
    {
      header: 'Holds',
      cell: ({ rows, number }) => {
        const suspect = suspects.find(
          ({ attribute }) => number >= attribute && number < attribute + HANDLE_BYTES / size,
        );
        const labels = suspect ? `Looks like a handle: ${suspect.text}` : rows.map(({ label }) => label).join(', ');
        return (
          <div className="truncate muted" title={labels}>
            {labels}
          </div>
        );
      },
    },
    { header: 'Setting', width: 190, cell: setting },
    {
      header: 'Now',
      width: 150,
      cell: (attribute) => {
        const whole = attribute.rows.find(({ kind }) => kind !== 'number');
        return whole ? (
          <LiveValue point={instance.addressOf(whole)} />
        ) : (
          <LiveValue point={attribute.point} format={formatOf(attribute)} />
        );
      },
    },
  ];
  return (
    <Card flush>
      <DataTable
        label="Raw attributes"
        rows={attributesOf(instance)}
        columns={columns.filter(({ header }) => running || header !== 'Now')}
        rowKey={({ point }) => point}
        maxHeight={480}
      />
    </Card>
  );
}

function attributesOf(instance: Instance): Attribute[] {
  const { layout, properties, attributesIn } = instance.object;
  // A command that shares a reading's bits is only a way to write them.
  const applying = properties.filter(
    (row) =>
      instance.applies(row) &&
      (row.role !== 'command' || !properties.some((other) => other.role === 'reading' && overlap(row, other))),
  );
  const all = Array.from({ length: attributesIn?.(instance.platform) ?? layout.attributes }, (_, number) => {
    const at = number * layout.size;
    const rows = applying.filter((row) => bitsIn(row, at) || bitsIn(row, at + layout.size - 1));
    return { number, point: `${instance.address}-${twoDigits(number)}`, dynamic: number < layout.dynamic, rows };
  });
  return all.filter(({ number, rows }) => !rows.some(({ kind, attribute }) => kind !== 'number' && attribute < number));
}
