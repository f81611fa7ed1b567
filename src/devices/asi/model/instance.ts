import type { Cause } from '../../../core/device';
import { InputError } from '../../../core/errors';
import type { Finding } from '../../../core/finding';
import { findNamed, formatValue, parseValue, type Format } from '../../../core/format';
import { wholeNumber, type Value } from '../../../core/value';
import { blockAddress, CODES, twoDigits } from './catalog';
import { formatHandle, isBitSelect, parseHandle, sameBits, selectedField, SPECIAL, type Handle } from './handle';
import type { Memory } from '../sim/memory';
import type { Platform } from './models';
import type { AsiObject } from './object';
import type { Field, Row } from './row';
import { getField, NO_SOURCE, setField, type Source } from '../sim/scan';

/** Where a handle leads. */
interface Target {
  instance: Instance;
  /** The property that it takes exactly, if there is one. */
  row?: Row;
  /** The point's address, by that property if it can be. */
  address: string;
}

const SIGNED: Format = { kind: 'number', min: -0x8000, max: 0x7fff };

/** One instance's attributes within a memory, as configured or as running. */
export class Instance {
  name = '';
  /** The selects of its handles, by the offset of their byte. The byte holds the code only if that is known. */
  readonly selects = new Map<number, string>();
  private following = false;

  constructor(
    readonly memory: Memory,
    readonly object: AsiObject,
    readonly index: number,
    /** Where it starts in the memory. */
    readonly base: number,
  ) {}

  get address(): string {
    return blockAddress(this.object.code, this.index);
  }

  /** Its name, or else its address. */
  get title(): string {
    return this.name || this.address;
  }

  get platform(): Platform {
    return this.memory.platform;
  }

  /** Where the object's working state starts in the memory. */
  get scratch(): number {
    return this.base + this.object.layout.attributes * this.object.layout.size;
  }

  /** Its attributes and its working state. The view is good until the memory grows. */
  get bytes(): Uint8Array {
    return new Uint8Array(this.memory.view.buffer, this.base, this.scratch - this.base + (this.object.scratch ?? 0));
  }

  /** Whether anything of it is configured. */
  get used(): boolean {
    const { dynamic, size } = this.object.layout;
    return this.name !== '' || this.bytes.subarray(dynamic * size, this.scratch - this.base).some(Boolean);
  }

  get enabled(): boolean {
    return this.object.rows.enabled ? this.is('enabled') : this.used;
  }

  /** Calculated Point had its Special Data before any handle could be a constant. */
  get takesConstants(): boolean {
    return this.object.code === 'CAL' || this.platform.reaches('740E 1.9');
  }

  /** Whether these bits outlast a power cut. */
  isStatic({ at }: Field): boolean {
    const { size, dynamic, attributes } = this.object.layout;
    return at >= dynamic * size && at < attributes * size;
  }

  /** Whether this model and firmware have the property. */
  has(row: Row): boolean {
    return this.platform.reaches(row.since) && (row.only?.(this.platform) ?? true);
  }

  applies(row: Row): boolean {
    return this.has(row) && (row.when?.(this) ?? true);
  }

  row(key: Row | string): Row {
    const row = typeof key === 'string' ? this.object.rows[key] : key;
    if (!row) throw new Error(`${this.object.title} has no property ${String(key)}`);
    return row;
  }

  /** A number as the firmware acts on it: 0 for a property that the firmware lacks. */
  get(key: Row | string): number {
    const row = this.row(key);
    return this.has(row) ? getField(this.memory.view, this.base, row) : 0;
  }

  is(key: Row | string): boolean {
    return this.get(key) !== 0;
  }

  /** Keeps what fits. Whatever was compiled from the instance is compiled again. */
  set(field: Field, value: number | boolean): void {
    const before = getField(this.memory.view, this.base, field);
    setField(this.memory.view, this.base, field, Number(value));
    if (getField(this.memory.view, this.base, field) === before) return;
    if (field.mask & 0xff) this.selects.delete(field.at);
    if (field.mask > 0xff) this.selects.delete(field.at + 1);
    this.memory.changed(this, field);
  }

  /** What it holds, as a point reads: a number, or the text of a handle, a name or an IP address. */
  read(row: Row): Value {
    if (row.kind === 'number') return getField(this.memory.view, this.base, row);
    if (row.kind === 'handle') return formatHandle(this.handle(row));
    const bytes = this.bytes.subarray(row.at, row.at + row.bytes);
    if (row.kind === 'ipAddress') return bytes.some(Boolean) ? bytes.join('.') : '';
    return String.fromCharCode(...bytes.subarray(0, bytes.findLastIndex(Boolean) + 1));
  }

  /** Takes what `read` gives, a choice's name or a time of day. Throws an `InputError` for what does not fit. */
  write(row: Row, value: Value): void {
    if (row.kind === 'number') return this.set(row, numberFor(row, value));
    if (row.kind === 'handle') return this.setHandle(row, parseHandle(String(value)));
    this.setBytes(row, row.kind === 'text' ? textBytes(String(value), row.bytes) : ipBytes(String(value)));
  }

  handle(row: Row): Handle | undefined {
    const [object = 0, index = 0, attribute = 0, code = 0] = this.bytes.subarray(row.at, row.at + 4);
    const named = this.selects.get(row.at + 3);
    if (!named && object + index + attribute + code === 0) return undefined;
    if (object === SPECIAL) return { constant: this.memory.view.getInt16(this.base + row.at + 2, true) };
    return { object, index, attribute, select: named ?? this.memory.selectNamed(code) ?? code };
  }

  setHandle(row: Row, handle: Handle | undefined): void {
    this.selects.delete(row.at + 3);
    if (!handle) return this.setBytes(row, [0, 0, 0, 0]);
    if ('constant' in handle) return this.setBytes(row, [SPECIAL, 0, handle.constant & 0xff, handle.constant >> 8]);
    const { object, index, attribute, select } = handle;
    if (typeof select === 'string') this.selects.set(row.at + 3, select);
    const code = typeof select === 'string' ? (this.memory.controller.selectCodes?.[select] ?? 0) : select;
    this.setBytes(row, [object, index, attribute, code]);
  }

  /** Nothing for a handle that is not set, is a constant, or points at what is not allocated. */
  target(row: Row): Target | undefined {
    const handle = this.handle(row);
    if (!handle || 'constant' in handle) return undefined;
    const { object, index, attribute, select } = handle;
    const instance = CODES[object] && this.memory.instance(CODES[object], index);
    if (!instance || attribute >= instance.object.layout.attributes) return undefined;
    const whole = `${instance.address}-${twoDigits(attribute)}`;
    if (typeof select !== 'string') return { instance, address: whole };
    const found = instance.rowAt(selectedField(instance.object.layout, attribute, select));
    return { instance, row: found, address: found ? instance.addressOf(found) : `${whole}-${select}` };
  }

  /** The handle, compiled. */
  source(row: Row): Source {
    const handle = this.has(row) ? this.handle(row) : undefined;
    if (!handle) return NO_SOURCE;
    if ('constant' in handle)
      return this.takesConstants ? { at: this.base + row.at + 2, mask: 0xffff, test: false, valid: true } : NO_SOURCE;
    const instance = this.target(row)?.instance;
    if (!instance || typeof handle.select !== 'string') return NO_SOURCE;
    const { at, mask } = selectedField(instance.object.layout, handle.attribute, handle.select);
    return { at: instance.base + at, mask, test: isBitSelect(handle.select), valid: true };
  }

  /** The property that applies and has exactly these bits. */
  rowAt(field: Field): Row | undefined {
    return this.object.properties.find((row) => row.kind === 'number' && sameBits(row, field) && this.applies(row));
  }

  /** With the units that the instance gives it, the limits of its bits, and the choices that the firmware has. */
  format(row: Row): Format {
    const format = row.formatFor?.(this) ?? row.format;
    if (format.kind === 'choice' && row.choicesSince) {
      const choices = format.choices.filter(({ value }) => this.platform.reaches(row.choicesSince?.[Number(value)]));
      return { kind: 'choice', choices };
    }
    if (format.kind !== 'number') return format;
    const [min, max] = row.signed ? [-0x8000, 0x7fff] : [0, row.mask >> row.shift];
    const own = row.formatFor ? row.format : format;
    const limits = own.kind === 'number' ? own : format;
    return { ...format, min: limits.min ?? min, max: limits.max ?? max };
  }

  /** The number format of what a handle leads to, for the settings that are in the same units. */
  unitsOf(row: Row): Format {
    const target = this.target(row);
    if (!target?.row || this.following) return SIGNED;
    this.following = true; // Handles may form a ring.
    const format = target.instance.format(target.row);
    this.following = false;
    return format.kind === 'number' ? { ...format, named: undefined } : SIGNED;
  }

  /** Its value for people, without units: a choice's label. */
  label(key: Row | string): string {
    const row = this.row(key);
    return formatValue(this.read(row), this.format(row));
  }

  /** What the property is called, with the instance's present type. */
  labelOf(row: Row): string {
    return row.labelFor?.(this) ?? row.label;
  }

  addressOf(row: Row): string {
    return `${this.address}.${row.key}`;
  }

  /** A handle as a cause: the point that it leads to, or else what it is. */
  cause(row: Row, note = this.labelOf(row)): Cause {
    const target = this.target(row);
    if (target) return { point: target.address, note };
    const handle = this.handle(row);
    if (handle && 'constant' in handle) return { note: `${note}: the constant ${handle.constant}` };
    return { note: `${note}: ${handle ? `${formatHandle(handle)} does not exist` : 'not set'}` };
  }

  finding(severity: Finding['severity'], row: Row, message: string): Finding {
    const path = ['objects', this.object.code, String(this.index), row.key];
    return { severity, message: `${this.title}: ${message}`, point: this.addressOf(row), path };
  }

  private setBytes(row: Row, bytes: readonly number[]): void {
    this.bytes.set(bytes, row.at);
    this.memory.changed(this, row);
  }
}

/** A word takes its signed and its unsigned reading alike, and so does a byte. */
function numberFor(row: Row, value: Value): number {
  const { format } = row;
  if (typeof value === 'string' && (format.kind === 'choice' || format.kind === 'timeOfDay'))
    return Number(parseValue(value, format));
  const number = typeof value === 'string' ? (findNamed(value, format)?.value ?? value) : value;
  const max = row.mask >> row.shift;
  if (max === 1 && (number === 0xffff || number === -1)) return 1;
  return wholeNumber(number, max === 0xffff || max === 0xff ? -(max + 1) / 2 : 0, max);
}

function textBytes(text: string, length: number): number[] {
  const bytes = [...text].map((character) => character.codePointAt(0)!);
  if (bytes.length > length) throw new InputError(`At most ${length} characters fit, and "${text}" has more`);
  if (bytes.some((code) => code > 0xff)) throw new InputError(`"${text}" has a character that is not in Latin-1`);
  return Array.from({ length }, (_, at) => bytes[at] ?? 0);
}

function ipBytes(text: string): number[] {
  if (text.trim() === '') return [0, 0, 0, 0];
  const bytes = /^\d+(\.\d+){3}$/.test(text.trim()) ? text.split('.').map(Number) : [NaN];
  if (bytes.every((part) => part <= 255)) return bytes;
  throw new InputError(`"${text}" is not an IP address, such as 192.168.1.20`);
}
