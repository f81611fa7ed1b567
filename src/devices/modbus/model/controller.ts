import type { Controller } from '../../../core/controller';
import { omitting, whole, z } from '../../../core/schema';
import type { Value } from '../../../core/value';
import { ORDERS, TYPES, widthOf, type Order, type Type } from './codec';
import { holdsBits, mostAtOnce, TABLES, type Table } from '../protocol/frames';

export const CONNECTIONS = ['address', 'baud', 'other', 'none'] as const;

/** A symbol, so that no file can hold it. */
export const RANGE = Symbol('range');

/** One row of the point table. */
export interface ModbusPoint {
  /** It is also the point's address. */
  name: string;
  table: Table;
  /** On the wire, from 0. */
  address: number;
  type?: Type;
  /** A string's, in registers. */
  length?: number;
  order?: Order;
  /** One bit of the value, from 0 for the least significant. */
  bit?: number;
  /** How many bits from `bit` up. More than one make a number, which is signed if the type is. */
  bits?: number;
  /** Engineering value = raw * 10^scaleFrom * scale + offset. */
  scale?: number;
  /** The name of the point that holds this one's power of ten. */
  scaleFrom?: string;
  offset?: number;
  units?: string;
  /** Names by raw value. */
  states?: Record<string, string>;
  /** Raw values that mean "no value": as the type reads them, or as their bits. */
  invalid?: Value[];
  /** What may be sent, in engineering units. */
  min?: number;
  max?: number;
  writable?: boolean;
  /** A write makes the unit act, so it is never backed up or replayed. */
  command?: boolean;
  /** It tells this unit from others, as a serial number does. */
  identity?: boolean;
  /** The unit gives it only in a read that starts at this wire address. */
  readFrom?: number;
  /** What a change of this setting does to the connection. Left out, its name decides. */
  connection?: (typeof CONNECTIONS)[number];
  /** Raw. A setting with none is never written; any point starts a simulation with it. */
  value?: Value;
  description?: string;
  /** It is no point of the table, but this many bits or registers as they are: see `ranges.ts`. */
  [RANGE]?: number;
}

export interface ModbusController extends Controller {
  /** Write single values by functions 15 and 16, for a unit that lacks 05 and 06. */
  multipleWrites?: boolean;
  /** Write each register by itself with function 06, for a unit that lacks 16. */
  singleWrites?: boolean;
  /** A read never crosses an address that no point has. */
  contiguousReads?: boolean;
  /** The most registers in one read. */
  maxRead?: number;
  points?: ModbusPoint[];
}

export const LONGEST_READ = mostAtOnce('read', 'holding');

const raw = z.union([z.number(), z.string()], { error: 'expected a number, or a text' });
const flag = omitting(z.boolean(), false);

export const modbusFields = {
  multipleWrites: flag,
  singleWrites: flag,
  contiguousReads: flag,
  maxRead: whole(1, LONGEST_READ).optional(),
  points: omitting(
    z.array(
      z.looseObject({
        name: z.string().min(1, 'a point needs a name'),
        table: z.enum(TABLES),
        address: whole(0, 0xffff),
        type: z.enum(TYPES).optional(),
        length: whole(1, LONGEST_READ).optional(),
        order: omitting(z.enum(ORDERS), 'ABCD'),
        bit: whole(0, 63).optional(),
        bits: omitting(whole(1, 64), 1),
        scale: omitting(z.number(), 1),
        scaleFrom: omitting(z.string(), ''),
        offset: omitting(z.number(), 0),
        units: omitting(z.string(), ''),
        states: omitting(z.record(z.string(), z.string()), {}),
        invalid: omitting(z.array(raw), []),
        min: z.number().optional(),
        max: z.number().optional(),
        writable: flag,
        command: flag,
        identity: flag,
        readFrom: whole(0, 0xffff).optional(),
        connection: z.enum(CONNECTIONS).optional(),
        value: raw.optional(),
        description: omitting(z.string(), ''),
      }),
    ),
    [],
  ),
};

export function typeOf({ table, type }: Pick<ModbusPoint, 'table' | 'type'>): Type {
  return holdsBits(table) ? 'bool' : (type ?? 'uint16');
}

export function isFlag(point: ModbusPoint): boolean {
  return typeOf(point) === 'bool' || (point.bit !== undefined && !isBitField(point));
}

export function isBitField({ bit, bits = 1 }: ModbusPoint): boolean {
  return bit !== undefined && bits > 1;
}

/** In bits or registers. */
export function countOf(point: Pick<ModbusPoint, 'table' | 'type' | 'length' | typeof RANGE>): number {
  if (point[RANGE]) return point[RANGE];
  return typeOf(point) === 'string' ? (point.length ?? 1) : widthOf(typeOf(point));
}

export function unitOf({ link }: Controller): number {
  return link?.unit ?? 1;
}
