import { startsWith } from '../../../core/bytes';
import type { Message } from '../../../core/wire';
import {
  byteCount,
  DEVICE_IDENTIFICATION,
  ENCAPSULATED,
  EXCEPTION_FLAG,
  REPORT_SERVER_ID,
  TABLES,
  wordAt,
} from './frames';

/**
 * What a framing must know of messages. `start` has at least the address and the function code; where it lacks a byte
 * count yet, a length is the least that it can be. A family with functions of its own extends the standard shapes.
 */
export interface Shapes {
  /** `undefined` for a function that is not known. */
  requestLength(start: Uint8Array): number | undefined;
  /** The shortest first. There are none for a function that is not known. */
  replyLengths(start: Uint8Array): number[];
  /** A reply to this request, a refusal included, starts with one of these. */
  replyHeads(request: Message): Uint8Array[];
}

const WRITES = [5, 6, 15, 16];

export const standardShapes: Shapes = {
  requestLength(start) {
    const code = start[1]!;
    if (code <= 6) return 6;
    if (code === REPORT_SERVER_ID) return 2;
    if (isIdentification(start)) return 5;
    return code === 15 || code === 16 ? 7 + (start[6] ?? 0) : undefined;
  },
  replyLengths(start) {
    const [, code = 0, count = 0] = start;
    if (code & EXCEPTION_FLAG) return [3];
    if (TABLES[code - 1] || code === REPORT_SERVER_ID) return [3 + count];
    if (isIdentification(start)) return [identificationLength(start)];
    return WRITES.includes(code) ? [6] : [];
  },
  replyHeads(request) {
    const [unit = 0, code = 0] = request;
    const refusal = Uint8Array.of(unit, code | EXCEPTION_FLAG);
    const table = TABLES[code - 1];
    if (table) return [refusal, Uint8Array.of(unit, code, byteCount(table, wordAt(request, 4)))];
    return [refusal, request.subarray(0, WRITES.includes(code) ? 6 : 2)];
  },
};

/** Function 43 with its type 14, or so far with none. */
export function isIdentification([, code, type = DEVICE_IDENTIFICATION]: Uint8Array): boolean {
  return code === ENCAPSULATED && type === DEVICE_IDENTIFICATION;
}

/** Its head counts the objects that follow, each with an id and a length. */
function identificationLength(start: Uint8Array): number {
  let length = 8;
  for (let left = start[7] ?? 0; left > 0 && length < 254; left--) length += 2 + (start[length + 1] ?? 0);
  return length;
}

/** Whether these bytes are, or may yet become, the start of a reply to the request. */
export function mayAnswer(shapes: Shapes, request: Message, start: Uint8Array): boolean {
  return shapes.replyHeads(request).some((head) => startsWith(head, start.subarray(0, head.length)));
}

/** For a framing that shows by itself where a message ends. */
export function answers(shapes: Shapes, request: Message, reply: Message): boolean {
  return mayAnswer(shapes, request, reply) && shapes.replyLengths(reply).includes(reply.length);
}
