import type { Controller } from '../../../core/controller';
import { omitting, whole, z } from '../../../core/schema';
import type { Value } from '../../../core/value';

export const NUMBERINGS = ['JBUS', 'Modbus'] as const;
export const LAST_UNIT = 247;
export const LAST_PROGRAM = 63;
/** Shared variables below this are integers, and the rest floats (7.3). */
export const FIRST_FLOAT_VARIABLE = 256;
export const LAST_VARIABLE = 511;

/** The two choices in a unit's Main Comm menu that change what a frame means. */
export interface Dialect {
  numbering: (typeof NUMBERINGS)[number];
  swapFloat: boolean;
}

export interface Segment {
  setpoint: number;
  /** In minutes, or in seconds where the program's `timeType` is 1. */
  time: number;
  aux: number;
  deviation: number;
  outputs: number;
  decimals: number;
}

export interface ProgramHeader {
  timeType: number;
  fast: number;
  cycles: number;
  restart: number;
  dev1: number;
  dev2: number;
  tim1: number;
  tim2: number;
  lowRange: number;
  highRange: number;
}

export interface Program extends Partial<ProgramHeader> {
  number: number;
  /** Only the project has it. */
  name?: string;
  segments: Partial<Segment>[];
}

export const HEADER_DEFAULTS: ProgramHeader = {
  timeType: 0,
  fast: 1,
  cycles: 1,
  restart: 0,
  dev1: 0,
  dev2: 0,
  tim1: 0,
  tim2: 0,
  lowRange: 0,
  highRange: 100,
};
export const SEGMENT_DEFAULTS: Segment = { setpoint: 0, time: 0, aux: 0, deviation: 0, outputs: 0, decimals: 0 };

export const STORED_AREAS = ['netlist', 'menu', 'integers', 'reals', 'strings'] as const;
export type StoredArea = (typeof STORED_AREAS)[number];

/** A text file that the project keeps whole. */
export interface KeptFile {
  name: string;
  lines: string[];
}

export interface AsconController extends Controller, Partial<Dialect> {
  /** By module. */
  tags?: Record<string, string>;
  /** The unit's settings, by their rows' keys. */
  parameters?: Record<string, number>;
  /** How the simulation's stand-in blocks are wired. It is never sent to a unit. */
  strategy?: Record<string, Value>;
  programs?: Program[];
  /** The shared variables that it produces. */
  arcnet?: { variable: number; source: string }[];
  /** Each area's words, in lines of hex. Floats have their high word first. */
  configuration?: Partial<Record<StoredArea, string[]>>;
  s19?: KeptFile;
  /** `netlist` is the digest of the netlist that its names were imported for. */
  mba?: KeptFile & { netlist: string };
}

const numbers = (defaults: object): z.ZodRawShape =>
  Object.fromEntries(Object.entries(defaults).map(([key, value]) => [key, omitting(z.number(), value)]));
const hexLine = z.string().regex(/^[\dA-F]{4}( [\dA-F]{4})*$/i, 'expected words of four hex digits, a space apart');
const keptFile = { name: z.string(), lines: z.array(z.string()) };

export const asconFields: z.ZodRawShape = {
  numbering: omitting(z.enum(NUMBERINGS), 'JBUS'),
  swapFloat: omitting(z.boolean(), false),
  tags: omitting(z.record(z.string(), z.string()), {}),
  parameters: omitting(z.record(z.string(), z.union([z.number(), whole(0, 0xffff)])), {}),
  strategy: omitting(z.record(z.string(), z.union([z.number(), z.string()])), {}),
  programs: omitting(
    z.array(
      z.looseObject({
        number: whole(0, LAST_PROGRAM),
        name: omitting(z.string(), ''),
        ...numbers(HEADER_DEFAULTS),
        segments: z.array(z.looseObject(numbers(SEGMENT_DEFAULTS))).min(1, 'a program has at least its segment 0'),
      }),
    ),
    [],
  ),
  arcnet: omitting(z.array(z.looseObject({ variable: whole(0, LAST_VARIABLE), source: z.string() })), []),
  configuration: omitting(
    z.looseObject(Object.fromEntries(STORED_AREAS.map((area) => [area, omitting(z.array(hexLine), [])]))),
    {},
  ),
  s19: z.looseObject(keptFile).optional(),
  mba: z.looseObject({ name: keptFile.name, netlist: z.string(), lines: keptFile.lines }).optional(),
};

export function dialectOf({ numbering = 'JBUS', swapFloat = false }: Partial<Dialect>): Dialect {
  return { numbering, swapFloat };
}

/** What to take from a JBUS address to get the one on the wire (2.1). */
export function offsetOf({ numbering }: Pick<Dialect, 'numbering'>): number {
  return numbering === 'Modbus' ? 1 : 0;
}
