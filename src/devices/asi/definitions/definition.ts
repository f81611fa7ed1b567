import { CODES, type Code } from '../model/catalog';
import type { Layout } from '../model/row';

/** One property of an object, as its chapter gives it. */
export interface DefinedProperty {
  name: string;
  attribute: number;
  /** Left out, it is a number. */
  kind?: 'handle' | 'text' | 'ipAddress';
  /** A number's bits. In a byte object, FFFFh is this attribute and the next. */
  mask?: number;
  /** A text's characters. */
  length?: number;
  signed?: boolean;
  /** It lies among the settings, and only the unit writes it. */
  readOnly?: boolean;
  units?: string;
  /** Names by value. */
  choices?: Record<string, string>;
  help?: string;
}

/** An object that is not built in, as the user has described it. It is replaced whole, and never changed. */
export interface Definition extends Layout {
  number: number;
  name?: string;
  properties: DefinedProperty[];
  /** By the key of a stand-in's property, the name of its counterpart here. Left out, no stand-in simulates it. */
  matches?: Record<string, string>;
  /** It only says which of a unit's raw words are handles, so others may hide in the rest. */
  partial?: boolean;
}

export const MOST_ATTRIBUTES = 256;
/** No object has more properties than bits. */
export const MOST_PROPERTIES = 16 * MOST_ATTRIBUTES;
export const HANDLE_BYTES = 4;

export function codeOf({ number }: Pick<Definition, 'number'>): Code {
  return CODES[number]!;
}

export function definitionOf(
  { definitions }: { definitions?: readonly Definition[] },
  code: Code,
): Definition | undefined {
  return definitions?.find((definition) => codeOf(definition) === code);
}

export function bytesOf({ kind, mask = 0, length = 0 }: DefinedProperty): number {
  if (kind) return kind === 'text' ? length : HANDLE_BYTES;
  return mask > 0xff ? 2 : 1;
}

export function lastAttributeOf(property: DefinedProperty, size: number): number {
  return property.attribute + Math.ceil(bytesOf(property) / size) - 1;
}

/** The first bit that it holds, and the one after its last, counted from the instance's first. */
export function bitSpanOf(property: DefinedProperty, size: number): [start: number, end: number] {
  const { kind, attribute, mask = 0 } = property;
  const base = 8 * size * attribute;
  if (kind) return [base, base + 8 * bytesOf(property)];
  return [base + 31 - Math.clz32(mask & -mask), base + 32 - Math.clz32(mask)];
}

export function shareBits(a: DefinedProperty, b: DefinedProperty, size: number): boolean {
  const [[aStart, aEnd], [bStart, bEnd]] = [bitSpanOf(a, size), bitSpanOf(b, size)];
  return aStart < bEnd && bStart < aEnd;
}

export function maskOfBits(first: number, last: number): number {
  return (2 ** (last - first + 1) - 1) * 2 ** first;
}

export function sameLayout(a: Layout, b: Layout): boolean {
  return a.size === b.size && a.dynamic === b.dynamic && a.attributes === b.attributes;
}

/** "4 dynamic and 7 static words" */
export function describeLayout({ size, dynamic, attributes }: Layout): string {
  return `${dynamic} dynamic and ${attributes - dynamic} static ${size === 1 ? 'bytes' : 'words'}`;
}
