// Modbus messages: a unit's address, and a PDU of the Modbus Application Protocol.
import { Pending, Refused } from '../../../core/link-errors';
import type { Message } from '../../../core/wire';

export const TABLES = ['coil', 'discrete', 'holding', 'input'] as const;
export type Table = (typeof TABLES)[number];
export type WritableTable = 'coil' | 'holding';

export const BROADCAST = 0;
export const EXCEPTION_FLAG = 0x80;
export const REPORT_SERVER_ID = 17;
/** A function that carries others, of which we know one. */
export const ENCAPSULATED = 43;
export const DEVICE_IDENTIFICATION = 14;
export const ILLEGAL_FUNCTION = 1;
export const ILLEGAL_ADDRESS = 2;
export const ILLEGAL_VALUE = 3;
export const ACKNOWLEDGE = 5;
export const DEVICE_BUSY = 6;
export const NEGATIVE_ACKNOWLEDGE = 7;
export const GATEWAY_EXCEPTIONS = [10, 11];

const EXCEPTIONS: Record<number, string> = {
  1: 'Illegal function',
  2: 'Illegal address',
  3: 'Illegal value',
  4: 'Device failure',
  5: 'Acknowledged, and still working',
  6: 'Device busy',
  7: 'Negative acknowledge',
  8: 'Exception 8',
  10: 'Gateway path unavailable',
  11: 'No reply behind the gateway',
};

const COIL_ON = 0xff00;

/** One of the eight functions. Addresses are those on the wire. A value is a bit or a register. */
export type Request = { unit: number; address: number } & (
  | { kind: 'read'; table: Table; count: number }
  /** `single` is function 05 or 06; otherwise 15 or 16. */
  | { kind: 'write'; table: WritableTable; values: readonly number[]; single: boolean }
);

export function holdsBits(table: Table): boolean {
  return table === 'coil' || table === 'discrete';
}

/** The most bits or registers that fit one frame. */
export function mostAtOnce(kind: Request['kind'], table: Table): number {
  if (holdsBits(table)) return kind === 'read' ? 2000 : 1968;
  return kind === 'read' ? 125 : 123;
}

export function byteCount(table: Table, count: number): number {
  return holdsBits(table) ? Math.ceil(count / 8) : count * 2;
}

export function exception(code: number): Refused {
  const message = EXCEPTIONS[code] ?? `Exception ${code}`;
  return code === ACKNOWLEDGE ? new Pending(message, code) : new Refused(message, code);
}

export function wordBytes(word: number): [number, number] {
  return [(word >> 8) & 0xff, word & 0xff];
}

export function wordAt(bytes: Uint8Array, index: number): number {
  return (bytes[index]! << 8) | bytes[index + 1]!;
}

export function pack(table: Table, values: readonly number[]): number[] {
  if (!holdsBits(table)) return values.flatMap(wordBytes);
  const packed = new Array<number>(byteCount(table, values.length)).fill(0);
  for (const [index, value] of values.entries()) if (value) packed[index >> 3]! |= 1 << (index & 7);
  return packed;
}

export function unpack(table: Table, data: Uint8Array, count: number): number[] {
  const values: number[] = [];
  for (let index = 0; index < count; index++)
    values.push(holdsBits(table) ? (data[index >> 3]! >> (index & 7)) & 1 : wordAt(data, index * 2));
  return values;
}

export function encodeRequest(request: Request): Message {
  const { unit, table, address } = request;
  const count = request.kind === 'read' ? request.count : request.values.length;
  const most = request.kind === 'write' && request.single ? 1 : mostAtOnce(request.kind, table);
  if (!(unit >= 0 && unit <= 0xff)) throw new RangeError(`${unit} is not a Modbus address`);
  if (count < 1 || count > most || address < 0 || address + count > 0x10000)
    throw new RangeError(`${count} values from address ${address} do not fit one request`);
  const start = wordBytes(address);
  if (request.kind === 'read') return Uint8Array.of(unit, TABLES.indexOf(table) + 1, ...start, ...wordBytes(count));
  const [first = 0] = request.values;
  if (request.single && table === 'coil') return Uint8Array.of(unit, 5, ...start, ...wordBytes(first ? COIL_ON : 0));
  if (request.single) return Uint8Array.of(unit, 6, ...start, ...wordBytes(first));
  const data = pack(table, request.values);
  return Uint8Array.of(unit, table === 'coil' ? 15 : 16, ...start, ...wordBytes(count), data.length, ...data);
}

/** Throws the exception with which a slave would answer it. */
export function decodeRequest(bytes: Message): Request {
  const [unit = 0, code = 0] = bytes;
  const read = TABLES[code - 1];
  if (!read && ![5, 6, 15, 16].includes(code)) throw exception(ILLEGAL_FUNCTION);
  if (bytes.length !== (code < 15 ? 6 : 7 + bytes[6]!)) throw exception(ILLEGAL_VALUE);
  const [address, word] = [wordAt(bytes, 2), wordAt(bytes, 4)];
  if (code === 5 && word !== 0 && word !== COIL_ON) throw exception(ILLEGAL_VALUE);
  if (code === 5) return { kind: 'write', unit, table: 'coil', address, values: [word ? 1 : 0], single: true };
  if (code === 6) return { kind: 'write', unit, table: 'holding', address, values: [word], single: true };

  const written = code === 15 ? 'coil' : 'holding';
  if (word < 1 || word > mostAtOnce(read ? 'read' : 'write', read ?? written)) throw exception(ILLEGAL_VALUE);
  if (!read && bytes[6] !== byteCount(written, word)) throw exception(ILLEGAL_VALUE);
  if (address + word > 0x10000) throw exception(ILLEGAL_ADDRESS);
  if (read) return { kind: 'read', unit, table: read, address, count: word };
  return {
    kind: 'write',
    unit,
    table: written,
    address,
    values: unpack(written, bytes.subarray(7), word),
    single: false,
  };
}
