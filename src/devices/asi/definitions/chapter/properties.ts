import { InputError } from '../../../../core/errors';
import { bitSpanOf, HANDLE_BYTES, lastAttributeOf, MOST_PROPERTIES, type DefinedProperty } from '../definition';
import type { Entry } from './entries';
import { withoutBold } from './lines';
import { choicesIn, helpIn, isSigned, traitsIn } from './wording';

/** A property, and the line that it came from. */
export interface Sourced {
  property: DefinedProperty;
  line: number;
}

const HANDLE_PARTS = ['Object', 'Index', 'Attribute', 'Select'];
const HALF_AFTER_NAME = /\b(LO|HI) ?Byte\)?$/i;
const HALF_OF_WORD = /[ -]*\b(LO|HI)(?:w|gh)?(?: ?Byte)?$/i;

/** The properties that the entries name. An entry that only heads others, or is a part of one, gives none. */
export function propertiesOf(entries: readonly Entry[], size: number): Sourced[] {
  const found: Sourced[] = [];
  for (const [place, entry] of entries.entries()) {
    if (entry.name === '' || found.some(({ property }) => isPartOf(entry, property, size))) continue;
    requireFew(found);
    const following = entries.slice(place + 1);
    for (const placed of placesOf(entry, following, size)) {
      const property = explain(placed, entry, entries);
      if (!found.some((earlier) => isRepeat(earlier.property, property, size)))
        found.push({ property, line: entry.line.number });
    }
  }
  return found;
}

/** A text that is no chapter must not keep the reader busy for ever. */
export function requireFew({ length }: readonly unknown[]): void {
  if (length > MOST_PROPERTIES)
    throw new InputError(`This is not a chapter: it gives one object over ${MOST_PROPERTIES} properties`);
}

function placesOf(entry: Entry, following: readonly Entry[], size: number): DefinedProperty[] {
  const { first, last, name, mask } = entry;
  const bytes = (last - first + 1) * size;
  const handle = handleName(entry, following, size);
  if (handle)
    return repeated({ name: handle, attribute: first, kind: 'handle' }, bytes / HANDLE_BYTES, HANDLE_BYTES / size);
  if (mask === undefined && bytes === 4 && /\bIP\b/.test(name)) return [{ name, attribute: first, kind: 'ipAddress' }];
  if (mask === undefined && bytes > 2 && isText(entry))
    return [{ name, attribute: first, kind: 'text', length: bytes }];

  if (size === 1 && isLowHalf(entry, following))
    return [{ name: name.replace(HALF_OF_WORD, ''), attribute: first, mask: 0xffff }];
  if (isHeading(entry, following, size)) return [];
  if (mask !== undefined) return [size === 1 && mask > 0xff ? highBits(entry) : { name, attribute: first, mask }];
  const half = size === 2 && bytes === 2 && HALF_AFTER_NAME.exec(withoutBold(entry.rest))?.[1];
  if (half) return [{ name: name.replace(HALF_OF_WORD, ''), attribute: first, mask: /HI/i.test(half) ? 0xff00 : 0xff }];
  if (bytes > 2) return repeated({ name, attribute: first, mask: size === 1 ? 0xff : 0xffff }, last - first + 1, 1);
  const isSpare = (half: number): boolean =>
    following.some((part) => part.first === first && part.mask === half && part.name === '' && part.rest !== '');
  const held = bytes === 1 ? 0xff : (isSpare(0xff) ? 0 : 0xff) | (isSpare(0xff00) ? 0 : 0xff00);
  return held === 0 ? [] : [{ name, attribute: first, mask: held }];
}

/** It only stands over the properties that share its bits. A value is a property, whatever its bits mean. */
function isHeading(entry: Entry, following: readonly Entry[], size: number): boolean {
  const { name, first, rest, ofOneType } = entry;
  const [next] = following;
  if (ofOneType) return next?.first === first && next.mask !== undefined && /Parameters$/.test(name);
  if (/^Setup\b/.test(name) && next?.ofOneType) return true;
  if (/\bValue\b.*\bword\b/i.test(rest)) return false;
  return following.some((part) => liesWithin(part, entry, size) && part.name !== '' && !isHalfOf(part, name));
}

/** "Attr-9,10 Input Handle", or the first of four lines that name a handle's bytes. */
function handleName(entry: Entry, following: readonly Entry[], size: number): string | undefined {
  const { first, last, name, mask, below } = entry;
  const bytes = (last - first + 1) * size;
  const partNames = [entry, ...following]
    .filter((other) => other.first >= first && other.first < first + HANDLE_BYTES / size)
    .map((other) => other.rest.replaceAll('*', ''))
    .join(' ');
  const hasParts = HANDLE_PARTS.every((part) => new RegExp(String.raw`\b${part}\b`, 'i').test(partNames));
  const isFirstPart = hasParts && /\bObject\b/i.test(name) && (mask ?? 0xff) === 0xff;
  if (isFirstPart) return `${name.replace(/[ -]*(Handle[ -]*)?\bObject\b.*/i, '')} Handle`.trim();
  if (mask !== undefined) return undefined;
  if (bytes < HANDLE_BYTES) return /\bHandle( \w{1,2})?$/i.test(name) && !entry.ofOneType ? name : undefined;
  const isSaid = bytes === HANDLE_BYTES && (hasParts || /^(The|This|A)? ?[\w/ ]{0,24}\bhandle\b/i.test(below[0] ?? ''));
  return bytes % HANDLE_BYTES === 0 && (/\b(Handles?|Hndl)\b/i.test(name) || isSaid) ? name : undefined;
}

function isText({ name, rest, below }: Entry): boolean {
  return (
    /\b(Name|Description|Label|Text|String)\b/i.test(name) || /\b(characters?|ASCII)\b/i.test(`${rest} ${below[0]}`)
  );
}

/** "Attr-10..25 Input Handles" is eight handles. */
function repeated(property: DefinedProperty, count: number, stride: number): DefinedProperty[] {
  if (count <= 1) return [property];
  const [, stem = property.name, from = '1'] = /^(.*?) ?(\d+) ?(?:\.{2,}|-|to) ?\d+$/.exec(property.name) ?? [];
  return Array.from({ length: count }, (_, place) => ({
    ...property,
    name: `${stem.replace(/Handles/, 'Handle')} ${Number(from) + place}`,
    attribute: property.attribute + place * stride,
  }));
}

/** In a byte object, HI is the second of two attributes, or all of one that is named for it. */
function highBits({ name, first, last, mask = 0 }: Entry): DefinedProperty {
  return mask & 0xff ? { name, attribute: first, mask } : { name, attribute: last, mask: mask >> 8 };
}

function liesWithin(part: Entry, whole: Entry, size: number): boolean {
  if (part.first < whole.first || part.last > whole.last || part.ofOneType) return false;
  if (part.last - part.first < whole.last - whole.first) return true;
  if (part.mask === undefined) return false;
  if (whole.mask === undefined) return true;
  // Two names for some bits are alternatives. Only a byte has parts.
  const isByte = size === 2 ? whole.mask === 0xff || whole.mask === 0xff00 : whole.mask === 0xff;
  return isByte && part.mask !== whole.mask && (part.mask & ~whole.mask) === 0;
}

/** "Hysteresis - LO Byte", under "Hysteresis". */
function isHalfOf(part: Entry, name: string): boolean {
  return HALF_OF_WORD.test(part.name) && name.startsWith(part.name.replace(HALF_OF_WORD, ''));
}

function isLowHalf({ name, first }: Entry, following: readonly Entry[]): boolean {
  const isHigh = (other: Entry): boolean =>
    other.first === first + 1 &&
    other.name.toLowerCase() === name.toLowerCase().replace(/\blow?\b(?!.*\blow?\b)/, 'hi');
  return /^LO$/i.test(HALF_OF_WORD.exec(name)?.[1] ?? '') && following.some(isHigh);
}

/** A byte of a handle or of a word that has been placed already. */
function isPartOf(entry: Entry, property: DefinedProperty, size: number): boolean {
  const { first, last, name, mask, ofOneType } = entry;
  const lastHeld = lastAttributeOf(property, size);
  if (property.kind !== 'handle')
    return last <= lastHeld && first >= property.attribute && isHalfOf(entry, property.name);
  const namesByte = /\b(Object|Index|Attribute|Select)$/i.test(name) && (mask === undefined || mask >= 0xff);
  // The manual numbers one handle's last byte one too high.
  if (namesByte && /Select$/i.test(name) && first === lastHeld + 1 && mask === 0xff00) return true;
  return first >= property.attribute && last <= lastHeld && (namesByte || !!ofOneType || /\bHandle\b/i.test(name));
}

function isRepeat(a: DefinedProperty, b: DefinedProperty, size: number): boolean {
  return a.name === b.name && a.kind === b.kind && bitSpanOf(a, size).join() === bitSpanOf(b, size).join();
}

/** Adds what the property's own line and those below it say. */
function explain(property: DefinedProperty, entry: Entry, entries: readonly Entry[]): DefinedProperty {
  const { kind, mask = 0, name } = property;
  const choices: Record<string, string> = {};
  const prose: string[] = [];
  // The choices may stand under a heading of the same name, or on the property's own line.
  const alike = entries.filter((other) => other.first === entry.first && other.name === entry.name);
  const inline = /\b\d+ ?= .*/.exec(entry.rest.replace(/\)$/, ''))?.[0] ?? [];
  let next = 0;
  for (const text of [inline, ...alike.map(({ below }) => below)].flat()) {
    const listed = kind ? [] : choicesIn(text, next);
    if (listed.length === 0 && !/^\d+ ?-? ?Reserved/.test(text)) prose.push(text);
    for (const [value, label] of listed) if (value <= mask / (mask & -mask)) choices[value] ??= label;
    if (/^\d/.test(text) && (listed.length > 0 || /Reserved/.test(text))) next = parseInt(text) + 1;
  }
  const help = helpIn(prose);
  return {
    ...property,
    ...(mask === 0xffff && isSigned(name, [entry.rest, ...prose.slice(0, 1)]) && { signed: true }),
    ...(kind ? {} : traitsIn(entry.rest)),
    ...(Object.keys(choices).length > 0 && { choices }),
    ...(help && { help }),
  };
}
