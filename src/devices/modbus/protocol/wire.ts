import { formatBytes } from '../../../core/bytes';
import { messageOf } from '../../../core/errors';
import { schemeOf } from '../../../core/via';
import type { Message, Wire } from '../../../core/wire';
import { asciiFramer } from './ascii';
import {
  BROADCAST,
  decodeRequest,
  exception,
  EXCEPTION_FLAG,
  REPORT_SERVER_ID,
  TABLES,
  unpack,
  wordAt,
  type Table,
} from './frames';
import { factsIn } from './identification';
import { describeMismatch, excuseIn } from './mismatch';
import { rtuFramer } from './rtu';
import { isIdentification, standardShapes, type Shapes } from './shapes';
import { tcpFramer } from './tcp';

const BROADCAST_TURNAROUND = 200;
const MOST_VALUES_SHOWN = 12;
const NAMES: Record<Table, string> = {
  coil: 'coil',
  discrete: 'discrete input',
  holding: 'holding register',
  input: 'input register',
};

/** The public functions that neither read nor write one table. */
const OTHER_FUNCTIONS: Record<number, string> = {
  7: 'read the exception status',
  8: 'diagnostics',
  11: 'get the event counter',
  12: 'get the event log',
  17: 'report the server ID',
  20: 'read a file record',
  21: 'write a file record',
  22: 'mask a register',
  23: 'read and write registers',
  24: 'read a FIFO queue',
  43: 'read the device identification',
};

function describeRequest(bytes: Message): string {
  const code = bytes[1]!;
  if (!isOfTable(code))
    return `Unit ${bytes[0]}: function ${code}${OTHER_FUNCTIONS[code] ? `, ${OTHER_FUNCTIONS[code]}` : ''}`;
  try {
    const request = decodeRequest(bytes);
    const { unit, table, address } = request;
    const count = request.kind === 'read' ? request.count : request.values.length;
    const place = count === 1 ? `${NAMES[table]} ${address}` : `${NAMES[table]}s ${address}-${address + count - 1}`;
    const who = unit === BROADCAST && request.kind === 'write' ? 'All units' : `Unit ${unit}`;
    return request.kind === 'read' ? `${who}: read ${place}` : `${who}: write ${listed(request.values)} to ${place}`;
  } catch (error) {
    return `Unit ${bytes[0]}: function ${bytes[1]} (${messageOf(error).toLowerCase()})`;
  }
}

function describeReply(reply: Message, request: Message): string {
  const [unit, code = 0, third = 0] = reply;
  if (code & EXCEPTION_FLAG) return `Unit ${unit}: ${exception(third).message}`;
  if (asksIdentification(request))
    return `Unit ${unit}: ${factsIn(reply)
      .map(({ text }) => text)
      .join(', ')}`;
  if (!isOfTable(code)) return `Unit ${unit}: ${formatBytes(reply.subarray(2))}`;
  const table = TABLES[code - 1];
  return `Unit ${unit}: ${table ? listed(unpack(table, reply.subarray(3), wordAt(request, 4))) : 'written'}`;
}

function isOfTable(code: number): boolean {
  return code <= 6 || code === 15 || code === 16;
}

function asksIdentification(request: Message): boolean {
  return request[1] === REPORT_SERVER_ID || isIdentification(request);
}

function listed(values: readonly number[]): string {
  const more = values.length - MOST_VALUES_SHOWN;
  return values.slice(0, MOST_VALUES_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** The framing that a controller's settings ask for, for messages of these shapes. */
export function modbusFramer(shapes: Shapes): Wire['framer'] {
  const [rtu, ascii, tcp] = [rtuFramer(shapes), asciiFramer(shapes), tcpFramer(shapes)];
  return (link) => (schemeOf(link.via) === 'modbus-tcp' ? tcp : link.ascii ? ascii : rtu);
}

export const modbusWire: Wire = {
  framer: modbusFramer(standardShapes),
  isRead: (request) => TABLES[request[1]! - 1] !== undefined || asksIdentification(request),
  turnaround: ([unit]) => (unit === BROADCAST ? BROADCAST_TURNAROUND : undefined),
  excuseIn,
  describeMismatch,
  describeRequest,
  describeReply,
};
