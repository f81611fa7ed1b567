import type { Field } from '../model/row';

/** A compiled handle. A constant is read from the handle's own last two bytes, as the firmware does. */
export interface Source {
  at: number;
  mask: number;
  /** The select tests a bit, and gives FFFFh or 0. */
  test: boolean;
  /** False for a handle that is not set or leads nowhere. It reads 0. */
  valid: boolean;
}

export const NO_SOURCE: Source = { at: 0, mask: 0, test: false, valid: false };

/** From 0 to FFFFh. */
export function fetchWord(view: DataView, source: Source): number {
  const value = view.getUint16(source.at, true) & source.mask;
  return source.test && value !== 0 ? 0xffff : value;
}

export function fetchSigned(view: DataView, source: Source): number {
  return (fetchWord(view, source) << 16) >> 16;
}

export function fetchFlag(view: DataView, source: Source): boolean {
  return (view.getUint16(source.at, true) & source.mask) !== 0;
}

/** `base` is where the instance starts. */
export function getField(view: DataView, base: number, field: Field): number {
  if (field.signed) return view.getInt16(base + field.at, true);
  return (view.getUint16(base + field.at, true) & field.mask) >> field.shift;
}

/** Keeps what fits, as the firmware's arithmetic does. A scan writes dynamic attributes only. */
export function setField(view: DataView, base: number, field: Field, value: number): void {
  const at = base + field.at;
  view.setUint16(at, (view.getUint16(at, true) & ~field.mask) | ((value << field.shift) & field.mask), true);
}

/** For a field that is a whole word. It is small enough to be inlined wherever it is called, which `setField` is not. */
export function setWord(view: DataView, base: number, field: Field, value: number): void {
  view.setUint16(base + field.at, value, true);
}

export function getFlag(view: DataView, base: number, field: Field): boolean {
  return (view.getUint16(base + field.at, true) & field.mask) !== 0;
}

export function setFlag(view: DataView, base: number, field: Field, on: boolean): void {
  setField(view, base, field, on ? 1 : 0);
}
