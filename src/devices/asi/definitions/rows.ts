import type { Choice, Format } from '../../../core/format';
import { toValue } from '../../../core/value';
import { CODES } from '../model/catalog';
import type { Instance } from '../model/instance';
import {
  handle,
  ipAddress,
  masked,
  overlap,
  placeRow,
  YES_NO,
  type Layout,
  type Row,
  type RowSpec,
} from '../model/row';
import { HANDLE_BYTES, type DefinedProperty, type Definition } from './definition';

const STORED_NAME_LENGTH = 16;
const LONGEST_STATE = 16;
/** How many of an object's readings are listed with the controller's points. */
const MOST_OFFERED = 16;

/** What an instance keeps in the file beside its properties, and the keys that have a meaning of their own. */
const RESERVED_KEY = /^(name|attributes?|attribute\d+|action|enabled|storedName)$/;

/** A definition's properties as the rows of a table. `keys` are those that some of them are to have. */
export function rowsOf(definition: Definition, keys: ReadonlyMap<DefinedProperty, string>, reserved: string[]): Row[] {
  const taken = new Set(reserved);
  const rows = definition.properties.map((property, place) => {
    const key = keys.get(property) ?? freeKey(usualKey(property, definition) ?? keyFrom(property.name), taken);
    const spec = specOf(property, key);
    const offered = place < MOST_OFFERED && property.attribute < definition.dynamic && !spec.role && !property.kind;
    return placeRow(definition, key, { ...spec, offered });
  });
  // Bytes that may be a handle or numbers are first read as numbers, which any bytes can be.
  const isAlternativeHandle = (row: Row): number => Number(row.kind === 'handle' && !!row.when);
  return rows.map((row) => withAlternatives(row, rows)).sort((a, b) => isAlternativeHandle(a) - isAlternativeHandle(b));
}

/** The properties that the rest of the program knows by their keys. */
function usualKey({ name, attribute, kind, mask, length }: DefinedProperty, { dynamic }: Layout): string | undefined {
  if (attribute < dynamic) return !kind && mask! & 1 && /(^| )Action( Word)?$/i.test(name) ? 'action' : undefined;
  if (kind === 'text') return length === STORED_NAME_LENGTH && /\bName$/i.test(name) ? 'storedName' : undefined;
  return !kind && /^(Index|Instance) Enabled?$/i.test(name) ? 'enabled' : undefined;
}

/** "Minutes Allowed" is `minutesAllowed`. */
function keyFrom(name: string): string {
  const [first = '', ...others] = name.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const key = first + others.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('');
  return /^[a-z]/.test(key) && !RESERVED_KEY.test(key) && !(key in {}) ? key : `the_${key}`;
}

function freeKey(wanted: string, taken: Set<string>): string {
  let key = wanted;
  for (let count = 2; taken.has(key); count++) key = `${wanted}_${count}`;
  taken.add(key);
  return key;
}

function specOf(property: DefinedProperty, key: string): RowSpec {
  const { name, attribute, kind, mask = 0, length = 0, help = '' } = property;
  const role = property.readOnly ? 'reading' : undefined;
  if (kind === 'handle') return handle(attribute, name, help, { role });
  if (kind === 'ipAddress') return ipAddress(attribute, name, help, { role });
  if (kind === 'text')
    return {
      ...masked(attribute, 0xffff, name, help, { role, format: { kind, maxLength: length } }),
      kind,
      bytes: length,
    };
  const choices = choicesOf(property);
  if (key === 'action' && choices.length > 0) {
    const format: Format = { kind: 'choice', choices: [NO_ACTION, ...choices.filter(({ value }) => value !== 0)] };
    return masked(attribute, mask, name, help, { role: 'command', format });
  }
  const options = { role: key === 'action' ? 'command' : role, format: formatOf(property, choices) } as const;
  return { ...masked(attribute, mask, name, help, options), signed: mask === 0xffff && !!property.signed };
}

const NO_ACTION: Choice = { value: 0, label: 'None' };

function formatOf(property: DefinedProperty, choices: readonly Choice[]): Format {
  const { mask = 0, units } = property;
  const isBit = (mask & (mask - 1)) === 0;
  if (isBit) {
    const [off, on] = choices.map(({ label }) => label);
    return off && on && Math.max(off.length, on.length) <= LONGEST_STATE ? { kind: 'flag', on, off } : YES_NO;
  }
  // A few values far apart, such as 0 for never and 255 for always, leave it a number.
  const isList = choices.length > 2 || (choices.length === 2 && Number(choices[1]!.value) <= 2);
  if (!isList || units) return { kind: 'number', units, named: choices };
  // A blank instance holds 0, whether or not the chapter lists that.
  return { kind: 'choice', choices: choicesOf({ ...property, choices: { 0: 'Not set', ...property.choices } }) };
}

/** The file keeps a choice by its label, so each label must lead back to one value. */
function choicesOf({ choices = {} }: DefinedProperty): Choice[] {
  const labels = Object.values(choices).map((label) => label.trim().toLowerCase());
  return Object.entries(choices).map(([value, given]) => {
    const label = given.trim();
    const isUnique = labels.indexOf(label.toLowerCase()) === labels.lastIndexOf(label.toLowerCase());
    const isPlain = isUnique && toValue(label) === label && Number.isNaN(Number(label));
    return { value: Number(value), label: isPlain ? label : `${label} (${value})`.trim() };
  });
}

/** A chapter may give some bytes to a handle in one type of instance, and to numbers in another. What they hold decides. */
function withAlternatives(row: Row, rows: readonly Row[]): Row {
  const rivals = rows.filter((other) => (other.kind === 'handle') !== (row.kind === 'handle') && overlap(row, other));
  if (rivals.length === 0 || row.role !== 'setting') return row;
  if (row.kind !== 'handle')
    return { ...row, when: (instance) => !rivals.some((rival) => holdsHandle(instance, rival)) };
  const isBlank = (instance: Instance): boolean =>
    !instance.bytes.subarray(row.at, row.at + HANDLE_BYTES).some(Boolean);
  return { ...row, when: (instance) => holdsHandle(instance, row) || isBlank(instance) };
}

function holdsHandle(instance: Instance, row: Row): boolean {
  const held = instance.handle(row);
  if (!held || 'constant' in held || typeof held.select !== 'string') return false;
  const code = CODES[held.object];
  return instance.selects.has(row.at + 3) || (!!code && held.index < instance.memory.count(code));
}
