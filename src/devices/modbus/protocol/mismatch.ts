// Replies that are sound, and yet no answer to the request.
import { counted } from '../../../core/counted';
import type { Message, Wire } from '../../../core/wire';
import { byteCount, DEVICE_BUSY, EXCEPTION_FLAG, GATEWAY_EXCEPTIONS, holdsBits, TABLES, wordAt } from './frames';

export const excuseIn: Wire['excuseIn'] = ([, code = 0, reason = 0]) => {
  if (!(code & EXCEPTION_FLAG)) return undefined;
  if (reason === DEVICE_BUSY) return 'busy';
  return GATEWAY_EXCEPTIONS.includes(reason) ? 'unreachable' : undefined;
};

export function describeMismatch(reply: Message, request: Message): { text: string; from?: number } {
  const [unit, code = 0, bytes = 0] = reply;
  if (unit !== request[0]) return { text: `Unit ${unit} replied, where unit ${request[0]} was asked`, from: unit };
  const answered = code & ~EXCEPTION_FLAG;
  if (answered !== request[1]) return { text: `The reply is to function ${answered}, where ${request[1]} was sent` };
  const table = TABLES[code - 1];
  if (!table) return { text: 'The reply names another address or value than was written' };
  const count = wordAt(request, 4);
  const asked = `${counted(count, holdsBits(table) ? 'bit' : 'register')} should give ${byteCount(table, count)}`;
  const isWide = !holdsBits(table) && bytes === 4 * count;
  const hint = isWide ? '. Its registers may be 32 bits wide (Enron Modbus), which is not supported' : '';
  return { text: `The reply has ${counted(bytes, 'byte')} of data, where ${asked}${hint}` };
}
