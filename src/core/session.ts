import type { PointAddress } from './address';
import type { Controller } from './controller';
import type { LineSettings } from './port';
import type { Reading } from './protocol';
import type { LocalTime } from './time';
import type { Message } from './wire';

/** What the link gives a session: a terminal, a file transfer, a monitor. It runs in the link's worker. */
export interface Stream {
  readonly line: LineSettings;
  /** Milliseconds that never jump. */
  now(): number;
  /** Calls back once, unless the session has closed. Returns a function that cancels it. */
  after(milliseconds: number, run: () => void): () => void;
  /** Rejects with `Forbidden` unless the unit is unlocked. Each write starts the ten idle minutes again. */
  write(bytes: Uint8Array): Promise<void>;
  /** Nothing reaches the traffic log but this, so that a session can keep passwords out. */
  log(direction: 'sent' | 'received' | 'fault', text: string, bytes?: Uint8Array): void;
  /** Adds a line to the log of writes: "Loaded the program pumps.rtu". */
  logWrite(text: string): void;
  /** To the family's own view. It must survive `structuredClone`. */
  emit(event: unknown): void;
  /** Gives a point of this controller a live value. It turns stale when the session ends. */
  report(point: PointAddress, reading: Reading): void;
  /** Raises a banner that lasts, across reloads, until the user presses `confirm`. Await it before the risky step. */
  remind(key: string, reminder: { text: string; confirm: string }): Promise<void>;
  isReminded(key: string): boolean;
  forget(key: string): Promise<void>;
}

/** What the link gives a session that watches a line with another master on it. It has no way to send. */
export interface Tap<C extends Controller = Controller> extends Pick<Stream, 'line' | 'now' | 'after'> {
  localTime(): LocalTime;
  /** The project's controllers on this line, as they are now. */
  neighbours(): Neighbour<C>[];
  /** Those of any family on this line that have a password. */
  secretKeepers(): SecretKeeper[];
  /** Gives a point of one of them a live value. It turns stale when the watch ends. */
  report(controller: string, point: PointAddress, reading: Reading): void;
}

export interface Neighbour<C extends Controller = Controller> {
  controller: C;
  /** Its points that are on screen. */
  watched: readonly PointAddress[];
}

export interface SecretKeeper {
  unit: number;
  isSecret(request: Message): boolean;
}

/** Starts when the port opens. If the adapter is pulled it is closed, and a new one starts when that is back. */
export interface Session<C extends Controller = Controller> {
  receive(bytes: Uint8Array): void;
  /** The port had an overrun, or a framing or parity error, so bytes may be missing here. */
  fault?(): void;
  /** Its controller was edited, by undo too. */
  edited?(controller: C): void;
  /** From the family's own view. The command and its result, which may be a promise, must survive `structuredClone`. */
  command?(command: unknown): unknown;
  close(): void;
}
