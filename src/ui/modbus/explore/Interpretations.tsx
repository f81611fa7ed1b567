import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { interpretationsOf } from '../../../devices/modbus/explore/interpretations';
import { ORDERS } from '../../../devices/modbus/model/codec';
import type { ModbusPoint } from '../../../devices/modbus/model/controller';
import type { Location } from '../../../devices/modbus/model/reference';
import { holdsBits } from '../../../devices/modbus/protocol/frames';
import { Button } from '../../controls/inputs/Button';

const ORDER_NAMES = { ABCD: 'big-endian', CDAB: 'words swapped', BADC: 'bytes swapped', DCBA: 'little-endian' };
const MOST_AT_FULL_SIZE = 16;
const BITS = Array.from({ length: 16 }, (_, index) => 15 - index);

interface TableProps {
  first: Location;
  onAdd(row: ModbusPoint): void;
}

/** The registers from `first` on, under every type and byte order at once. */
export function TypesTable({
  first,
  words,
  length,
  onAdd,
}: TableProps & { words: number[]; length: number }): ReactNode {
  return (
    <table className="register-types" aria-label="Types and byte orders">
      <thead>
        <tr>
          <th scope="col">Type</th>
          {ORDERS.map((order) => (
            <th key={order} scope="col">
              {order}, {ORDER_NAMES[order]}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {interpretationsOf(first, words, length).map((all) => {
          const { type } = all[0]!.row;
          return (
            <tr key={type}>
              <th scope="row">{type}</th>
              {ORDERS.map((order) => {
                const found = all.find(({ row }) => (row.order ?? 'ABCD') === order);
                return (
                  <td key={order}>
                    {found && (
                      <button
                        type="button"
                        className={found.unlikely ? 'truncate muted' : 'truncate'}
                        data-long={(found.text?.length ?? 0) > MOST_AT_FULL_SIZE}
                        title={found.text}
                        aria-label={`Add a point: ${type} ${order}, ${found.text ?? 'no value'}`}
                        onClick={() => onAdd(found.row)}
                      >
                        {found.text || '–'}
                      </button>
                    )}
                  </td>
                );
              })}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

export function BitsTable({ first: { table, address }, word, onAdd }: TableProps & { word: number }): ReactNode {
  const row: ModbusPoint = { name: '', table, address };
  if (holdsBits(table))
    return (
      <div className="row">
        <strong>{word ? 'On' : 'Off'}</strong>
        <Button icon={Plus} onClick={() => onAdd(row)}>
          Add as a point
        </Button>
      </div>
    );
  return (
    <table className="register-types register-bits" aria-label="Bits">
      <thead>
        <tr>
          {BITS.map((bit) => (
            <th key={bit} scope="col">
              {bit}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        <tr>
          {BITS.map((bit) => (
            <td key={bit}>
              <button
                type="button"
                aria-label={`Add a point: bit ${bit}, ${(word >> bit) & 1}`}
                onClick={() => onAdd({ ...row, bit })}
              >
                {(word >> bit) & 1}
              </button>
            </td>
          ))}
        </tr>
        <tr>
          {[8, 0].map((bit) => (
            <td key={bit} colSpan={8}>
              <button
                type="button"
                aria-label={`Add a point: ${bit ? 'high' : 'low'} byte, ${(word >> bit) & 0xff}`}
                onClick={() => onAdd({ ...row, bit, bits: 8 })}
              >
                <span className="muted">{bit ? 'High' : 'Low'} byte</span> {(word >> bit) & 0xff}
              </button>
            </td>
          ))}
        </tr>
      </tbody>
    </table>
  );
}
