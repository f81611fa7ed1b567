// What the neutral form of one ASI object is made from, and what it gives.
import { bits, constant, isOn, opaque, toWord } from '../../../core/neutral/build';
import type { Duration } from '../../../core/neutral/parts';
import type { Constant, Range, Signal } from '../../../core/neutral/signal';
import { duration } from '../../../core/neutral/timing';
import { SECOND } from '../../../core/time';
import type { Instance } from '../model/instance';
import { handleRows } from '../model/references';
import type { Field, Row } from '../model/row';
import type { Messages } from './messages';

/** Some bits of an instance's RAM, after its scan. What an object gives no reading for is opaque. */
export interface Reading {
  row: Row;
  /** The bits, where those are not the row's own. */
  field?: Field;
  value: Signal;
  /** `value` is a flag, and the bits hold this while it is on. If it is a signal, that is never 0. */
  on?: number | Signal;
  /** The select that names it, where it is only a piece of its row. */
  piece?: string;
  /** What the bits hold until the first scan. */
  initial?: number;
  /** A message sets it, between scans. */
  live?: boolean;
}

export type Translation = (block: Block) => Reading[];

/** What a handle leads to: whether it is not 0, and its 16 bits, signed or not. */
export interface Source {
  flag(): Signal;
  number(signed: boolean): Signal;
}

export interface Sources {
  /** As `reader` finds it at its place in the scan. */
  handle(reader: Instance, holder: Instance, row: Row): Source;
  field(reader: Instance, holder: Instance, field: Field): Source;
  afterScan(holder: Instance, field: Field): Source;
  /** It is simulated, no message rewrites its settings, and each of its handles has a select that is known. */
  isUnderstood(instance: Instance): boolean;
}

/** One instance, with its handles and its settings as signals. */
export class Block {
  constructor(
    readonly instance: Instance,
    readonly sources: Sources,
    readonly messages: Messages,
  ) {}

  flag(row: Row | string): Signal {
    return this.source(row).flag();
  }

  unsigned(row: Row | string): Signal {
    return this.source(row).number(false);
  }

  signed(row: Row | string): Signal {
    return this.source(row).number(true);
  }

  source(row: Row | string): Source {
    return this.sources.handle(this.instance, this.instance, this.instance.row(row));
  }

  setting(key: Row | string): Signal & Constant {
    const { instance } = this;
    const row = instance.row(key);
    return constant(instance.get(row), { setting: instance.addressOf(row), format: instance.format(row) });
  }

  duration(row: Row | string, millisecondsPerCount = SECOND): Duration {
    return duration(this.setting(row), millisecondsPerCount);
  }

  addresses(...keys: (Row | string)[]): string[] {
    const { instance } = this;
    return keys
      .map((key) => instance.row(key))
      .flatMap((row) => (instance.applies(row) ? instance.addressOf(row) : []));
  }

  /** A value that its handles and its settings decide, in a way that the form does not spell out. */
  opaque(what: string, range: Range, point?: string, ...others: Signal[]): Signal {
    const { instance } = this;
    const settings = instance.object.properties.filter(({ role, kind }) => role === 'setting' && kind === 'number');
    return opaque(`${what} of ${instance.title} (${instance.object.title})`, range, {
      point,
      settings: this.addresses(...settings),
      inputs: () => [
        ...handleRows(instance).flatMap((row) => (instance.handle(row) ? this.signed(row) : [])),
        ...others,
      ],
    });
  }
}

export function sourceOf(word: Signal): Source {
  return { flag: () => isOn(word), number: (signed) => (signed ? toWord(word) : bits(word, 0, 16)) };
}
