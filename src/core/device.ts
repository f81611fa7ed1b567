import type { PointAddress } from './address';
import type { Controller } from './controller';
import type { Remap } from './family';
import type { LocalTime } from './time';
import type { Value } from './value';
import type { Message } from './wire';

/** Calls back once, when the site's time reaches what was last set. The site snapshots it. */
export interface Timer {
  /** In the site's time; `Infinity` while it is not set. */
  readonly due: number;
  /** Whole milliseconds, not before now. `Infinity` clears it. */
  at(time: number): void;
}

/** What the site gives a running device or network. */
export interface Host {
  /** Whole milliseconds since the site started. It never jumps. */
  readonly now: number;
  /** The wall clock, which the user can set. */
  readonly clock: LocalTime;
  /** Only while starting. Timers due together run in the project's order, then in the order they were made. */
  timer(run: () => void): Timer;
}

/** All that changes while running, as a copy that shares nothing with the original. Timers are not part of it. */
export interface Snapshotting {
  snapshot(): unknown;
  /** Takes a snapshot of one started from the same settings. It may be restored again, so copy from it. */
  restore(snapshot: unknown): void;
}

/** What a family's devices share: buses, tokens, frames in flight. There is one for each site. */
export type Network = Snapshotting;

/** The field side of an input terminal. */
export interface FieldInput {
  contact(closed: boolean): void;
  /** 4-20 mA arrives as 1-5 V. */
  volts(volts: number): void;
  /** Presents what its sensor would at this reading, in the engineering units of `Terminal.reading`. */
  measure(engineering: number): void;
  /** Presents a broken or shorted sensor, until the next call of another method. */
  fail(fault: 'open' | 'short'): void;
}

/** One thing that decides a point's value now. */
export interface Cause {
  /** The point that decides it. With none, `note` is the whole cause. */
  point?: PointAddress;
  /** Where the point is in another controller, across a bus. */
  controller?: string;
  /** In plain words: "On until 19:30", "Minimum on time, 12 s left". */
  note?: string;
}

/**
 * A simulated controller. It starts with its power off and its field inputs at their defaults.
 * A method given an address that the device lacks, or a value that does not fit, throws an `InputError`.
 */
export interface Device<C extends Controller = Controller> extends Snapshotting {
  /** On is a fresh power-up, with settings and field inputs kept. Off drops the outputs at once. */
  power(on: boolean): void;
  /** A fast reader of one point, good until the next `configure`. */
  probe(point: PointAddress): () => Value;
  /** As the field or an operator would. It may change a setting, in this device alone. */
  write(point: PointAddress, value: Value): void;
  /**
   * Holds a point at a value, for all that read it, whatever the scan works out and through power-ups.
   * Forces are part of the snapshot. The site holds input terminals by itself, and never passes them here.
   */
  force(point: PointAddress, value: Value): void;
  release(point: PointAddress): void;
  /**
   * Takes edited settings while running: applies what differs from the last ones, and keeps running values, except those
   * of a block that was deleted. With `moved`, blocks were renumbered, and their running values go with them. None of
   * their points is forced then.
   */
  configure(controller: C, moved?: Remap): void;
  input(terminal: PointAddress): FieldInput;
  /** A fast reader of an output terminal: 1 or 0 if it is digital, else volts (see `Terminal.process`). */
  output(terminal: PointAddress): () => number;
  /** What decides the point now, not all that is connected to it. */
  causes(point: PointAddress): Cause[];
  /** Why the point's value cannot be trusted, if it depends on something that is not simulated. */
  unsimulated?(point: PointAddress): string | undefined;
  /** Takes a real unit's value of a point, and goes on from there: a loop with no bump. Without it, `write` does. */
  align?(point: PointAddress, value: Value): void;
  /** The wall clock was set. */
  clockSet?(): void;
  /** Bulk data for the family's own views, such as a history or the frames heard. It changes nothing. */
  inspect?(topic: string): unknown;
  /** Answers one request in the device's own protocol, or stays silent. */
  answer?(request: Message): Message | undefined;
}
