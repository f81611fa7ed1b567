// Another master's frames, in words. It may use any function, where we send only a few.
import { Refused } from '../../../core/link-errors';
import type { Message } from '../../../core/wire';
import type { Range } from '../model/ranges';
import { decodeRequest, EXCEPTION_FLAG, type Request } from '../protocol/frames';
import { modbusWire } from '../protocol/wire';

/** `undefined` for a function that neither reads nor writes a table, and for a request that no unit would take. */
export function readRequest(message: Message): Request | undefined {
  try {
    return decodeRequest(message);
  } catch (error) {
    if (error instanceof Refused) return undefined;
    throw error;
  }
}

export function rangeIn(request: Request): Range {
  const { table, address } = request;
  return { table, address, count: request.kind === 'read' ? request.count : request.values.length };
}

/** Without the unit, which has a column of its own. */
function bare(words: string): string {
  const rest = words.slice(words.indexOf(': ') + 2);
  return rest.charAt(0).toUpperCase() + rest.slice(1);
}

export function requestInWords(request: Message): string {
  return bare(modbusWire.describeRequest(request));
}

export function replyInWords(reply: Message, request: Message): string {
  const words = bare(modbusWire.describeReply(reply, request));
  return reply[1]! & EXCEPTION_FLAG ? `Exception ${reply[2]}: ${words}` : words;
}
