import { InputError } from '../../core/errors';

export const NEWLINE = 0x0a;
const LONGEST_LINE = 4_000_000;

/**
 * Cuts a stream of bytes at line ends, so that each piece is whole lines. What follows the last line end is the last
 * piece, and the only one that ends otherwise.
 */
export async function* wholeLines(source: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let rest: Uint8Array = new Uint8Array(0);
  for await (const given of source) {
    // Node's own kind of array would make every access to either kind slower.
    const bytes = new Uint8Array(given.buffer, given.byteOffset, given.length);
    const [first, last] = [bytes.indexOf(NEWLINE) + 1, bytes.lastIndexOf(NEWLINE) + 1];
    if (first > 0) yield joined(rest, bytes.subarray(0, first));
    if (last > first) yield bytes.subarray(first, last);
    rest = first > 0 ? bytes.slice(last) : joined(rest, bytes);
    if (rest.length > LONGEST_LINE) throw new InputError('This is not a log: it has a line of millions of characters');
  }
  // After a power cut, a file may end in zeros where its last rows were to go.
  const tail = rest.subarray(0, rest.findLastIndex((byte) => byte !== 0) + 1);
  if (tail.length > 0) yield tail;
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
