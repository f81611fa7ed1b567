import { InputError } from '../../../core/errors';
import { FLAG } from '../../../core/format';
import { hex, type Value } from '../../../core/value';
import { blockAddress, CODES, hasObject, isCode, maxCount, titleOf, twoDigits, type Code } from './catalog';
import { findSelect, isBitSelect, selectedField } from './handle';
import type { Instance } from './instance';
import type { Memory } from '../sim/memory';
import type { Platform } from './models';
import { isLaidOut, spareRow } from './object';
import { masked, placeRow, type Row } from './row';

export interface TerminalAddress {
  kind: 'IN' | 'BO' | 'AO';
  /** From 0, as the instance that serves it. */
  index: number;
  address: string;
}

/** What an address names within an instance. */
export interface Location {
  instance: Instance;
  row: Row;
  /** In its canonical spelling. */
  address: string;
  /** It is a bit select, which reads FFFFh or 0. */
  test?: boolean;
}

/** The instance's name, which belongs to the project and has no attribute. */
export const NAME: Row = {
  ...placeRow({ size: 1, dynamic: 0, attributes: 0 }, 'name', masked(0, 1, 'Name', 'What lists and pickers call it.')),
  kind: 'text',
  bytes: 0,
  format: { kind: 'text' },
};

export const TERMINAL_OBJECTS = { IN: 'INP', BO: 'OUT', AO: 'ANO' } as const;

export function terminalCount({ model }: Platform, kind: TerminalAddress['kind']): number {
  return { IN: model.inputs, BO: model.relays + model.leds, AO: model.analogOutputs }[kind];
}

export function terminalAddress(kind: TerminalAddress['kind'], index: number): string {
  return `${kind}-${twoDigits(index + 1)}`;
}

/** Nothing for an address that is not a terminal's. Throws for a terminal that the model lacks. */
export function parseTerminal(platform: Platform, address: string): TerminalAddress | undefined {
  const [, name, number] = /^(IN|BO|AO)-(\d+)$/i.exec(address) ?? [];
  if (!name) return undefined;
  const kind = name.toUpperCase() as TerminalAddress['kind'];
  const index = Number(number) - 1;
  if (index >= 0 && index < terminalCount(platform, kind))
    return { kind, index, address: terminalAddress(kind, index) };
  throw new InputError(`An ${platform.model.id} has no terminal ${address}`);
}

/**
 * Finds `PID-00-25`, `LOG-03-00-2_BYTE`, `PID-00.throttlingRange`, `PID-00` (its main reading), and the last two with
 * the instance's name in place of `PID-00`. With `allocating`, makes room for the instance first.
 */
export function locate(memory: Memory, address: string, allocating = false): Location {
  const [, name = '', index, rest = ''] = /^([A-Z][A-Z\d]{2})-(\d+)((?:-\d+(?:-\w+)?)|\.\w+)?$/i.exec(address) ?? [];
  const code = name.toUpperCase();
  if (!isCode(code)) return locateByName(memory, address);
  if (allocating) allocate(memory, code, Number(index));
  const instance = memory.instance(code, Number(index));
  if (!instance) throw new InputError(`${blockAddress(code, Number(index))} is not allocated`);
  if (!rest.startsWith('-')) return locateProperty(instance, rest.slice(1));
  const [, attribute, select] = rest.split('-');
  return locateAttribute(instance, Number(attribute), select);
}

/** Makes room for an instance and those below it. */
export function allocate(memory: Memory, code: Code, index: number): void {
  const { platform } = memory;
  if (index < memory.count(code)) return;
  if (!hasObject(platform, code))
    throw new InputError(`An ${platform.model.id} on firmware ${platform.firmware} has no ${titleOf(code)} object`);
  const max = maxCount(platform, code);
  if (index >= max)
    throw new InputError(`There is no ${blockAddress(code, index)}: the last is ${blockAddress(code, max - 1)}`);
  memory.setCount(code, index + 1);
}

export function readLocation({ instance, row, test }: Location): Value {
  if (row === NAME) return instance.name;
  const value = instance.read(row);
  return test && value !== 0 ? 0xffff : value;
}

/** The row that a write goes to: text at a handle's first attribute is the whole handle. */
export function rowWritten({ instance, row }: Location, value: Value): Row {
  if (typeof value !== 'string' || row.kind !== 'number') return row;
  const handles = instance.object.properties.filter(({ kind, at }) => kind === 'handle' && at === row.at);
  return handles.find((handle) => instance.applies(handle)) ?? handles[0] ?? row;
}

/** A handle that is written at a raw address also makes room for what it names. */
export function writeLocation(location: Location, value: Value): void {
  const { instance, test } = location;
  const row = rowWritten(location, value);
  if (row === NAME) return void (instance.name = String(value).trim());
  instance.write(row, test && typeof value === 'number' ? Number(value !== 0) : value);
  const handle = row !== location.row ? instance.handle(row) : undefined;
  const code = handle && 'object' in handle ? CODES[handle.object] : undefined;
  if (handle && 'object' in handle && code) allocate(instance.memory, code, handle.index);
}

function locateByName(memory: Memory, address: string): Location {
  const named = memory.all().filter(({ name }) => name !== '' && address.startsWith(name));
  const whole = named.filter(({ name }) => address === name);
  const found = whole.length > 0 ? whole : named.filter(({ name }) => /^\.\w+$/.test(address.slice(name.length)));
  const [instance, other] = found;
  if (!instance) throw new InputError(`"${address}" is not an address, such as PID-00-25 or IN-01, or a block's name`);
  if (other) throw new InputError(`"${instance.name}" names both ${instance.address} and ${other.address}`);
  return locateProperty(instance, address.slice(instance.name.length + 1));
}

function locateProperty(instance: Instance, key: string): Location {
  const { object } = instance;
  if (key === '' && !object.value) return locateAttribute(instance, 0);
  const row =
    key === ''
      ? object.value?.(instance)
      : ([...object.properties, ...object.unnamed, NAME].find((candidate) => candidate.key === key) ??
        leftOverRow(instance, key));
  if (!row) throw new InputError(`${object.title} has no property "${key}"`);
  return { instance, row, address: instance.addressOf(row) };
}

/** Bits that only another type has a property for. The mask is in the key, as it changes with the type. */
export function leftOverKey(attribute: number, mask: number): string {
  return `attribute${attribute}_${hex(mask, 4)}`;
}

function leftOverRow({ object: { layout } }: Instance, key: string): Row | undefined {
  const [, digits, bits] = /^attribute(\d+)_([\dA-F]{4})$/.exec(key) ?? [];
  const [attribute, mask] = [Number(digits), Number(`0x${bits}`)];
  const fits = attribute >= layout.dynamic && attribute < layout.attributes && mask > 0 && mask < 256 ** layout.size;
  return fits ? spareRow(layout, key, attribute, mask) : undefined;
}

function locateAttribute(instance: Instance, attribute: number, given?: string): Location {
  const { layout, title } = instance.object;
  if (attribute >= layout.attributes)
    throw new InputError(`${title} has no attribute ${attribute}: the last is ${layout.attributes - 1}`);
  const select = findSelect(given ?? 'WD_VAL');
  if (!select) throw new InputError(`${given} is not WD_VAL, 2_BYTE, LB_ONLY, HB_ONLY or IFLoB0S to IFHiB7S`);
  const field = selectedField(layout, attribute, select);
  const test = isBitSelect(select);
  // A stand-in's names are guesses, which must not follow a raw address to a real unit.
  const named = isLaidOut(instance.object) ? instance.rowAt(field) : undefined;
  if (named && !test) return { instance, row: named, address: instance.addressOf(named) };

  const suffix = select === 'WD_VAL' ? '' : `-${select}`;
  const address = `${instance.address}-${twoDigits(attribute)}${suffix}`;
  if (named) return { instance, row: named, address, test };
  const isAction = instance.object.rows.action?.attribute === attribute;
  const spec = masked(attribute, field.mask, `Attribute ${attribute}${suffix.replace('-', ' ')}`, '', {
    role: isAction ? 'command' : undefined,
    format: test ? FLAG : { kind: 'number' },
  });
  // What Utility holds is read by conversions, calculations and comparisons, which take a word as signed.
  const signed = instance.object.code === 'UTL' && field.mask === 0xffff;
  return { instance, row: placeRow(layout, address, { ...spec, ...field, signed }), address, test };
}
