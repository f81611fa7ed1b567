import type { FrameMatch, Wire } from '../../../core/protocol';
import { hex } from '../../../core/value';
import { EXCEPTION_FLAG, wordAt } from '../../modbus/protocol/frames';
import { matchFrame, modbusWire } from '../../modbus/protocol/wire';
import { NO_SUCH_PROGRAM } from '../model/map';
import { FUNCTIONS, isOwnFunction, percentOf, pointOfFunction } from '../model/test-functions';

/** Registers 151 to 153, in either numbering. */
const PASSWORD = { first: 150, last: 153 };

function measures(code: number): boolean {
  return code === FUNCTIONS.inputLow || code === FUNCTIONS.inputHigh;
}

/**
 * In test mode a reply carries the function code + 80h, and is no exception. The manual does not print the replies
 * to 68-86, so either code is taken, with one or two bytes of data.
 */
function matchOwnReply([unit = 0, code = 0]: Uint8Array, bytes: Uint8Array): FrameMatch {
  const marked = code <= FUNCTIONS.inputHigh || bytes[1] !== code;
  const head = [unit, marked ? code | EXCEPTION_FLAG : code];
  const short = matchFrame(bytes, head, 5);
  if (code === FUNCTIONS.testMode || (!measures(code) && short !== 'corrupt')) return short;
  return matchFrame(bytes, head, 6);
}

function describeOwn([, code = 0, data]: Uint8Array): string {
  const point = pointOfFunction(code);
  if (point) return `drive output ${point.output} to ${percentOf(point)} %, in ${point.signal}`;
  if (measures(code)) return `calibrate the inputs’ ${code === FUNCTIONS.inputLow ? 'low' : 'high'} end`;
  if (code === FUNCTIONS.testMode) return `${data ? 'leave' : 'enter'} test mode`;
  if (code === FUNCTIONS.clock) return `${data ? 'stop' : 'start'} the clock`;
  return code === FUNCTIONS.reset ? 'reset' : 'test the display';
}

export const asconWire: Wire = {
  ...modbusWire,
  matchReply: (request, bytes) => (isOwnFunction(request[1]!) ? matchOwnReply : modbusWire.matchReply)(request, bytes),
  matchRequest: (bytes) => (isOwnFunction(bytes[1] ?? 0) ? matchFrame(bytes, [], 6) : modbusWire.matchRequest(bytes)),
  isSecret(request) {
    if (request[1] !== 3 && request[1] !== 4) return false;
    const first = wordAt(request, 2);
    return first <= PASSWORD.last && first + wordAt(request, 4) > PASSWORD.first;
  },
  describeRequest: (request) =>
    isOwnFunction(request[1]!) ? `Unit ${request[0]}: ${describeOwn(request)}` : modbusWire.describeRequest(request),
  describeReply(reply, request) {
    const [unit, code = 0, data] = reply;
    if (isOwnFunction(request[1]!))
      return `Unit ${unit}: ${reply.length === 6 ? `${hex(wordAt(reply, 2), 4)}h` : `answered ${data}`}`;
    const missing = code & EXCEPTION_FLAG && data === NO_SUCH_PROGRAM;
    return missing ? `Unit ${unit}: No such program or segment` : modbusWire.describeReply(reply, request);
  },
};
