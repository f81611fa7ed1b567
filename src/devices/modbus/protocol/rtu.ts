// Modbus RTU: the message, and its CRC (Modbus over Serial Line, 2.5.1).
import { characterTime } from '../../../core/port';
import type { FrameMatch, Framer, Message } from '../../../core/wire';
import { EXCEPTION_FLAG } from './frames';
import { mayAnswer, type Shapes } from './shapes';

const CRC_LENGTH = 2;
const LONGEST_FRAME = 256;

/** Long enough to hear a master that polls once a second. A slower one is noticed later. */
export const ONE_MASTER: Framer['listenFirst'] = {
  milliseconds: 1200,
  warning: 'A Modbus line has one master. A second one spoils its frames, and each may take the other’s replies.',
};

/** Over a whole frame, its own CRC included, this is 0. */
export function crc16(bytes: Iterable<number>, soFar = 0xffff): number {
  let crc = soFar;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  return crc;
}

export function withCrc(message: Message): Uint8Array {
  const crc = crc16(message);
  return Uint8Array.of(...message, crc & 0xff, crc >> 8);
}

/** Whether the bytes start with a message of one of these lengths, and its CRC. */
function matchLengths(bytes: Uint8Array, lengths: readonly number[]): FrameMatch {
  for (const length of lengths) {
    const end = length + CRC_LENGTH;
    if (bytes.length < end) return 'incomplete';
    if (crc16(bytes.subarray(0, end)) === 0) return end;
  }
  return lengths.length > 0 ? 'corrupt' : 'other';
}

/** Only the CRC shows where an unknown function's frame ends. One that ends in 00 also passes it a byte early. */
function matchByCrc(bytes: Uint8Array): FrameMatch {
  let match: FrameMatch = bytes.length < LONGEST_FRAME ? 'incomplete' : 'other';
  let crc = crc16(bytes.subarray(0, 3));
  for (let length = 4; length <= Math.min(bytes.length, LONGEST_FRAME); length++) {
    crc = crc16([bytes[length - 1]!], crc);
    if (crc === 0) match = length;
  }
  return match;
}

export function rtuFramer(shapes: Shapes): Framer {
  return {
    name: 'Modbus RTU',
    frameRequest: withCrc,
    frameReply: withCrc,
    messageIn: (frame) => frame.subarray(0, -CRC_LENGTH),
    matchRequest(bytes) {
      const code = bytes[1];
      if (code === undefined) return 'incomplete';
      if (code === 0 || code >= EXCEPTION_FLAG) return 'other';
      const length = shapes.requestLength(bytes);
      return length === undefined ? matchByCrc(bytes) : matchLengths(bytes, [length]);
    },
    matchReply(request, bytes) {
      if (!mayAnswer(shapes, request, bytes)) return 'other';
      return bytes.length < 2 ? 'incomplete' : matchLengths(bytes, shapes.replyLengths(bytes));
    },
    matchAnyReply: (bytes) => (bytes.length < 2 ? 'incomplete' : matchLengths(bytes, shapes.replyLengths(bytes))),
    repliesNameTheirRequest: false,
    listenFirst: ONE_MASTER,
    gap: (line) => (line.baud > 19_200 ? 1.75 : 3.5 * Math.max(characterTime(line), 11_000 / line.baud)),
  };
}
