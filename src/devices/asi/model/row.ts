import { FLAG, type Choice, type Format, type NumberFormat } from '../../../core/format';
import type { Property, Role } from '../../../core/point';
import type { Code } from './catalog';
import type { Instance } from './instance';
import type { Platform, Release } from './models';

/** Some bits of the little-endian word at a byte offset within an instance. */
export interface Field {
  at: number;
  mask: number;
  shift: number;
  signed: boolean;
}

interface Options {
  format?: Format;
  /** Where the format depends on the instance, such as on the units of what a handle leads to. */
  formatFor?: (instance: Instance) => Format;
  /** Where the instance's type gives it a plainer name than the manual's. */
  labelFor?: (instance: Instance) => string | undefined;
  /** Left out, a dynamic attribute is a reading and a static one a setting. */
  role?: Role;
  /** Its value in a blank controller, where that is not 0. */
  initial?: number;
  /** Its first firmware. */
  since?: Release;
  /** The first firmware of those choices that came later, by value. */
  choicesSince?: Readonly<Record<number, Release>>;
  /** For a property that only some models or firmware have. */
  only?: (platform: Platform) => boolean;
  /** Whether it applies with the instance's other settings. Rows that share bits must not apply together. */
  when?: (instance: Instance) => boolean;
  /** A reading that other blocks commonly point at. It is listed with the controller's points. */
  offered?: boolean;
  /** The number is the index of an instance of this object, and follows it when it is renumbered. */
  indexOf?: Code;
  /** What a handle's value is used as. */
  expects?: 'binary' | 'analog';
  /** An enabled instance is reported while this handle applies and is not set. */
  required?: boolean;
}

/** One property of an object. Its memory, file form, checks and form field all come from this. */
export interface Row extends Property, Field, Omit<Options, 'format' | 'role'> {
  kind: 'number' | 'handle' | 'text' | 'ipAddress';
  attribute: number;
  /** How many bytes from `at` it touches. */
  bytes: number;
}

export type RowSpec = Pick<Row, 'kind' | 'attribute' | 'label' | 'help' | 'mask' | 'signed' | 'bytes' | 'format'> &
  Options;

/** An object's attributes. Those below `dynamic` are in RAM, and the others in non-volatile memory. */
export interface Layout {
  /** Bytes in each attribute. */
  size: 1 | 2;
  dynamic: number;
  attributes: number;
}

/** Add to a bit's number for the high byte: `HI + 4` is the manual's "HI bit 4". */
export const HI = 8;

export const YES_NO: Format = { kind: 'flag', on: 'Yes', off: 'No' };
const ALARM: Format = { kind: 'flag', on: 'Alarm', off: 'OK' };
export const SECONDS: NumberFormat = { kind: 'number', units: 's' };
export const MINUTES: NumberFormat = { kind: 'number', units: 'min' };

/** The labels are also the names in project files, so they must not change. */
export function numbered(labels: Readonly<Record<number, string>>): Format {
  const choices: Choice[] = Object.entries(labels).map(([value, label]) => ({ value: Number(value), label }));
  return { kind: 'choice', choices };
}

export function masked(attribute: number, mask: number, label: string, help: string, options: Options = {}): RowSpec {
  const spec = { kind: 'number', attribute, label, help, mask, signed: false, bytes: mask > 0xff ? 2 : 1 } as const;
  return { ...spec, format: { kind: 'number' }, ...options };
}

export function flag(attribute: number, bit: number, label: string, help: string, options?: Options): RowSpec {
  return masked(attribute, 1 << bit, label, help, { format: YES_NO, ...options });
}

/** A flag that reads On and Off. */
export function state(attribute: number, bit: number, label: string, help: string, options?: Options): RowSpec {
  return flag(attribute, bit, label, help, { format: FLAG, ...options });
}

/** A flag that reads Alarm and OK, which other blocks commonly point at. */
export function alarm(attribute: number, bit: number, label: string, help: string, options?: Options): RowSpec {
  return flag(attribute, bit, label, help, { format: ALARM, offered: true, ...options });
}

/** A whole attribute of a byte object, or the low byte of a word. */
export function byte(attribute: number, label: string, help: string, options?: Options): RowSpec {
  return masked(attribute, 0x00ff, label, help, options);
}

export function highByte(attribute: number, label: string, help: string, options?: Options): RowSpec {
  return masked(attribute, 0xff00, label, help, options);
}

/** In a byte object, this attribute and the next. */
export function word(attribute: number, label: string, help: string, options?: Options): RowSpec {
  return masked(attribute, 0xffff, label, help, options);
}

export function signed(attribute: number, label: string, help: string, options?: Options): RowSpec {
  return { ...word(attribute, label, help, options), signed: true };
}

export function handle(attribute: number, label: string, help: string, options?: Options): RowSpec {
  return { ...word(attribute, label, help, options), kind: 'handle', bytes: 4, format: { kind: 'reference' } };
}

export function ipAddress(attribute: number, label: string, help: string, options?: Options): RowSpec {
  return { ...word(attribute, label, help, options), kind: 'ipAddress', bytes: 4, format: { kind: 'text' } };
}

/** Give it the key `storedName`. It follows the instance's name unless it is set apart. */
export function storedName(attribute: number): RowSpec {
  const help = 'The 16 characters that the controller keeps. They follow the name until you change them.';
  const spec = word(attribute, 'Name in the controller', help, { since: '740C 1.0' });
  return { ...spec, kind: 'text', bytes: 16, format: { kind: 'text', maxLength: 16 } };
}

/** Give it the key `action`. The next scan passes what is written here to the object's `act`, and clears it. */
export function action(attribute: number, labels: Readonly<Record<number, string>>, options?: Options): RowSpec {
  const help = 'A command, carried out by the next scan.';
  return byte(attribute, 'Action', help, { role: 'command', format: numbered({ 0: 'None', ...labels }), ...options });
}

export function placeRow({ size, dynamic }: Layout, key: string, spec: RowSpec & Partial<Field>): Row {
  // Spelled out in full so that all rows share one shape, which keeps reading them in a scan fast.
  return {
    key,
    kind: spec.kind,
    label: spec.label,
    help: spec.help,
    role: spec.role ?? (spec.attribute < dynamic ? 'reading' : 'setting'),
    attribute: spec.attribute,
    at: spec.at ?? spec.attribute * size,
    bytes: spec.bytes,
    mask: spec.mask,
    shift: spec.shift ?? 31 - Math.clz32(spec.mask & -spec.mask),
    signed: spec.signed,
    format: spec.format,
    formatFor: spec.formatFor,
    labelFor: spec.labelFor,
    initial: spec.initial,
    since: spec.since,
    choicesSince: spec.choicesSince,
    only: spec.only,
    when: spec.when,
    offered: spec.offered,
    indexOf: spec.indexOf,
    expects: spec.expects,
    required: spec.required,
  };
}

/** Some bits that no property names, as a row, so that a scan's accessors meet one shape only. */
export function bitsAt(at: number, mask: number): Row {
  return placeRow({ size: 1, dynamic: 0, attributes: 0 }, '', masked(at, mask, '', ''));
}

/** An object's properties. The keys are their names in files and addresses, and the order is the file's. */
export function table<K extends string>(layout: Layout, specs: Record<K, RowSpec>): Record<K, Row> {
  const rows = Object.entries<RowSpec>(specs).map(([key, spec]) => [key, placeRow(layout, key, spec)]);
  return Object.fromEntries(rows) as Record<K, Row>;
}

/** The bits that a row holds in one byte of its instance. */
export function bitsIn(row: Row, offset: number): number {
  const within = offset - row.at;
  if (within < 0 || within >= row.bytes) return 0;
  return row.kind === 'number' ? (row.mask >> (8 * within)) & 0xff : 0xff;
}

export function overlap(a: Row, b: Row): boolean {
  for (let offset = a.at; offset < a.at + a.bytes; offset++) if (bitsIn(a, offset) & bitsIn(b, offset)) return true;
  return false;
}
