import { useState, type ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import { formatWithUnits } from '../../../core/format';
import { encodeWords, ordersOf, swapsBytes, type Order } from '../../../devices/modbus/model/codec';
import { countOf, typeOf, type ModbusController, type ModbusPoint } from '../../../devices/modbus/model/controller';
import { describeRow } from '../../../devices/modbus/model/points';
import { rangeAddress, rangeText, wordsOfRange } from '../../../devices/modbus/model/ranges';
import { decodeRow } from '../../../devices/modbus/model/values';
import { FormRow, TextInput } from '../../controls/inputs/inputs';
import { useSample } from '../../state/samples';

interface OrderPickerProps {
  controller: ModbusController;
  row: ModbusPoint;
  onChange(order: Order): void;
}

/** Each order with what it makes of the registers: the live ones where there are some, or ones typed in. */
export function OrderPicker({ controller, row, onChange }: OrderPickerProps): ReactNode {
  const [typed, setTyped] = useState<number[]>();
  const { table, address } = row;
  const count = countOf(row);
  const sample = useSample(joinAddress(controller.id, rangeAddress({ table, address, count })));
  const live = sample?.quality === 'good' ? wordsOfRange(table, sample.value!) : undefined;
  const words = (typed?.length === count ? typed : undefined) ?? live ?? exampleFor(row);
  const parse = (text: string): void => {
    const digits = text.replace(/0x|\s/gi, '');
    if (!/^[\da-f]+$/i.test(digits) || digits.length !== 4 * count)
      throw new InputError(`Give ${4 * count} hex digits`);
    setTyped(digits.match(/.{4}/g)!.map((word) => parseInt(word, 16)));
  };
  const orders = ordersOf(typeOf(row));
  const bytesOnly = orders.length === 2;
  const chosen = bytesOnly ? (swapsBytes(row.order) ? 'BADC' : 'ABCD') : (row.order ?? 'ABCD');
  return (
    <>
      <FormRow label={words === live ? 'Registers now' : 'Example registers'}>
        <TextInput value={rangeText(table, words)} onCommit={parse} />
      </FormRow>
      <div className="orders" role="radiogroup" aria-label="Byte order" data-wide={count > 2}>
        {orders.map((order) => (
          <label key={order} className="row">
            <input type="radio" name="order" checked={order === chosen} onChange={() => onChange(order)} />
            <span className="muted">{bytesOnly ? order.slice(0, 2) : order}</span>{' '}
            <span className="grow truncate">
              {formatWithUnits(decodeRow({ ...row, order }, words), describeRow(row).format)}
            </span>
          </label>
        ))}
      </div>
    </>
  );
}

function exampleFor(row: ModbusPoint): number[] {
  const type = typeOf(row);
  return encodeWords(
    type === 'string' ? 'Meter 1' : type.startsWith('float') ? 123.456 : 1234,
    type,
    'ABCD',
    countOf(row),
  );
}
