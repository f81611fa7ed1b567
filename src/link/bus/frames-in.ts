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
  const pieces: Piece[] = [];
  let rest = heard;
  while (rest.length > 0) {
    const [request, reply] = [framer.matchRequest(rest), framer.matchAnyReply?.(rest)];
    const mayGrow = request === 'incomplete' || (reply === 'incomplete' && typeof request !== 'number');
    if (mayGrow && !final) {
      const start = startOfLastRequest(framer, rest, typeof reply === 'number' ? reply : undefined);
      if (start === undefined) break;
      pieces.push(...framesIn(framer, rest.subarray(0, start), true).pieces);
      rest = rest.subarray(start);
      continue;
    }
    const kind = typeof request === 'number' ? 'request' : typeof reply === 'number' ? 'reply' : 'noise';
    const length = { request, reply, noise: 1 }[kind] as number;
    pieces.push({ kind, bytes: rest.slice(0, length) });
    rest = rest.subarray(length);
  }
  return { pieces, rest };
}

/** A whole request that ends the bytes shows that what lies before it is over, whatever that looked like. */
function startOfLastRequest(framer: Framer, bytes: Uint8Array, endOfReply: number | undefined): number | undefined {
  const nearTheEnd = Array.from({ length: SHORT_REQUEST }, (_, index) => bytes.length - SHORT_REQUEST + index);
  return [endOfReply ?? 0, ...nearTheEnd].find(
    (start) => start > 0 && framer.matchRequest(bytes.subarray(start)) === bytes.length - start,
  );
}
