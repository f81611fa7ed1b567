// Modbus TCP: a transaction id, a protocol id of 0 and a length before the message (Modbus Messaging on TCP/IP, 3.1.3).
import { joinBytes, startsWith } from '../../../core/bytes';
import type { FrameMatch, Framer, Message } from '../../../core/wire';
import { EXCEPTION_FLAG, wordAt, wordBytes } from './frames';
import { answers, type Shapes } from './shapes';

const HEAD = 6;
const MESSAGE = { shortest: 2, longest: 254 };
const NO_REPLY_BEHIND_GATEWAY = 11;

function frame(message: Message, transaction: number): Uint8Array {
  return joinBytes(Uint8Array.of(...wordBytes(transaction), 0, 0, ...wordBytes(message.length)), message);
}

function messageIn(whole: Uint8Array): Message {
  return whole.subarray(HEAD);
}

/** Whether the bytes start with a frame whose message is wanted. */
function matchFrame(bytes: Uint8Array, isWanted: (message: Message) => boolean): FrameMatch {
  if (bytes[2] || bytes[3] || bytes[4]) return 'other';
  if (bytes.length < HEAD) return 'incomplete';
  const length = wordAt(bytes, 4);
  if (length < MESSAGE.shortest || length > MESSAGE.longest) return 'other';
  if (bytes.length < HEAD + length) return 'incomplete';
  return isWanted(bytes.subarray(HEAD, HEAD + length)) ? HEAD + length : 'other';
}

export function tcpFramer(shapes: Shapes): Framer {
  return {
    name: 'Modbus TCP',
    frameRequest: frame,
    frameReply: (reply, request) => frame(reply, wordAt(request, 0)),
    messageIn,
    matchRequest: (bytes) => matchFrame(bytes, (request) => request[1]! < EXCEPTION_FLAG),
    matchReply(request, bytes) {
      if (!startsWith(request, bytes.subarray(0, 2))) return 'other';
      return matchFrame(bytes, (reply) => answers(shapes, messageIn(request), reply));
    },
    matchAnyReply: (bytes) => matchFrame(bytes, () => true),
    repliesNameTheirRequest: true,
    gap: () => 0,
    pointToPoint: {
      noSuchUnit: ([unit = 0, code = 0]) => Uint8Array.of(unit, code | EXCEPTION_FLAG, NO_REPLY_BEHIND_GATEWAY),
    },
  };
}
