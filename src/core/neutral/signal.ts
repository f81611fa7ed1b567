// The neutral form: a program of any family, as a graph of signals. See docs/neutral-form.md.
import type { PointAddress } from '../address';
import type { Format } from '../format';
import type { Value } from '../value';
import type { Part } from './parts';
import type { ScheduleDay } from './schedule';

/** What a family makes of one controller. */
export interface NeutralProgram {
  /** Milliseconds from one scan to the next. */
  period: number;
  /** Its points keep their values while the power is off. Otherwise they read 0. Output terminals always drop. */
  retains: boolean;
  /** Why nothing that it is set up to do reaches its outputs, as a sentence. */
  stopped?: string;
  /** Faults that the form takes never to happen, by the point that would show them. */
  leftOut: readonly PointAddress[];
  /** What a point reads, by its canonical address. `undefined` if the form does not know. */
  signal(point: PointAddress): Signal | undefined;
}

export type Range = readonly [min: number, max: number];

/**
 * A number that each scan works out, in raw counts. A flag is 0 or 1, and a state with a name is its place among its
 * point's choices. It is never outside its `range`. Only `previous` and `countdown` can close a loop.
 */
export type Signal = { range: Range } & (Constant | Outside | NamedPoint | Previous | Countdown | Operation | Part);

export interface Constant {
  kind: 'constant';
  value: number;
  /** The setting that holds it, and how it reads in engineering units. */
  setting?: PointAddress;
  format?: Format;
}

/** What comes into a scan from elsewhere. */
export type Outside = Input | Remote | Received | Watchdog | Blink | Schedule | Opaque;

/** What the field sets: a terminal, mostly. */
export interface Input {
  kind: 'input';
  point: PointAddress;
  initial: number;
  /** What the point holds at each value of the signal, where that is not the value itself. */
  values?: readonly Value[];
  /** It shows the health of a link, and so stays at `initial` unless there is a fault. */
  link?: boolean;
}

/** A point of any controller as it is this instant, `power` among them. A scan gets it only through a message. */
export interface Remote {
  kind: 'remote';
  controller: string;
  point: PointAddress;
}

/** In milliseconds. `Infinity` promises nothing. */
export interface Latency {
  least: number;
  most: number;
  /** `most` is promised once all that the message needs has been there for this long. */
  ready: number;
}

/** A late copy. It takes its source's values in their order, but may miss some. */
export interface Received {
  kind: 'received';
  source: Signal;
  /** After each power-up, until the first value comes. */
  initial: number;
  /** The power and the links on its way. */
  needs: Signal;
  /** With no fault since the site's power-up, and with any. */
  healthy: Latency;
  faulted: Latency;
}

/**
 * On while a sender is not heard. It is surely on once `silent` has held for `raises` milliseconds. It is surely off
 * while `heard` has held since the site's power-up, or for `clears` milliseconds. Otherwise it may be either.
 */
export interface Watchdog {
  kind: 'watchdog';
  name: string;
  silent: Signal;
  heard: Signal;
  raises: number;
  clears: number;
}

/** A flag that is on, but for gaps. In milliseconds. */
export interface Blink {
  kind: 'blink';
  longestGap: number;
  shortestOn: number;
}

/** A flag that follows the wall clock. The first of its days that fits the date counts, and with none it is off. */
export interface Schedule {
  kind: 'schedule';
  days: readonly ScheduleDay[];
}

/** What the form does not spell out. It may take any value in its range, at any time. */
export interface Opaque {
  kind: 'opaque';
  /** For people: "Cooling valve (PID)". */
  name: string;
  /** The point that shows it, if one does. */
  point?: PointAddress;
  /** What it is known to depend on. */
  readonly inputs: readonly Signal[];
  settings: readonly PointAddress[];
  /** Its value while there is no fault, if that is known. */
  healthy?: number;
  /** It is a mean of another signal's last milliseconds, give or take an error. */
  smooths?: { of: Signal; milliseconds: number; error: number };
  followed?: Followed;
}

/** How a replay can bring its simulation of an opaque block into step with a real unit's. */
export type Followed =
  /** While it runs, `Device.align` can set its output. */
  | { kind: 'loop'; runs: Signal; limits: Range }
  /** It starts afresh each time that it runs. */
  | { kind: 'sequence'; runs: Signal }
  /** It follows from the clock alone. */
  | { kind: 'clock' };

/** A value that the controller shows at an address. For a flag that is stored as FFh or FFFFh, it is the flag. */
export interface NamedPoint {
  kind: 'point';
  address: PointAddress;
  value: Signal;
  /** What it reads until the first scan. */
  initial: number;
  /** It follows its value between scans too. Otherwise it holds what the last scan gave it. */
  live: boolean;
}

/** What a signal was in the scan before. */
export interface Previous {
  kind: 'previous';
  readonly of: Signal;
  initial: number;
}

/** On in each scan after one that started it, until `length` milliseconds are up or a scan has cancelled it. */
export interface Countdown {
  kind: 'countdown';
  length: number;
  /** With this, the time counts only from the first tick after the start. */
  ticks?: Ticks;
  /** It wins over `cancel`, and starts a countdown that is running afresh. */
  readonly start: Signal;
  readonly cancel: Signal;
}

/** In milliseconds from power-up. The first scan is less than a period before the first tick, or at most 1 ms more. */
export interface Ticks {
  first: number;
  period: number;
}

export type Comparator = '<' | '<=' | '=' | '>=' | '>';

/** A gate takes flags. Arithmetic is exact, but for a division: that truncates, and gives 0 for a divisor of 0. */
export type Operator =
  | { kind: 'not' | 'and' | 'or' | 'xor' }
  /** The second operand while the first is on, else the third. */
  | { kind: 'select' }
  | { kind: 'compare'; comparator: Comparator }
  | { kind: 'add' | 'subtract' | 'multiply' | 'divide' | 'remainder' | 'min' | 'max' }
  /** Some of a number's bits, in two's complement: how a result is cut to fit its word. */
  | { kind: 'bits'; shift: number; width: number; signed: boolean }
  /** A function of one number, such as a sensor's curve. */
  | { kind: 'convert'; name: string; settings: readonly PointAddress[]; convert(value: number): number };

export type Operation = Operator & { operands: readonly Signal[] };
