import type { Controller } from '../../../core/controller';
import { omitting, whole, z } from '../../../core/schema';
import { ORDERS, TYPES, widthOf, type Order, type Type } from './codec';
import { holdsBits, TABLES, type Table } from '../protocol/frames';

/** One row of the point table. */
export interface ModbusPoint {
  /** It is also the point's address. */
  name: string;
  table: Table;
  /** On the wire, from 0. */
  address: number;
  type?: Type;
  order?: Order;
  /** One bit of the value, from 0 for the least significant. */
  bit?: number;
  /** Engineering value = raw * scale + offset. */
  scale?: number;
  offset?: number;
  units?: string;
  /** What may be sent, in engineering units. */
  min?: number;
  max?: number;
  writable?: boolean;
  /** A write makes the unit act, so it is never backed up or replayed. */
  command?: boolean;
  /** It tells this unit from others, as a serial number does. */
  identity?: boolean;
  /** Raw. A setting with none is never written; any point starts a simulation with it. */
  value?: number;
  description?: string;
}

export interface ModbusController extends Controller {
  /** Write single values by functions 15 and 16, for a unit that lacks 05 and 06. */
  multipleWrites?: boolean;
  points?: ModbusPoint[];
}

const flag = omitting(z.boolean(), false);

export const modbusFields = {
  multipleWrites: flag,
  points: omitting(
    z.array(
      z.looseObject({
        name: z.string().min(1, 'a point needs a name'),
        table: z.enum(TABLES),
        address: whole(0, 0xffff),
        type: z.enum(TYPES).optional(),
        order: omitting(z.enum(ORDERS), 'ABCD'),
        bit: whole(0, 31).optional(),
        scale: omitting(z.number(), 1),
        offset: omitting(z.number(), 0),
        units: omitting(z.string(), ''),
        min: z.number().optional(),
        max: z.number().optional(),
        writable: flag,
        command: flag,
        identity: flag,
        value: z.number().optional(),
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
  return typeOf(point) === 'bool' || point.bit !== undefined;
}

/** In bits or registers. */
export function countOf(point: ModbusPoint): number {
  return widthOf(typeOf(point));
}

export function unitOf({ link }: Controller): number {
  return link?.unit ?? 1;
}
