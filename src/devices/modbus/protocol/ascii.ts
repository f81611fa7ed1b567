// Modbus ASCII: a colon, the message and its LRC in hex, and CR LF (Modbus over Serial Line, 2.5.2).
import { hex } from '../../../core/value';
import type { FrameMatch, Framer, Message } from '../../../core/wire';
import { EXCEPTION_FLAG } from './frames';
import { ONE_MASTER } from './rtu';
import { answers, type Shapes } from './shapes';

const COLON = 0x3a;
const LONGEST_FRAME = 513;
const WHOLE = /^:(?:[\da-f]{2}){3,}\r\n/i;
const BEGUN = /^:[\da-f]*\r?$/i;

/** Over a message and its own LRC, this is 0. */
function lrc(bytes: Uint8Array): number {
  return -bytes.reduce((sum, byte) => sum + byte, 0) & 0xff;
}

function frame(message: Message): Uint8Array {
  const digits = [...message, lrc(message)].map((byte) => hex(byte, 2)).join('');
  return Uint8Array.from(`:${digits}\r\n`, (letter) => letter.charCodeAt(0));
}

function textOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, LONGEST_FRAME));
}

/** The message and its LRC. */
function decode(whole: Uint8Array): Uint8Array {
  return Uint8Array.from(textOf(whole).match(/[\da-f]{2}/gi) ?? [], (pair) => parseInt(pair, 16));
}

function messageIn(whole: Uint8Array): Message {
  return decode(whole).subarray(0, -1);
}

/** Whether the bytes start with a frame whose message is wanted. */
function matchFrame(bytes: Uint8Array, isWanted: (message: Message) => boolean): FrameMatch {
  if (bytes.length === 0) return 'incomplete';
  if (bytes[0] !== COLON) return 'other';
  const text = textOf(bytes);
  const length = WHOLE.exec(text)?.[0].length;
  if (length === undefined) return BEGUN.test(text) && bytes.length < LONGEST_FRAME ? 'incomplete' : 'other';
  const whole = bytes.subarray(0, length);
  if (lrc(decode(whole)) !== 0) return 'corrupt';
  return isWanted(messageIn(whole)) ? length : 'other';
}

export function asciiFramer(shapes: Shapes): Framer {
  const isRequest = (message: Message): boolean =>
    message[1]! < EXCEPTION_FLAG && (shapes.requestLength(message) ?? message.length) === message.length;
  return {
    name: 'Modbus ASCII',
    frameRequest: frame,
    frameReply: frame,
    messageIn,
    matchRequest: (bytes) => matchFrame(bytes, isRequest),
    matchReply: (request, bytes) => matchFrame(bytes, (reply) => answers(shapes, messageIn(request), reply)),
    matchAnyReply: (bytes) => matchFrame(bytes, (reply) => shapes.replyLengths(reply).includes(reply.length)),
    repliesNameTheirRequest: false,
    listenFirst: ONE_MASTER,
    // The colon marks a frame's start, so no silence is needed.
    gap: () => 0,
  };
}
