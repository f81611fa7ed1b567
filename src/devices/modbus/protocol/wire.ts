import { startsWith } from '../../../core/bytes';
import { messageOf } from '../../../core/errors';
import { characterTime } from '../../../core/port';
import type { FrameMatch, Wire } from '../../../core/protocol';
import {
  BROADCAST,
  byteCount,
  crc16,
  decodeRequest,
  exception,
  EXCEPTION_FLAG,
  TABLES,
  unpack,
  wordAt,
  type Table,
} from './frames';

const LONGEST_FRAME = 256;
const BROADCAST_TURNAROUND = 200;
const MOST_VALUES_SHOWN = 12;
const NAMES: Record<Table, string> = {
  coil: 'coil',
  discrete: 'discrete input',
  holding: 'holding register',
  input: 'input register',
};

/** Whether `bytes` start with a frame of this length that itself starts with `head`. */
export function matchFrame(bytes: Uint8Array, head: ArrayLike<number>, length: number): FrameMatch {
  if (!startsWith(Uint8Array.from(head), bytes.subarray(0, head.length))) return 'other';
  if (bytes.length < length) return 'incomplete';
  return crc16(bytes.subarray(0, length)) === 0 ? length : 'corrupt';
}

function matchReply(request: Uint8Array, bytes: Uint8Array): FrameMatch {
  const [unit = 0, code = 0] = request;
  if (bytes[1] === (code | EXCEPTION_FLAG)) return matchFrame(bytes, [unit], 5);
  const table = TABLES[code - 1];
  if (!table) return matchFrame(bytes, request.subarray(0, 6), 8);
  const count = byteCount(table, wordAt(request, 4));
  return matchFrame(bytes, [unit, code, count], 5 + count);
}

function matchRequest(bytes: Uint8Array): FrameMatch {
  const code = bytes[1];
  if (code === undefined) return 'incomplete';
  if (code === 0 || code >= EXCEPTION_FLAG) return 'other';
  if (code <= 6) return matchFrame(bytes, [], 8);
  if (code === 15 || code === 16) return matchFrame(bytes, [], 9 + (bytes[6] ?? 0));
  // Only the CRC shows where another function's frame ends. One that ends in 00 also passes it a byte early.
  let match: FrameMatch = bytes.length < LONGEST_FRAME ? 'incomplete' : 'other';
  let crc = crc16(bytes.subarray(0, 3));
  for (let length = 4; length <= Math.min(bytes.length, LONGEST_FRAME); length++) {
    crc = crc16([bytes[length - 1]!], crc);
    if (crc === 0) match = length;
  }
  return match;
}

function describeRequest(bytes: Uint8Array): string {
  try {
    const request = decodeRequest(bytes);
    const { unit, table, address } = request;
    const count = request.kind === 'read' ? request.count : request.values.length;
    const place = count === 1 ? `${NAMES[table]} ${address}` : `${NAMES[table]}s ${address}-${address + count - 1}`;
    const who = unit === BROADCAST ? 'All units' : `Unit ${unit}`;
    return request.kind === 'read' ? `${who}: read ${place}` : `${who}: write ${listed(request.values)} to ${place}`;
  } catch (error) {
    return `Unit ${bytes[0]}: function ${bytes[1]} (${messageOf(error).toLowerCase()})`;
  }
}

function describeReply(reply: Uint8Array, request: Uint8Array): string {
  const [unit, code = 0, third = 0] = reply;
  if (code & EXCEPTION_FLAG) return `Unit ${unit}: ${exception(third).message}`;
  const table = TABLES[code - 1];
  return `Unit ${unit}: ${table ? listed(unpack(table, reply.subarray(3), wordAt(request, 4))) : 'written'}`;
}

function listed(values: readonly number[]): string {
  const more = values.length - MOST_VALUES_SHOWN;
  return values.slice(0, MOST_VALUES_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export const modbusWire: Wire = {
  name: 'Modbus RTU',
  matchReply,
  matchRequest,
  isRead: ([, code = 0]) => code >= 1 && code <= 4,
  gap: (line) => (line.baud > 19_200 ? 1.75 : 3.5 * Math.max(characterTime(line), 11_000 / line.baud)),
  turnaround: ([unit]) => (unit === BROADCAST ? BROADCAST_TURNAROUND : undefined),
  describeRequest,
  describeReply,
};
