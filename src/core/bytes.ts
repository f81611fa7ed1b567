import { hex } from './value';

const IN_HEX = Array.from({ length: 256 }, (_, byte) => hex(byte, 2));

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

export function startsWith(bytes: Uint8Array, start: Uint8Array): boolean {
  return bytes.length >= start.length && start.every((byte, index) => bytes[index] === byte);
}

export function sameBytes(first: Uint8Array, second: Uint8Array): boolean {
  return first.length === second.length && startsWith(first, second);
}

/** `01 03 00 2A` */
export function formatBytes(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => `${text} ${IN_HEX[byte]}`, '').slice(1);
}
