import { InputError } from '../../../core/errors';
import { FLAG, type Format } from '../../../core/format';
import { memoize } from '../../../core/memoize';
import type { Point, Role } from '../../../core/point';
import { wholeNumber, type Value } from '../../../core/value';
import { decodeWords, encodeWords, RANGES, widthOf } from './codec';
import { isFlag, typeOf, type ModbusController, type ModbusPoint } from './controller';
import { holdsBits } from '../protocol/frames';
import { referenceOf } from './reference';

export function roleOf({ table, writable, command, identity }: ModbusPoint): Role {
  if (!writable || identity || table === 'discrete' || table === 'input') return 'reading';
  return command ? 'command' : 'setting';
}

/** The first of two rows with one name wins. */
export const rowsByName = memoize(
  ({ points = [] }: ModbusController) => new Map(points.toReversed().map((row) => [row.name, row])),
);

export function requireRow(controller: ModbusController, name: string): ModbusPoint {
  const row = rowsByName(controller).get(name);
  if (!row) throw new InputError(`${controller.id} has no point "${name}"`);
  return row;
}

export const describeRow = memoize((row: ModbusPoint): Point => {
  const { name, table, address, bit, order, description } = row;
  const type = typeOf(row);
  const where = [`${referenceOf(row)} (${table} ${address})`, type, order, bit === undefined ? '' : `bit ${bit}`];
  return {
    address: name,
    name,
    label: name,
    role: roleOf(row),
    format: formatOf(row),
    help: `${description ? `${description} · ` : ''}${where.filter(Boolean).join(', ')}`,
    place: '',
    storage: isFlag(row) ? undefined : type === 'float32' ? 'float' : widthOf(type) === 1 ? 'word' : undefined,
    terminal: holdsBits(table)
      ? { direction: table === 'coil' ? 'output' : 'input', signal: 'digital', used: true }
      : undefined,
  };
});

function formatOf(row: ModbusPoint): Format {
  if (isFlag(row)) return FLAG;
  const { scale = 1, offset = 0, units, min = -Infinity, max = Infinity } = row;
  const real = typeOf(row) === 'float32';
  const [low = 0, high = 0] = [min, max]
    .map((limit) => Number(((limit - offset) / (scale || 1)).toPrecision(12)))
    .sort((a, b) => a - b);
  const [least, most] = RANGES[typeOf(row)];
  const decimals = real ? undefined : Math.min(6, Math.max(...[scale, offset].map((factor) => decimalsIn(factor))));
  const limits = {
    min: Math.max(least, real ? low : Math.ceil(low)),
    max: Math.min(most, real ? high : Math.floor(high)),
  };
  return { kind: 'number', scale: scale || 1, offset, units, real, decimals, ...limits };
}

function decimalsIn(factor: number): number {
  return factor.toFixed(7).replace(/0+$/, '').split('.')[1]?.length ?? 0;
}

/** The raw value as the point's type holds it. A word may be given signed or unsigned. */
export function checkedValue(row: ModbusPoint, value: Value): number {
  const type = typeOf(row);
  if (isFlag(row)) return wholeNumber(value, 0, 1);
  if (widthOf(type) === 1) return decodeWords([wholeNumber(value, -0x8000, 0xffff) & 0xffff], type);
  if (type !== 'float32') return wholeNumber(value, ...RANGES[type]);
  if (typeof value === 'number' && Number.isFinite(Math.fround(value))) return value;
  throw new InputError(`${JSON.stringify(value)} is not a number that a float32 can hold`);
}

/** The point's value, from the bit or the registers at its address. */
export function decodeRow(row: ModbusPoint, words: readonly number[]): number {
  if (holdsBits(row.table)) return words[0]!;
  if (row.bit === undefined) return decodeWords(words, typeOf(row), row.order);
  return (decodeWords(words, words.length === 1 ? 'uint16' : 'uint32', row.order) >>> row.bit) & 1;
}

/** What to put at its address. One bit of a register needs what is there now. */
export function encodeRow(row: ModbusPoint, value: number, now: readonly number[]): number[] {
  if (holdsBits(row.table)) return [value];
  if (row.bit === undefined) return encodeWords(value, typeOf(row), row.order);
  const type = now.length === 1 ? 'uint16' : 'uint32';
  const others = decodeWords(now, type, row.order) & ~(1 << row.bit);
  return encodeWords(others | (value << row.bit), type, row.order);
}
