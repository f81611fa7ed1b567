import { FRAMING_BYTE, OBJECT_WRITE } from '../network/message';

/** The sender's address in the one capture that is known. */
const WORKSTATION = 0xfef2;

export const STX = 0x02;
export const ACK = 0x06;
export const OBJECT_READ = 0x91;

/** Where a frame's parts lie. A read has its framing byte before the body; a write and a reply have it after. */
export const READ_LENGTH = 15;
export const WRITE_DATA_AT = 14;
export const REPLY_DATA_AT = 15;

/** Neighbouring attributes of one instance. Asking for more than one is inferred. */
export interface Attributes {
  /** Of each attribute, in bytes. */
  size: number;
  object: number;
  index: number;
  attribute: number;
  count: number;
}

export type ObjectRequest = Attributes & { to: number; from: number } & (
    { kind: 'read' } | { kind: 'write'; values: number[] }
  );

export function checksum(bytes: Iterable<number>): number {
  let sum = 0;
  for (const byte of bytes) sum += byte;
  return sum & 0xff;
}

export function readFrame(to: number, attributes: Attributes): Uint8Array {
  return frame(to, WORKSTATION, OBJECT_READ, FRAMING_BYTE, ...bodyOf(attributes, attributes.size * attributes.count));
}

/** Inferred from the Broadcast chapter's example. */
export function writeFrame(to: number, attributes: Omit<Attributes, 'count'>, values: readonly number[]): Uint8Array {
  const data = dataOf(attributes.size, values);
  return frame(
    to,
    WORKSTATION,
    OBJECT_WRITE,
    ...bodyOf({ ...attributes, count: values.length }, data.length),
    FRAMING_BYTE,
    ...data,
  );
}

/** With no values, it says that the handle does not exist. */
export function replyFrame(request: ObjectRequest, values: readonly number[] = []): Uint8Array {
  const data = dataOf(request.size, values);
  return frame(request.from, request.to, ACK, OBJECT_READ, ...bodyOf(request, data.length), FRAMING_BYTE, ...data);
}

/** `undefined` for anything but a whole object read or write of one index, with a good sum. */
export function decodeRequest(bytes: Uint8Array): ObjectRequest | undefined {
  const type = bytes[5];
  if (bytes[0] !== STX || checksum(bytes.subarray(0, -1)) !== bytes.at(-1)) return undefined;
  const body = bytes.subarray(type === OBJECT_READ ? 7 : 6);
  const [size = 0, object = 0, index = 0, attribute = 0, indexes, count = 0, length = 0] = body;
  if ((size !== 1 && size !== 2) || indexes !== 1 || count === 0 || length !== size * count) return undefined;
  const request = { to: addressAt(bytes, 1), from: addressAt(bytes, 3), size, object, index, attribute, count };
  if (type === OBJECT_READ && bytes.length === READ_LENGTH && bytes[6] === FRAMING_BYTE)
    return { ...request, kind: 'read' };
  if (type !== OBJECT_WRITE || bytes.length !== WRITE_DATA_AT + length + 1 || body[7] !== FRAMING_BYTE)
    return undefined;
  return { ...request, kind: 'write', values: valuesOf(size, bytes.subarray(WRITE_DATA_AT, -1)) };
}

/** A whole reply's attributes, unsigned. There are none if the handle does not exist, and may be fewer than were asked for. */
export function replyValues(reply: Uint8Array): number[] {
  return valuesOf(reply[7]!, reply.subarray(REPLY_DATA_AT, REPLY_DATA_AT + reply[13]!));
}

export function addressAt(bytes: Uint8Array, index: number): number {
  return (bytes[index]! << 8) | bytes[index + 1]!;
}

function frame(to: number, from: number, ...rest: number[]): Uint8Array {
  const bytes = [STX, to >> 8, to & 0xff, from >> 8, from & 0xff, ...rest];
  if (!bytes.every((byte) => Number.isInteger(byte) && byte >= 0 && byte <= 0xff))
    throw new RangeError('This does not fit an ASI frame');
  return Uint8Array.of(...bytes, checksum(bytes));
}

function bodyOf({ size, object, index, attribute, count }: Attributes, dataBytes: number): number[] {
  return [size, object, index, attribute, 1, count, dataBytes];
}

/** Data goes low byte first, unlike an address. */
function dataOf(size: number, values: readonly number[]): number[] {
  return values.flatMap((value) => (size === 1 ? [value & 0xff] : [value & 0xff, (value >> 8) & 0xff]));
}

function valuesOf(size: number, data: Uint8Array): number[] {
  if (size === 1) return [...data];
  return Array.from({ length: data.length >> 1 }, (_, index) => data[2 * index]! | (data[2 * index + 1]! << 8));
}
