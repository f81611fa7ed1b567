export const TYPES = ['bool', 'int16', 'uint16', 'int32', 'uint32', 'float32'] as const;
export type Type = (typeof TYPES)[number];

/** The bytes as they come on the wire, where A is the most significant. */
export const ORDERS = ['ABCD', 'CDAB', 'BADC', 'DCBA'] as const;
export type Order = (typeof ORDERS)[number];

const LARGEST_FLOAT = 3.4028234663852886e38;

export const RANGES: Record<Type, readonly [number, number]> = {
  bool: [0, 1],
  int16: [-0x8000, 0x7fff],
  uint16: [0, 0xffff],
  int32: [-0x8000_0000, 0x7fff_ffff],
  uint32: [0, 0xffff_ffff],
  float32: [-LARGEST_FLOAT, LARGEST_FLOAT],
};

const scratch = new DataView(new ArrayBuffer(4));

/** In registers. */
export function widthOf(type: Type): number {
  return type.endsWith('32') ? 2 : 1;
}

export function decodeWords(words: readonly number[], type: Type, order: Order = 'ABCD'): number {
  const [high = 0, low = 0] = reorder(words, order);
  if (type === 'bool') return high === 0 ? 0 : 1;
  if (widthOf(type) === 1) return type === 'int16' ? (high << 16) >> 16 : high;
  scratch.setUint16(0, high);
  scratch.setUint16(2, low);
  if (type === 'float32') return shortest(scratch.getFloat32(0));
  return type === 'int32' ? scratch.getInt32(0) : scratch.getUint32(0);
}

export function encodeWords(value: number, type: Type, order: Order = 'ABCD'): number[] {
  if (widthOf(type) === 1) return reorder([value & 0xffff], order);
  if (type === 'float32') scratch.setFloat32(0, value);
  else scratch.setUint32(0, value >>> 0);
  return reorder([scratch.getUint16(0), scratch.getUint16(2)], order);
}

/** Within each register. */
export function swapsBytes(order: Order | undefined): boolean {
  return order === 'BADC' || order === 'DCBA';
}

/** It is its own inverse. */
function reorder(words: readonly number[], order: Order): number[] {
  const swapped = words.map((word) => (swapsBytes(order) ? ((word & 0xff) << 8) | (word >> 8) : word));
  return order === 'CDAB' || order === 'DCBA' ? swapped.reverse() : swapped;
}

/** The shortest decimal that is the same float: 123.456, not 123.45600128173828. */
function shortest(float: number): number {
  for (let digits = 6; digits <= 9; digits++) {
    const rounded = Number(float.toPrecision(digits));
    if (Math.fround(rounded) === float) return rounded;
  }
  return float;
}
