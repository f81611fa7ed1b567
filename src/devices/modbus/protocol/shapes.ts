import { startsWith } from '../../../core/bytes';
import type { Message } from '../../../core/wire';
import { byteCount, EXCEPTION_FLAG, TABLES, wordAt } from './frames';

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
    return code === 15 || code === 16 ? 7 + (start[6] ?? 0) : undefined;
  },
  replyLengths([, code = 0, count = 0]) {
    if (code & EXCEPTION_FLAG) return [3];
    if (TABLES[code - 1]) return [3 + count];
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

/** Whether these bytes are, or may yet become, the start of a reply to the request. */
export function mayAnswer(shapes: Shapes, request: Message, start: Uint8Array): boolean {
  return shapes.replyHeads(request).some((head) => startsWith(head, start.subarray(0, head.length)));
}

/** For a framing that shows by itself where a message ends. */
export function answers(shapes: Shapes, request: Message, reply: Message): boolean {
  return mayAnswer(shapes, request, reply) && shapes.replyLengths(reply).includes(reply.length);
}
