// What a slave makes of the bytes on a shared line. It must answer at once, so it cannot wait to see what follows a frame.
import { piecesIn, type Found } from '../../core/frames';
import type { Framer } from '../../core/wire';

export interface Piece {
  kind: 'request' | 'reply' | 'noise';
  bytes: Uint8Array;
}

/** A request no longer than this is found at the end of bytes that could still become a longer frame. */
const SHORT_REQUEST = 32;

/**
 * Splits what was heard on a shared line. `rest` may yet become a frame, unless `final` says that no more will come.
 * A frame that would do as a request or a reply is taken for a request.
 */
export function framesIn(framer: Framer, heard: Uint8Array, final: boolean): { pieces: Piece[]; rest: Uint8Array } {
  const found = [...piecesIn(heard, (bytes) => frameAt(framer, bytes, final))];
  return {
    pieces: found.map(({ start, end, frame }) => ({ kind: frame?.kind ?? 'noise', bytes: heard.slice(start, end) })),
    rest: heard.subarray(found.at(-1)?.end ?? 0),
  };
}

function frameAt(framer: Framer, bytes: Uint8Array, final: boolean): Found<{ kind: 'request' | 'reply' }> {
  const [request, reply] = [framer.matchRequest(bytes), framer.matchAnyReply?.(bytes)];
  if (typeof request === 'number') return { kind: 'request', length: request };
  if (!final && (request === 'incomplete' || reply === 'incomplete')) {
    const start = startOfLastRequest(framer, bytes, typeof reply === 'number' ? reply : undefined);
    return start === undefined ? 'incomplete' : frameAt(framer, bytes.subarray(0, start), true);
  }
  return typeof reply === 'number' ? { kind: 'reply', length: reply } : 'noise';
}

/** A whole request that ends the bytes shows that what lies before it is over, whatever that looked like. */
function startOfLastRequest(framer: Framer, bytes: Uint8Array, endOfReply: number | undefined): number | undefined {
  const nearTheEnd = Array.from({ length: SHORT_REQUEST }, (_, index) => bytes.length - SHORT_REQUEST + index);
  return [endOfReply ?? 0, ...nearTheEnd].find(
    (start) => start > 0 && framer.matchRequest(bytes.subarray(start)) === bytes.length - start,
  );
}
