// What a handle or an address finds in an instance's memory.
import { bits, constant, isOn, named, OFF, opaque, previous, select } from '../../../core/neutral/build';
import { rangeOfBits } from '../../../core/neutral/operate';
import type { Signal } from '../../../core/neutral/signal';
import { SCAN_ORDER, twoDigits, type Code } from '../model/catalog';
import { isBitSelect, selectedField } from '../model/handle';
import type { Instance } from '../model/instance';
import { handleRows } from '../model/references';
import { bitsAt, overlap, type Field, type Row } from '../model/row';
import { constantFormat } from '../objects/constants';
import { getField } from '../sim/scan';
import { Block, sourceOf, type Reading, type Source, type Sources, type Translation } from './block';
import { calculatedPoint } from './calculated-point';
import { input } from './input';
import { logic } from './logic';
import type { Messages } from './messages';
import { binaryOutput } from './output';
import { pid } from './pid';
import { remotePoint } from './remote-point';
import { schedule } from './schedule';
import { analogOutput, demand, state, system, utility } from './small-objects';
import { timer } from './timer';

const TRANSLATIONS: Partial<Record<Code, Translation>> = {
  SYS: system,
  REM: remotePoint,
  OUT: binaryOutput,
  SCH: schedule,
  INP: input,
  STA: state,
  DEM: demand,
  ANO: analogOutput,
  UTL: utility,
  PID: pid,
  LOG: logic,
  TIM: timer,
  CAL: calculatedPoint,
};

/** These read all their handles before they write anything. */
const READ_FIRST: readonly Code[] = ['LOG', 'TIM'];

/** Bits, counted from an instance's first. */
interface Span {
  from: number;
  width: number;
}

export class Readings implements Sources {
  private readonly translated = new Map<Instance, Reading[]>();
  private readonly known = new Map<string, Signal>();

  constructor(private readonly messages: Messages) {}

  handle(reader: Instance, holder: Instance, row: Row): Source {
    const handle = holder.handle(row);
    if (!handle || !holder.source(row).valid) return sourceOf(OFF);
    if ('constant' in handle) {
      const of = (value: number): Signal =>
        constant(value, { setting: holder.addressOf(row), format: constantFormat(holder, row) });
      return {
        flag: () => isOn(of(handle.constant)),
        number: (signed) => of(handle.constant & (signed ? -1 : 0xffff)),
      };
    }
    const { instance } = holder.target(row)!;
    const source = this.field(
      reader,
      instance,
      selectedField(instance.object.layout, handle.attribute, `${handle.select}`),
    );
    if (!isBitSelect(handle.select)) return source;
    return { flag: source.flag, number: (signed) => select(source.flag(), constant(signed ? -1 : 0xffff), OFF) };
  }

  field(reader: Instance, holder: Instance, field: Field): Source {
    const now = this.afterScan(holder, field);
    // The System flags are set before any object runs, and a message comes between two scans.
    const isTimeless = ['SYS', 'UTL'].includes(holder.object.code) || this.messages.isListener(holder);
    if (isTimeless || isSetting(holder, field) || !this.isUnderstood(holder) || runsBefore(holder, reader)) return now;
    const span = spanOf(field);
    if (holder === reader && !READ_FIRST.includes(holder.object.code))
      return sourceOf(opaque(`What ${holder.title} reads of itself`, rangeOfBits(span.width, false)));
    return {
      flag: () => this.once(holder, span, 'flag before', () => previous(now.flag)),
      number: (signed) => {
        const range = rangeOfBits(span.width, signed && span.width === 16);
        return this.once(holder, span, `${range} before`, () => previous(() => now.number(signed), range));
      },
    };
  }

  afterScan(instance: Instance, field: Field): Source {
    const span = spanOf(field);
    const found = (): Source => this.find(instance, field, span);
    return {
      flag: () => this.once(instance, span, 'flag', () => found().flag()),
      number: (signed) => this.once(instance, span, `${signed}`, () => found().number(signed)),
    };
  }

  private find(instance: Instance, field: Field, span: Span): Source {
    const row = instance.rowAt(field);
    const address = row && instance.addressOf(row);
    if (this.isUnderstood(instance) && isSetting(instance, field)) {
      const value = getField(instance.memory.view, instance.base, { ...field, signed: row?.signed ?? false });
      const setting = address ?? `${instance.address}-${Math.floor(field.at / instance.object.layout.size)}`;
      return sourceOf(constant(value, { setting, format: row ? instance.format(row) : { kind: 'number' } }));
    }
    const reading = this.readingsOf(instance).find((each) => contains(spanOf(each.field ?? each.row), span));
    if (reading) return this.within(instance, reading, span);
    const what = row?.label ?? `Attribute ${Math.floor(field.at / instance.object.layout.size)}`;
    const range = rangeOfBits(span.width, row?.signed ?? false);
    const isClock = instance.object.code === 'CLK' && this.isUnderstood(instance);
    const make = (): Signal =>
      Object.assign(this.blockOf(instance).opaque(what, range, address), isClock && { followed: { kind: 'clock' } });
    return sourceOf(this.once(instance, span, 'opaque', make));
  }

  private within(instance: Instance, reading: Reading, { from, width }: Span): Source {
    const whole = spanOf(reading.field ?? reading.row);
    const shift = from - whole.from;
    const { row, piece, value, initial, live, on } = reading;
    const address = piece ? `${instance.address}-${twoDigits(row.attribute)}-${piece}` : instance.addressOf(row);
    const shown = this.once(instance, spanOf(row), address, () => named(address, value, { initial, live }));
    if (on === undefined) return sourceOf(width === whole.width ? shown : bits(shown, shift, width));
    const stored = typeof on === 'number' ? constant((on >> shift) & (2 ** width - 1)) : on;
    if (stored.range[1] <= 1) return sourceOf(stored.range[1] === 1 ? shown : OFF);
    return { flag: () => shown, number: (signed) => select(shown, sourceOf(stored).number(signed), OFF) };
  }

  private readingsOf(instance: Instance): Reading[] {
    if (!this.translated.has(instance)) {
      const translate = this.isUnderstood(instance) ? TRANSLATIONS[instance.object.code] : undefined;
      this.translated.set(instance, translate?.(this.blockOf(instance)) ?? []);
    }
    return this.translated.get(instance)!;
  }

  isUnderstood(instance: Instance): boolean {
    const { code, fidelity } = instance.object;
    const isSimulated = fidelity === 'documented' || fidelity === 'stand-in' || code === 'UTL';
    if (code === 'ALO' || !isSimulated || this.messages.rewrites(instance)) return false;
    const handles = instance.enabled ? handleRows(instance).map((row) => instance.handle(row)) : [];
    return handles.every((handle) => !handle || !('select' in handle) || typeof handle.select === 'string');
  }

  private blockOf(instance: Instance): Block {
    return new Block(instance, this, this.messages);
  }

  /** The same signal each time, so that all its readers share it. */
  private once(instance: Instance, { from, width }: Span, what: string, make: () => Signal): Signal {
    const key = `${instance.address} ${from} ${width} ${what}`;
    if (!this.known.has(key)) this.known.set(key, make());
    return this.known.get(key)!;
  }
}

function runsBefore(first: Instance, second: Instance): boolean {
  const [a, b] = [first, second].map(({ object }) => SCAN_ORDER.indexOf(object.code)) as [number, number];
  return a < b || (a === b && first.index < second.index);
}

/** No scan changes these bits. */
function isSetting(instance: Instance, field: Field): boolean {
  const last = field.at + (field.mask > 0xff ? 1 : 0);
  const isWorkedOut = (row: Row): boolean => row.role !== 'setting' && overlap(row, bitsAt(field.at, field.mask));
  return (
    instance.isStatic(field) &&
    instance.isStatic({ ...field, at: last }) &&
    !instance.object.properties.some(isWorkedOut)
  );
}

function spanOf({ at, mask, shift }: Field): Span {
  return { from: 8 * at + shift, width: 32 - Math.clz32(mask >> shift) };
}

function contains(outer: Span, inner: Span): boolean {
  return outer.from <= inner.from && inner.from + inner.width <= outer.from + outer.width;
}
