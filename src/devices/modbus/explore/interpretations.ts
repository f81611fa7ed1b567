import { formatValue, meansNoValue } from '../../../core/format';
import { kindOf, ordersOf, TYPES, widthOf, type Order, type Type } from '../model/codec';
import { countOf, type ModbusController, type ModbusPoint } from '../model/controller';
import { describeRow, rowsByName } from '../model/points';
import { referenceOf, type Location } from '../model/reference';
import { decodeRow } from '../model/values';

/** What some registers are, if they are of this type and in this order. */
export interface Interpretation {
  /** The point that would read them so. */
  row: ModbusPoint;
  /** Absent where they make no value of the type. */
  text?: string;
  /** No value, or a float that is far too large or too small for a measurement, as a wrong byte order gives. */
  unlikely: boolean;
}

const LIKELY = { least: 1e-6, most: 1e12 };

/** Every type that the registers from `first` on suffice for. A string takes `length` of them. */
export function interpretationsOf(first: Location, words: readonly number[], length: number): Interpretation[][] {
  const types = TYPES.filter((type) => type !== 'bool' && widthOf(type) <= words.length);
  return types.map((type) =>
    ordersOf(type).map((order) => interpret(rowAt(first, type, order, Math.min(length, words.length)), words)),
  );
}

function rowAt({ table, address }: Location, type: Type, order: Order, length: number): ModbusPoint {
  return { name: '', table, address, type, ...(type === 'string' && { length }), ...(order !== 'ABCD' && { order }) };
}

function interpret(row: ModbusPoint, words: readonly number[]): Interpretation {
  const value = decodeRow(row, words.slice(0, countOf(row)));
  const { format } = describeRow(row);
  if (meansNoValue(value, format)) return { row, unlikely: true };
  const size = Math.abs(Number(value));
  const unlikely = kindOf(row.type!) === 'float' && size !== 0 && (size < LIKELY.least || size > LIKELY.most);
  // Of such a float only the exponent matters, and a narrow cell would cut that off.
  return { row, text: unlikely ? Number(value).toExponential(2) : formatValue(value, format), unlikely };
}

/** A name for a point that has only a place yet: `r40001`, `r40001.3`, then `r40001-2`. */
export function freeName(controller: ModbusController | undefined, row: ModbusPoint): string {
  const stem = `r${referenceOf(row)}${row.bit === undefined ? '' : `.${row.bit}`}`;
  let name = stem;
  for (let copy = 2; controller && rowsByName(controller).has(name); copy++) name = `${stem}-${copy}`;
  return name;
}
