import type { PointAddress } from './address';
import { compareValues } from './decimal';
import type { Format } from './format';
import type { Value } from './value';

/** Only settings are stored, compared, downloaded, restored and cloned. A command is never replayed. */
export type Role = 'setting' | 'command' | 'reading';

/** One row of a family's table. Each family adds where the row lives: attribute and bits, column, register. */
export interface Property {
  /** Its name in the project file and in addresses. */
  key: string;
  label: string;
  role: Role;
  format: Format;
  help?: string;
  /** Kept out of files, captures and logs. */
  secret?: boolean;
}

/** A view within a controller, as its family's views name it: `""` for the overview, `PID/0`. */
export type Place = string;

export interface Terminal {
  direction: 'input' | 'output';
  /** As configured now. */
  signal: 'digital' | 'analog';
  /** A plant's output, whose wire carries engineering units instead of volts. */
  process?: boolean;
  /** False for a terminal that the program does not use. */
  used: boolean;
  /** The point that shows this terminal in engineering units, if that is another point. */
  reading?: PointAddress;
  /** It may be off while its block is on, as a reversed relay or one of a pair is. */
  differsFromBlock?: boolean;
  /** For the checkout sheet: what is wired here, the resistor that it needs, and the setting that trims it. */
  sensor?: string;
  resistor?: string;
  offset?: PointAddress;
}

/** Anything that has an address: a terminal, a reading, a setting, a command. */
export interface Point extends Omit<Property, 'key'> {
  /** In the family's canonical spelling. */
  address: PointAddress;
  /** Stands alone, where `label` needs its block beside it: "Cooling valve · Throttling range". */
  name: string;
  /** The block that it belongs to. */
  block?: string;
  place: Place;
  /** Where the real unit has it, if its address is only a name: the registers and the type of a Modbus point. */
  location?: string;
  terminal?: Terminal;
  /** A word equals both its signed and its unsigned reading; a float compares at float32 precision. */
  storage?: 'word' | 'float';
  /** A setting's value in a blank controller. */
  initial?: Value;
}

/** As the unit stores them: a word equals both its signed and its unsigned reading, and a float has 32 bits. */
export function sameValue({ format, storage }: Point, a: Value | undefined, b: Value | undefined): boolean {
  if (a === b) return true;
  if (a === undefined || b === undefined) return false;
  if (typeof a !== 'number' || typeof b !== 'number') return format.kind === 'number' && compareValues(a, b) === 0;
  if (storage === 'word') return (a & 0xffff) === (b & 0xffff);
  return storage === 'float' && Math.fround(a) === Math.fround(b);
}

/** A unit of a program that people name and point at: an ASI instance, a Table 1 line, an equation. */
export interface Block {
  address: string;
  name: string;
  /** What sort it is, for people: "PID", "AND". */
  kind: string;
  place: Place;
  /** The point that stands for it in lists and diagrams. */
  value?: PointAddress;
}

/** The setting `reader` names the point `source`. */
export interface Reference {
  reader: PointAddress;
  source: PointAddress;
  /** The source's controller, where that is another one. */
  controller?: string;
  /** The reader's block writes the source, instead of reading it. */
  writes?: boolean;
}
