import Big from 'big.js';
import { isDraft, original } from 'immer';
import { InputError } from '../../../core/errors';
import type { Format, NumberFormat } from '../../../core/format';
import { memoize } from '../../../core/memoize';
import type { Point, Role } from '../../../core/point';
import { holdsBits } from '../protocol/frames';
import { kindOf, LARGEST_FLOAT32, swapsBytes, widthOf } from './codec';
import { countOf, isFlag, RANGE, typeOf, type ModbusController, type ModbusPoint } from './controller';
import { rowOfAddress } from './ranges';
import { referenceOf } from './reference';
import { invalidOf, rangeOfRow, statesOf } from './values';

const STORAGE: Partial<Record<string, Point['storage']>> = { int16: 'word', uint16: 'word', float32: 'float' };

export function roleOf({ table, writable, command, identity }: ModbusPoint): Role {
  if (!writable || identity || table === 'discrete' || table === 'input') return 'reading';
  return command ? 'command' : 'setting';
}

/** The first of two rows with one name wins. */
export const rowsByName = memoize(
  ({ points = [] }: ModbusController) => new Map(points.toReversed().map((row) => [row.name, row])),
);

const indexesByName = memoize(
  (points: readonly ModbusPoint[]) => new Map(points.map(({ name }, index) => [name, index] as const).reverse()),
);

/** A draft has no index of its own, so a row is first looked for where it stood when the edit began. */
function namedRow(controller: ModbusController, name: string): ModbusPoint | undefined {
  const { points } = controller;
  if (!points || !isDraft(points)) return rowsByName(controller).get(name);
  const unmoved = points[indexesByName(original(points)!).get(name) ?? 0];
  return unmoved?.name === name ? unmoved : points.find((row) => row.name === name);
}

/** A point of the table, or registers by their address. */
export function findRow(controller: ModbusController, name: string): ModbusPoint | undefined {
  return namedRow(controller, name) ?? rowOfAddress(name);
}

export function requireRow(controller: ModbusController, name: string): ModbusPoint {
  const row = findRow(controller, name);
  if (!row) throw new InputError(`${controller.id} has no point "${name}"`);
  return row;
}

/** Whether another point can take its power of ten from this one. */
export function canHoldPower(row: ModbusPoint): boolean {
  return !isFlag(row) && typeOf(row) !== 'string' && !row.scaleFrom;
}

/** The point that holds this one's power of ten, if it names one that can. */
export function powerRowOf(controller: ModbusController, { scaleFrom }: ModbusPoint): ModbusPoint | undefined {
  const source = scaleFrom ? rowsByName(controller).get(scaleFrom) : undefined;
  return source && canHoldPower(source) ? source : undefined;
}

/** All that decides which bits a point is, and how they are read. A stored value belongs to one such place. */
export function placeOf(row: ModbusPoint): string {
  const { table, address, order } = row;
  const type = typeOf(row) === 'string' ? `string of ${2 * countOf(row)}` : typeOf(row);
  const parts = [`${referenceOf(row)} (${table} ${address})`, type, order !== 'ABCD' && order];
  return [...parts, bitsText(row)].filter(Boolean).join(', ');
}

/** `bit 3`, `bits 8-15`, or nothing for a whole value. */
export function bitsText({ bit, bits = 1 }: ModbusPoint): string {
  if (bit === undefined) return '';
  return bits === 1 ? `bit ${bit}` : `bits ${bit}-${bit + bits - 1}`;
}

export const describeRow = memoize((row: ModbusPoint): Point => {
  const { name, table, description } = row;
  const location = placeOf(row);
  return {
    address: name,
    name,
    label: name,
    role: roleOf(row),
    format: formatOf(row),
    help: description ? `${description} · ${location}` : location,
    place: '',
    location,
    storage: row.bit === undefined ? STORAGE[typeOf(row)] : undefined,
    terminal:
      holdsBits(table) && !row[RANGE]
        ? { direction: table === 'coil' ? 'output' : 'input', signal: 'digital', used: true }
        : undefined,
  };
});

function formatOf(row: ModbusPoint): Format {
  const type = typeOf(row);
  if (row[RANGE]) return { kind: 'text' };
  if (isFlag(row)) return { kind: 'flag', off: row.states?.[0], on: row.states?.[1] };
  if (type === 'string') return { kind: 'text', maxLength: 2 * countOf(row) };
  const { offset = 0, units, scaleFrom, states, invalid } = row;
  const scale = row.scale || 1;
  const kind = kindOf(type);
  const real = kind === 'float';
  return {
    kind: 'number',
    ...{ scale, offset, units, real },
    decimals: real ? undefined : Math.max(decimalsIn(scale), decimalsIn(offset)),
    ...limitsOf(row),
    ...(type === 'float64' && { digits: 15 }),
    ...(!real && countOf(row) === 4 && { wide: true }),
    ...(scaleFrom && { scaleFrom }),
    ...(states && { named: statesOf(row) }),
    ...((invalid || real || kind === 'bcd') && { invalid: invalidOf(row) }),
  };
}

/** Raw. The ends of a 64-bit range, and those that a power of ten moves, are left to `checkedValue` and `countFor`. */
function limitsOf(row: ModbusPoint): Pick<NumberFormat, 'min' | 'max'> {
  const { offset = 0, min = -Infinity, max = Infinity } = row;
  const type = typeOf(row);
  const [low = 0, high = 0] = [min, max]
    .map((limit) => Number(((limit - offset) / (row.scale || 1)).toPrecision(countOf(row) === 4 ? 15 : 12)))
    .sort((a, b) => a - b);
  const finite = (limit: number): number | undefined => (Number.isFinite(limit) ? limit : undefined);
  if (row.scaleFrom || type === 'float64') return { min: finite(low), max: finite(high) };
  if (type === 'float32') return { min: Math.max(-LARGEST_FLOAT32, low), max: Math.min(LARGEST_FLOAT32, high) };
  const [least, most] = rangeOfRow(row);
  return { min: Math.max(Number(least), Math.ceil(low)), max: Math.min(Number(most), Math.floor(high)) };
}

/** Those that the factor has, up to six, or up to the first that is not 0. */
function decimalsIn(factor: number): number {
  if (Number.isInteger(factor)) return 0;
  const { c: digits, e: exponent } = new Big(factor).prec(7);
  return Math.max(0, Math.min(digits.length - exponent - 1, Math.max(6, -exponent)));
}

/** `float32 CDAB`, `bit 3` */
export function typeText(row: ModbusPoint): string {
  if (row.bit !== undefined) return bitsText(row);
  if (widthOf(typeOf(row)) > 1) return `${typeOf(row)} ${row.order ?? 'ABCD'}`;
  return swapsBytes(row.order) ? `${typeOf(row)} BA` : typeOf(row);
}

/** `40011, int16, scale 0.1, V, setting` */
export function rowText(row: ModbusPoint): string {
  const { scale, offset, units } = row;
  const scaling = [scale !== undefined && `scale ${scale}`, offset !== undefined && `offset ${offset}`];
  return [referenceOf(row), typeText(row), ...scaling, units, describeRow(row).role].filter(Boolean).join(', ');
}
