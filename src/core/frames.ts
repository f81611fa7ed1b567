// A browser cannot see the silences on a line, so frames are found by trying for one at each byte.

/** What some bytes start with: a frame; what may yet become one; or a byte that starts none. */
export type Found<F> = (F & { length: number }) | 'incomplete' | 'noise';

/** With no `frame`, it is one byte of noise. */
export interface Piece<F> {
  start: number;
  end: number;
  frame?: F;
}

/** Up to what is incomplete. The next piece is looked for only when it is asked for, so `find` may go by the last. */
export function* piecesIn<F>(
  bytes: Uint8Array,
  find: (rest: Uint8Array, start: number) => Found<F>,
): Generator<Piece<F>> {
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    const found = find(bytes.subarray(start), start);
    if (found === 'incomplete') return;
    end = start + (found === 'noise' ? 1 : found.length);
    yield { start, end, frame: found === 'noise' ? undefined : found };
  }
}
