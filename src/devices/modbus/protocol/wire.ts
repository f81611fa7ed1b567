import { messageOf } from '../../../core/errors';
import type { Message, Wire } from '../../../core/wire';
import { asciiFramer } from './ascii';
import { BROADCAST, decodeRequest, exception, EXCEPTION_FLAG, TABLES, unpack, wordAt, type Table } from './frames';
import { rtuFramer } from './rtu';
import { standardShapes, type Shapes } from './shapes';

const BROADCAST_TURNAROUND = 200;
const MOST_VALUES_SHOWN = 12;
const NAMES: Record<Table, string> = {
  coil: 'coil',
  discrete: 'discrete input',
  holding: 'holding register',
  input: 'input register',
};

function describeRequest(bytes: Message): string {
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

function describeReply(reply: Message, request: Message): string {
  const [unit, code = 0, third = 0] = reply;
  if (code & EXCEPTION_FLAG) return `Unit ${unit}: ${exception(third).message}`;
  const table = TABLES[code - 1];
  return `Unit ${unit}: ${table ? listed(unpack(table, reply.subarray(3), wordAt(request, 4))) : 'written'}`;
}

function listed(values: readonly number[]): string {
  const more = values.length - MOST_VALUES_SHOWN;
  return values.slice(0, MOST_VALUES_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** The framing that a controller's settings ask for, for messages of these shapes. */
export function modbusFramer(shapes: Shapes): Wire['framer'] {
  const [rtu, ascii] = [rtuFramer(shapes), asciiFramer(shapes)];
  return (link) => (link.ascii ? ascii : rtu);
}

export const modbusWire: Wire = {
  framer: modbusFramer(standardShapes),
  isRead: ([, code = 0]) => code >= 1 && code <= 4,
  turnaround: ([unit]) => (unit === BROADCAST ? BROADCAST_TURNAROUND : undefined),
  describeRequest,
  describeReply,
};
