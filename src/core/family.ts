import type { PointAddress } from './address';
import type { Controller } from './controller';
import type { Device, Host, Network } from './device';
import type { Finding } from './finding';
import type { Meaning } from './meaning';
import type { NeutralProgram } from './neutral/signal';
import type { Block, Point, Reference } from './point';
import type { Protocol } from './protocol';
import type { z } from './schema';
import type { SheetForm } from './sheets/form';
import type { Table } from './table';
import type { GivenValue, Value } from './value';

export interface Model {
  /** As the project file names it. */
  id: string;
  description: string;
}

export interface Imported<C> {
  controller: C;
  /** Each with the `span` of its text. */
  findings: Finding[];
}

export interface Defined<C> {
  /** The definitions, as the text of their own file. */
  file: string;
  /** For each text: the lines that could not be placed, and its errors. */
  findings: Finding[][];
  /** Puts them in force in a controller. Returns what the user should know of that. */
  addTo(draft: C): string[];
}

/** Something that can happen to a controller, for the cause-and-effect matrix. */
export interface Stimulus {
  label: string;
  point: PointAddress;
  value: Value;
  /** The controller that it happens at, where that is another one. */
  controller?: string;
}

export interface Burned<C> {
  controller: C;
  date?: string;
  /** What the two programs do differently, by name: `T1`, `MXST`. Empty if they differ only in comments and layout. */
  changed: string[];
}

/** A point that the controller itself treats as an alarm. It is in alarm at any value but this one. */
export interface Alarm {
  point: PointAddress;
  normal: Value;
}

/** Gives an address, or a block's address, its new spelling; or returns it as it is. */
export type Remap = (address: PointAddress) => PointAddress;

/** The new address of each block that moves, by its old one. */
export type Moves = ReadonlyMap<string, string>;

/** Nothing is configured there; or something is, and it is switched off. */
export type Disuse = 'empty' | 'disabled';

/** How a family's blocks change their addresses. */
export interface Numbering<C> {
  /** The result takes any spelling of any address within those blocks. */
  remapOf(moves: Moves): Remap;
  /** Moves the blocks themselves, after `Family.remap` has rewritten the references. */
  move(draft: C, remap: Remap): void;
}

/**
 * All that the rest of the program knows about a kind of controller.
 *
 * A controller is the file's own JSON, and immutable, so results may be cached by its identity (see `memoize`).
 * A `draft` is one that may be changed. `peers` are the project's other controllers of the family, on any bus.
 */
export interface Family<C extends Controller = Controller, N extends Network = Network> {
  id: string;
  name: string;
  models: readonly Model[];
  /**
   * The fields that it adds to a controller, in the order in which they are saved. Use `z.looseObject` within, and
   * `omitting` for defaults. A file that fails these is refused, so leave to `check` whatever can be opened and fixed.
   */
  fields: z.ZodRawShape;

  /** Readies a new or duplicated controller: a free bus address, a starting source. */
  adopt?(draft: C, peers: readonly C[]): void;

  /** The points that people look for: terminals, and each block's main readings. Not every setting. */
  points(controller: C): readonly Point[];
  /** Describes any address, in any accepted spelling. `undefined` if the controller has no such point. */
  point(controller: C, address: PointAddress): Point | undefined;
  blocks(controller: C): readonly Block[];
  alarms?(controller: C): readonly Alarm[];
  /** For a family in which an address outlasts what was deleted there: a line of a table, an instance, a terminal. */
  disuse?(controller: C, point: Point): Disuse | undefined;

  /** Every setting that it has, at its default or not, each once: what is compared, reported and downloaded. */
  settings(controller: C): readonly PointAddress[];
  /** The stored value or its default. `undefined` for a point that is not stored. */
  setting(controller: C, address: PointAddress): Value | undefined;
  /**
   * Stores a setting, making room for it if need be, and leaves a default out. Returns false for a point that is not
   * stored, such as a field input. Throws an `InputError` for a wrong address or value.
   */
  configure(draft: C, address: PointAddress, value: Value): boolean;
  /** For a family in which one setting says what another's counts are worth. */
  meaning?: Meaning<C>;

  references(controller: C, peers: readonly C[]): readonly Reference[];
  /** The points that its peers write over a bus. Nothing here names their source, so it goes with the sender. */
  received?(controller: C, peers: readonly C[]): readonly PointAddress[];
  /** Rewrites the source of each reference within the controller. */
  remap(draft: C, remap: Remap): void;
  /** The same for a value that a scenario writes to this address, where that value is a reference. */
  remapValue?(controller: C, address: PointAddress, value: GivenValue, remap: Remap): GivenValue;
  numbering?: Numbering<C>;
  /** Where an edit moved properties within their blocks, as a new definition of an object does: how to follow them. */
  relocation?(before: C, after: C): Remap | undefined;
  check(controller: C, peers: readonly C[]): Finding[];
  /** What else would make a download refuse, as far as that is known offline. The errors of `check` do so too. */
  obstacles?(controller: C): Finding[];
  /** Reads users' descriptions of the objects that are not built in. */
  define?(texts: readonly string[]): Defined<C>;

  /** Makes what its devices share, before any of them starts. */
  network?(host: Host): N;
  /** `network` is what `network()` made, if the family has that. */
  start(controller: C, host: Host, network: N): Device<C>;
  /** Its program in the neutral form, which must do just what its device does. Without one, all its points are opaque. */
  neutral?(controller: C, peers: readonly C[]): NeutralProgram;
  /** In its place, for a program whose values are not whole numbers. Only replay reads it. */
  outline?(controller: C, peers: readonly C[]): NeutralProgram;

  protocol?: Protocol<C>;

  /** Import and export as a spreadsheet. */
  sheet?: SheetForm<C>;
  /** Import and export as a source file. `check` is for a file on its own, with no project around it. */
  source?: {
    read(bytes: Uint8Array, base: C): Imported<C>;
    write(controller: C): { bytes: Uint8Array; findings: Finding[] };
    check(bytes: Uint8Array): Finding[];
  };

  /** What the report shows beside the settings: schedules, programs, a source listing. */
  tables?(controller: C): Table[];
  /** For a comparison: a whole item of one of its lists, such as `points`, in a few words. */
  describeItem?(list: string, item: unknown): string | undefined;
  /** The rows of its cause-and-effect matrix. */
  stimuli?(controller: C, peers: readonly C[]): Stimulus[];
  /** The points that follow their sources late, with the most milliseconds that each can take. */
  delays?(controller: C): [PointAddress, number][];
  /** The controller with the program that was burned into its chip, where that is not the one that it has here. */
  asBurned?(controller: C): Burned<C> | undefined;
}
