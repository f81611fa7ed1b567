import { startsWith } from '../../../core/bytes';
import type { FrameMatch, Framer, Wire } from '../../../core/wire';
import { OBJECT_WRITE } from '../network/message';
import {
  ACK,
  addressAt,
  checksum,
  decodeRequest,
  OBJECT_READ,
  READ_LENGTH,
  REPLY_DATA_AT,
  replyValues,
  STX,
  WRITE_DATA_AT,
} from './frames';

const BETWEEN_MESSAGES = 25;
/** A write's reply is unknown, so whatever comes in this time is let pass. */
const AFTER_WRITE = 150;

function matchLength(bytes: Uint8Array, length: number): FrameMatch {
  if (bytes.length < length) return 'incomplete';
  return checksum(bytes.subarray(0, length - 1)) === bytes[length - 1] ? length : 'corrupt';
}

function matchReply(request: Uint8Array, bytes: Uint8Array): FrameMatch {
  const [to, from, handle] = [request.subarray(1, 3), request.subarray(3, 5), request.subarray(7, 11)];
  const head = Uint8Array.of(STX, ...from, ...to, ACK, OBJECT_READ, ...handle);
  if (!startsWith(head, bytes.subarray(0, head.length))) return 'other';
  const [given, asked = 0] = [bytes[13], request[13]];
  if (given === undefined) return 'incomplete';
  if (given > asked) return 'corrupt';
  const match = matchLength(bytes, REPLY_DATA_AT + given + 1);
  // Whether data bytes follow when the handle does not exist is unknown, so either will do.
  return given === 0 && match === 'corrupt' ? matchLength(bytes, REPLY_DATA_AT + asked + 1) : match;
}

function matchRequest(bytes: Uint8Array): FrameMatch {
  if (bytes[0] !== STX) return 'other';
  if (bytes[5] === OBJECT_READ) return matchLength(bytes, READ_LENGTH);
  if (bytes[5] === OBJECT_WRITE) return matchLength(bytes, WRITE_DATA_AT + (bytes[12] ?? 0) + 1);
  return bytes.length < 6 ? 'incomplete' : 'other';
}

function describeRequest(bytes: Uint8Array): string {
  const request = decodeRequest(bytes);
  if (!request) return `To ${addressAt(bytes, 1)}: a message that is not decoded`;
  const { to, object, index, attribute, count } = request;
  const attributes = count === 1 ? `attribute ${attribute}` : `attributes ${attribute}-${attribute + count - 1}`;
  const what = request.kind === 'read' ? 'read' : `write ${request.values.join(', ')} to`;
  return `To ${to}: ${what} object ${object}, index ${index}, ${attributes}`;
}

/** There is only the one framing, so a message is its whole frame. */
export const asiFramer: Framer = {
  name: 'ASI',
  frameRequest: (request) => request,
  frameReply: (reply) => reply,
  messageIn: (frame) => frame,
  matchRequest,
  matchReply,
  repliesNameTheirRequest: true,
  gap: () => BETWEEN_MESSAGES,
  listenFirst: {
    milliseconds: 1500,
    anyBytes: true,
    warning:
      'Others are talking on this bus. A controller that holds the token drops it when it hears any other message, so each request can interrupt remote points. The Request Access message, by which a SINC would give this computer a turn, is not known.',
  },
};

export const asiWire: Wire = {
  framer: () => asiFramer,
  isRead: (request) => request[5] === OBJECT_READ,
  turnaround: (request) => (request[5] === OBJECT_READ ? undefined : AFTER_WRITE),
  describeRequest,
  describeReply: (reply) => `From ${addressAt(reply, 3)}: ${replyValues(reply).join(', ') || 'no such handle'}`,
};
