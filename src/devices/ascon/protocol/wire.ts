import { hex } from '../../../core/value';
import type { Message, Wire } from '../../../core/wire';
import { EXCEPTION_FLAG, wordAt } from '../../modbus/protocol/frames';
import { standardShapes, type Shapes } from '../../modbus/protocol/shapes';
import { modbusFramer, modbusWire } from '../../modbus/protocol/wire';
import { NO_SUCH_PROGRAM } from '../model/map';
import { FUNCTIONS, isOwnFunction, percentOf, pointOfFunction } from '../model/test-functions';

/** Registers 151 to 153, in either numbering. */
const PASSWORD = { first: 150, last: 153 };
const WRITE_ONE = 6;
const REGISTER_FUNCTIONS = [3, 4, WRITE_ONE, 16];

function measures(code: number): boolean {
  return code === FUNCTIONS.inputLow || code === FUNCTIONS.inputHigh;
}

/**
 * In test mode a reply carries the function code + 80h, and is no exception. The manual does not print the replies
 * to 68-86, so either code is taken, with one or two bytes of data.
 */
const shapes: Shapes = {
  requestLength: (start) => (isOwnFunction(start[1]!) ? 4 : standardShapes.requestLength(start)),
  replyLengths(start) {
    const code = start[1]! & ~EXCEPTION_FLAG;
    if (!isOwnFunction(code)) return standardShapes.replyLengths(start);
    if (code === FUNCTIONS.testMode) return [3];
    return measures(code) ? [4] : [3, 4];
  },
  replyHeads(request) {
    const [unit = 0, code = 0] = request;
    if (!isOwnFunction(code)) return standardShapes.replyHeads(request);
    const marked = Uint8Array.of(unit, code | EXCEPTION_FLAG);
    return code <= FUNCTIONS.inputHigh ? [marked] : [marked, Uint8Array.of(unit, code)];
  },
};

function describeOwn([, code = 0, data]: Message): string {
  const point = pointOfFunction(code);
  if (point) return `drive output ${point.output} to ${percentOf(point)} %, in ${point.signal}`;
  if (measures(code)) return `calibrate the inputs’ ${code === FUNCTIONS.inputLow ? 'low' : 'high'} end`;
  if (code === FUNCTIONS.testMode) return `${data ? 'leave' : 'enter'} test mode`;
  if (code === FUNCTIONS.clock) return `${data ? 'stop' : 'start'} the clock`;
  return code === FUNCTIONS.reset ? 'reset' : 'test the display';
}

export const asconWire: Wire = {
  ...modbusWire,
  framer: modbusFramer(shapes),
  excuseIn: (reply, request) => (isOwnFunction(request[1]!) ? undefined : modbusWire.excuseIn!(reply, request)),
  isSecret(request) {
    if (!REGISTER_FUNCTIONS.includes(request[1]!)) return false;
    const [first, count] = [wordAt(request, 2), request[1] === WRITE_ONE ? 1 : wordAt(request, 4)];
    return first <= PASSWORD.last && first + count > PASSWORD.first;
  },
  describeRequest: (request) =>
    isOwnFunction(request[1]!) ? `Unit ${request[0]}: ${describeOwn(request)}` : modbusWire.describeRequest(request),
  describeReply(reply, request) {
    const [unit, code = 0, data] = reply;
    if (isOwnFunction(request[1]!))
      return `Unit ${unit}: ${reply.length === 4 ? `${hex(wordAt(reply, 2), 4)}h` : `answered ${data}`}`;
    const missing = code & EXCEPTION_FLAG && data === NO_SUCH_PROGRAM;
    return missing ? `Unit ${unit}: No such program or segment` : modbusWire.describeReply(reply, request);
  },
};
