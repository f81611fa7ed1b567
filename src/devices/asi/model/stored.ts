import { InputError } from '../../../core/errors';
import { formatValue } from '../../../core/format';
import { toValue, type GivenValue, type Value } from '../../../core/value';
import type { StoredInstance } from './controller';
import { SPECIAL } from './handle';
import type { Instance } from './instance';
import { bitsBeside } from './object';
import { bitsAt, overlap, type Row } from './row';

/** What the controller keeps of a name. */
export function shortName(name: string): string {
  return name.replace(/[^\0-\xff]/gu, '?').slice(0, 16);
}

/** Puts the file's form of an instance into its memory. */
export function load(instance: Instance, stored: StoredInstance = {}): void {
  const { properties, layout } = instance.object;
  instance.name = stored.name ?? '';
  const whole = layout.size === 2 ? 0xffff : 0xff;
  for (const [attribute, value] of Object.entries(stored.attributes ?? {})) {
    if (!isStatic(instance, attribute)) continue;
    instance.set(bitsAt(Number(attribute) * layout.size, whole), value);
  }
  for (const row of properties) {
    if (row.role !== 'setting') continue;
    const given = stored[row.key] as GivenValue | undefined;
    if (given !== undefined) tryLoading(instance, row, given);
    else if (initialOf(instance, row)) instance.write(row, initialOf(instance, row));
  }
}

/**
 * Loads one property, or says why it cannot be. What a defined property can hold depends on the definition, so a file
 * with a wrong value opens, and the checks report it.
 */
export function tryLoading(instance: Instance, row: Row, given: GivenValue): string | undefined {
  try {
    loadProperty(instance, row, given);
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError) || instance.object.fidelity === 'documented') throw error;
    return error.message;
  }
}

/** A constant has no use for its handle's index byte, which therefore stays as the file's `attributes` gave it. */
function loadProperty(instance: Instance, row: Row, given: GivenValue): void {
  if (row.kind === 'number') return instance.write(row, toValue(given));
  const index = instance.bytes[row.at + 1]!;
  instance.write(row, String(given));
  if (isConstant(instance, row)) instance.bytes[row.at + 1] = index;
}

function isConstant(instance: Instance, row: Row): boolean {
  return row.kind === 'handle' && instance.bytes[row.at] === SPECIAL;
}

/** The file's form of an instance. Whatever `previous` has that is not ours is kept. */
export function store(instance: Instance, previous: StoredInstance = {}): StoredInstance {
  const { properties, rows } = instance.object;
  const stored: StoredInstance = instance.name ? { name: instance.name } : {};
  const chosen = storedRows(instance, previous);
  for (const row of properties) {
    const value = chosen.includes(row) ? instance.read(row) : undefined;
    if (value !== undefined && value !== initialOf(instance, row)) stored[row.key] = readable(row, value);
  }
  const misplaced = Object.entries(previous.attributes ?? {}).filter(([attribute]) => !isStatic(instance, attribute));
  const attributes = { ...leftOver(instance, chosen), ...Object.fromEntries(misplaced) };
  if (Object.keys(attributes).length > 0) stored.attributes = attributes;
  for (const [key, value] of Object.entries(previous))
    if (key !== 'name' && key !== 'attributes' && rows[key]?.role !== 'setting') stored[key] = value;
  return stored;
}

export function isStatic({ object }: Instance, attribute: string): boolean {
  const { dynamic, attributes } = object.definition ?? object.layout;
  return Number(attribute) >= dynamic && Number(attribute) < attributes;
}

export function initialOf(instance: Instance, row: Row): Value {
  if (row.key === 'storedName') return instance.has(row) ? shortName(instance.name) : '';
  return row.kind === 'number' ? (row.initial ?? 0) : '';
}

/**
 * The settings under whose names an instance's bits go. Where several share bits, a handle with a named select wins,
 * as no number can hold that; then the one that applies; then the one that the file used before.
 */
export function storedRows(instance: Instance, previous: StoredInstance = {}): Row[] {
  const rank = (row: Row): number => {
    if (row.kind === 'handle' && instance.selects.has(row.at + 3)) return instance.applies(row) ? 0 : 1;
    if (instance.applies(row)) return 2;
    return row.key in previous ? 3 : row.kind === 'handle' ? 5 : 4;
  };
  const ranked = instance.object.properties
    .filter((row) => row.role === 'setting')
    .map((row) => ({ row, rank: rank(row) }))
    .sort((a, b) => a.rank - b.rank);
  const chosen: Row[] = [];
  for (const { row } of ranked) if (!chosen.some((other) => overlap(row, other))) chosen.push(row);
  return chosen;
}

/** The static bits that none of these rows holds, by attribute. */
function leftOver(instance: Instance, chosen: readonly Row[]): Record<string, number> {
  const layout = instance.object.definition ?? instance.object.layout;
  const held = chosen.flatMap((row) =>
    isConstant(instance, row) ? [bitsAt(row.at, 0xff), bitsAt(row.at + 2, 0xffff)] : row,
  );
  const left = bitsBeside(layout, held).map(
    ([attribute, mask]) =>
      [attribute, instance.memory.view.getUint16(instance.base + attribute * layout.size, true) & mask] as const,
  );
  return Object.fromEntries(left.filter(([, bits]) => bits !== 0));
}

function readable(row: Row, value: Value): GivenValue {
  const { format } = row;
  if (typeof value === 'string') return value;
  if (format.kind === 'flag' && value <= 1) return value === 1;
  if (format.kind === 'timeOfDay' && value * format.secondsPerCount <= 86_400) return formatValue(value, format);
  if (format.kind !== 'choice') return value;
  return format.choices.find((choice) => choice.value === value)?.label ?? value;
}
