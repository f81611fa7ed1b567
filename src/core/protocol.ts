import type { PointAddress } from './address';
import type { Controller, LinkSettings } from './controller';
import type { Place } from './point';
import type { Session, Stream, Tap } from './session';
import type { LocalTime } from './time';
import type { Value } from './value';
import type { Message, Wire } from './wire';

/**
 * How a family talks to its real units: by requests and replies (`wire` and `driver`), or as a `session`.
 * The link owns the port, the time, the logs and the rules for real equipment.
 */
export interface Protocol<C extends Controller = Controller> {
  /** What holds where the controller's own `link` is silent. */
  defaults(controller: C): LinkSettings;
  wire?: Wire;
  /** Made afresh for each connection, so it may remember what it learns of the unit. */
  driver?(): Driver<C>;
  /** Has the port from going online until disconnecting: to itself or, if `listenOnly`, with others of its family. */
  session?(stream: Stream, controller: C): Session<C>;
  /** Listens to a line that has another master. `place` is the view that shows what it hears. */
  watch?: { place: Place; start(tap: Tap<C>, controller: C): Session };

  /** Whether a real unit gives this point's value. Without it, a unit gives every point of its family. */
  gives?(controller: C, point: PointAddress): boolean;
  /** Its port is marked listen-only, and RTS and DTR are dropped. */
  listenOnly?: boolean;
  /** Its write frames are inferred, for this reason. None is sent until the user switches them on. */
  inferredWrites?: string;
  /** What "Find devices" may try, and the range that it offers first. `ascii`: its units may speak that too. */
  search?: { min: number; max: number; from: number; to: number; bauds: readonly number[]; ascii?: boolean };
  /** What to check when nothing answers, beside the advice that holds for any serial line. */
  advice?: readonly string[];

  /** Every override and disable flag that the unit can have. The link reads them now and then, for the banner. */
  overrides?(controller: C): readonly Override[];
  /** A copy of the controller that also has the blocks which this unit has, if it lacks any: overrides hide there too. */
  withBlocksOf?(controller: C, identity: Identity): C | undefined;
  /** The override that this write would put in force. The link records it first. */
  overrideBy?(controller: C, write: Assignment): Override | undefined;
  procedures?: Readonly<Record<string, Procedure<C>>>;
}

export function speaksModbusTcp({ wire }: Pick<Protocol, 'wire'>): boolean {
  return wire?.framer({ via: 'modbus-tcp://' }).pointToPoint !== undefined;
}

/** The way to one unit, for one piece of work. */
export interface Channel<C extends Controller = Controller> {
  /** The one to go by: the project's when polling, the unit's own in an upload, the one wanted in a download. */
  readonly controller: C;
  /** The bus address. */
  readonly unit: number;
  /**
   * Queues a request and gives its reply, which is empty after a `turnaround`.
   * Throws `NoReply`, `Interrupted` or `Forbidden`.
   */
  exchange(request: Message, options?: ExchangeOptions): Promise<Message>;
  sleep(milliseconds: number): Promise<void>;
}

/** They overrule the controller's own settings. */
export interface ExchangeOptions {
  timeout?: number;
  retries?: number;
}

/**
 * `absent` means that the unit itself says it has no such point, so a backup is complete without it.
 * `raw` is what the point holds, where that means "no value": it is backed up and read back, and never shown as good.
 */
export type Reading = { value: Value } | { problem: string; absent?: boolean; raw?: Value };

export interface Assignment {
  point: PointAddress;
  value: Value;
}

/** What a unit says of itself. Whatever it cannot say is left out. */
export interface Identity {
  model: string;
  address: number;
  firmware?: string;
  description?: string;
  /** Equal for two units when the settings of one mean the same in the other: a digest of an allocation or netlist. */
  layout?: string;
}

/** One line of what a unit tells of itself when it is asked: its vendor, its product code. */
export interface Fact {
  label: string;
  text: string;
}

export interface ReadOptions {
  confirm?: boolean;
}

/** Something that a connection has found out about its unit, and the setting that would keep it in the project. */
export interface Quirk {
  key: string;
  /** In sentences, where "it" is the unit. */
  text: string;
  /** It needs seeing to, and cannot be dismissed. */
  isFault?: boolean;
  /** Each path leads to a field of the controller. With no value, the field is removed. */
  offer?: { label: string; changes: { path: (string | number)[]; value?: Value | boolean }[] };
}

/** How the unit is reached now, and what the setting that is about to be written holds. */
export interface Reached {
  unit: number;
  baud: number;
  held: Value | undefined;
}

/** What a write may do to the connection. `unit` and `baud` are where the unit will answer, if that is known. */
export interface ConnectionChange {
  /** False for a mere suspicion: the write then goes last, with no question. */
  isLikely: boolean;
  unit?: number;
  baud?: number;
}

/** Settings that were read by an earlier table, in the terms of the project's. */
export interface MappedBackup<C extends Controller = Controller> {
  target: C;
  settings: Assignment[];
  /** Where the two tables disagree about a setting's place. */
  conflicts: string[];
  warnings: string[];
}

export interface Driver<C extends Controller = Controller> {
  /**
   * Reads canonical points in as few requests as it can, and reports each as soon as it is known.
   * After a failed request it reports `failedReading(error)` for those points, and goes on. `confirm` is for a backup:
   * where a unit may give a wrong value for a read of one shape, it is read in another too.
   */
  read(
    channel: Channel<C>,
    points: readonly PointAddress[],
    report: (point: PointAddress, reading: Reading) => void,
    options?: ReadOptions,
  ): Promise<void>;
  identify(channel: Channel<C>): Promise<Identity>;
  /** One read that any unit answers, if only with `Refused`. Without it, "Find devices" uses `identify`. */
  probe?(channel: Channel<C>): Promise<unknown>;
  /** For "Find devices": what the unit tells of itself beyond its identity. */
  facts?(channel: Channel<C>): Promise<Fact[]>;
  /**
   * The first step of an upload: a copy of `channel.controller` with the unit's own layout. The link then reads every
   * one of the family's `settings` of it, and stores each with `configure`.
   */
  layout?(channel: Channel<C>): Promise<C>;
  /** In place of `layout`, for a unit that is read by a table which the user edits. */
  mapBackup?(project: C, older: C, settings: readonly Assignment[]): MappedBackup<C>;
  /** What it has learned of the unit, and `controller` does not say yet. */
  quirks?(controller: C): Quirk[];

  /** Sends one value. The link checks it first, logs it, and reads a setting back. */
  write?(job: Job<C>, write: Assignment): Promise<void>;
  /** Why this cannot be sent, if so. It is asked of every value before the first is sent. */
  refusal?(controller: C, write: Assignment): string | undefined;
  /** For a setting that can cut the connection. The link writes it last, after a question, and follows the unit. */
  connectionChange?(controller: C, write: Assignment, now: Reached): ConnectionChange | undefined;
  /** Runs before writing is unlocked. It can read and ask, and throws to refuse. */
  beforeUnlock?(job: Job<C>): Promise<void>;
  /** What a download must write beside the target's `settings`, where those leave out a default that the unit lacks. */
  resets?(unit: C, target: C): Assignment[];
  /** The target as it should be in this unit, which has just been read. All its settings are then written. */
  fit?(target: C, unit: C): C;
  /** What the preview of a download says: why it cannot be sent, what to know first, and the steps that it will take. */
  review?(download: Download<C>): { refusals?: string[]; warnings?: string[]; steps?: string[] };
  /**
   * Carries out a download in the family's own stages, through `job.write`. Without it, the changes go in order.
   * It may give warnings for the report: what the user must see to, though all was written.
   */
  download?(job: Job<C>, download: Download<C>): Promise<string[] | void>;
}

export interface Download<C extends Controller = Controller> {
  /** As the backup found it. */
  unit: C;
  target: C;
  /** The settings that differ. */
  changes: readonly Assignment[];
  /** Every setting as it should end up, for a unit that is wiped on the way. */
  settings: readonly Assignment[];
  /** This finishes or undoes a download that was cut off, which left this with `job.checkpoint`. */
  checkpoint?: unknown;
}

export interface Question {
  title: string;
  text: string;
  list?: string[];
  /** The buttons. The default is one, "Continue". */
  choices?: string[];
  /** Asks for a number instead. `instead` labels a button that answers with no number. */
  number?: { label: string; units?: string; min?: number; max?: number; instead?: string };
}

/** Work that the user started and watches. A unit has one job at a time. */
export interface Job<C extends Controller = Controller> extends Channel<C> {
  /** Milliseconds that never jump, and this computer's wall clock. */
  now(): number;
  localTime(): LocalTime;
  progress(text: string, done?: number, total?: number): void;
  /** Gives the choice's label or the number. Throws `Cancelled` if the user cancels, where the job allows that. */
  ask(question: Question): Promise<Value>;
  /** Throws unless every point could be read. The values come in the order asked. */
  read(points: readonly PointAddress[]): Promise<Value[]>;
  /**
   * Checks them all, then sends each in order, logs it, and reads a setting back. Throws at the first that fails.
   * With `readBack` false the log says "sent": for a value after which the unit answers elsewhere.
   */
  write(writes: readonly Assignment[], options?: { readBack?: boolean }): Promise<void>;
  /** Follows a unit whose address or baud rate has just been changed. */
  follow(settings: { unit?: number; baud?: number }): Promise<void>;
  /** Keeps a note with the record of an unbroken procedure or a download, for whatever finishes it after a cut. */
  checkpoint(note: unknown): Promise<void>;
  /** Runs even after Cancel: for a `finally` that releases an override. */
  cleanUp<T>(work: () => Promise<T>): Promise<T>;
  /** To the family's own view. It must survive `structuredClone`. */
  emit(event: unknown): void;
}

/** Named work of a family's own. Its input and result must survive `structuredClone`. */
export interface Procedure<C extends Controller = Controller> {
  title: string;
  /**
   * `writes` needs the unit unlocked. So does `unbroken`, which also stops polling, has no Cancel, is recorded before
   * it starts, and is offered again if it ends with any error.
   */
  kind: 'reads' | 'writes' | 'unbroken';
  /** It replaces a configuration, so a complete backup must have been saved first. */
  needsBackup?: boolean;
  /** Why it cannot start. Nothing is then sent or recorded. */
  refusals?(controller: C, input: unknown): string[];
  run(job: Job<C>, input: unknown): Promise<unknown>;
  /**
   * Finishes one that was cut off, and says in sentences how the unit is left, which may be with the job not done.
   * Without it, `run` starts again.
   */
  finish?(job: Job<C>, input: unknown, checkpoint: unknown): Promise<string>;
}

export interface Override {
  /** Reads as non-zero while the override is in force. */
  point: PointAddress;
  /** "Supply fan is overridden" */
  label: string;
  /** The write that ends it. */
  release?: Assignment;
}
