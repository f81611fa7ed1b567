// What a program's author meant by a group of signals. A reader that only needs the behaviour takes the definition.
import type { Comparator, Constant, Signal } from './signal';

export type Part = Meaning & { definition: Signal };

export type Meaning =
  | Latch
  | Edge
  | Delay
  | Pulse
  | Cycle
  | Counter
  | Hysteresis
  | Sampled
  | StartUp
  | MinimumTimes
  | Proof
  | Alarm
  | Loop
  | Setpoint;

export interface Duration extends Constant {
  milliseconds: number;
}

/** A latch that a program makes from gates is not one of these: it is a loop through `previous`. */
export interface Latch {
  kind: 'latch';
  set: Signal;
  reset: Signal;
  wins: 'set' | 'reset';
}

/** On for the one scan in which a flag has changed. */
export interface Edge {
  kind: 'edge';
  of: Signal;
  on: 'rise' | 'fall' | 'change';
}

/** Follows a flag, once that has been on, or off, for so long. */
export interface Delay {
  kind: 'delay';
  of: Signal;
  on?: Duration;
  off?: Duration;
}

/** On for a time after its trigger. */
export interface Pulse {
  kind: 'pulse';
  trigger: Signal;
  length: Duration;
  /** A trigger during the pulse starts the time afresh. */
  retriggers: boolean;
}

/** On and off in turn while it is enabled. With no `on` time, it is on for one scan in each `off` time. */
export interface Cycle {
  kind: 'cycle';
  enable: Signal;
  on?: Duration;
  off: Duration;
  /** When it is no longer enabled, the time that is running still runs out. */
  finishes?: boolean;
}

/** On once it has counted so many pulses. With an enable it stays on until that goes, and with none it starts again. */
export interface Counter {
  kind: 'counter';
  pulse: Signal;
  count: Signal;
  enable?: Signal;
}

/** A comparison that, once true, stays so until it has failed by the band. */
export interface Hysteresis {
  kind: 'hysteresis';
  left: Signal;
  comparator: Comparator;
  right: Signal;
  band: Constant;
}

/** Taken in the first scan and at each interval, and held in between. */
export interface Sampled {
  kind: 'sampled';
  of: Signal;
  every: Duration;
}

/** A flag that is held at `value` for a while after power-up. */
export interface StartUp {
  kind: 'startUp';
  of: Signal;
  value: number;
  milliseconds: number;
}

/** Follows a request, but stays on, or off, for so long. While `imposed` is on it follows at once. */
export interface MinimumTimes {
  kind: 'minimumTimes';
  request: Signal;
  on: Duration;
  off: Duration;
  imposed: Signal;
}

/** Runs on a request and waits for proof. Without it, it rests for the delay and tries again, and at last locks out. */
export interface Proof {
  kind: 'proof';
  /** Which of its two flags this signal is. */
  gives: 'output' | 'lockout';
  request: Signal;
  proof: Signal;
  delay: Duration;
  tries: Constant;
  /** What ends a lockout, beside an operator and a power cut. */
  clear: Signal;
  /** While this is on, the output follows the request, with no proof and through a lockout. */
  imposed?: Signal;
}

/** On while a value is past a limit or, with no limits, while a flag is on. */
export interface Alarm {
  kind: 'alarm';
  of: Signal;
  high?: Signal;
  low?: Signal;
  delay?: Duration;
  /** How long all must be normal before it goes off, where that is known. */
  returnDelay?: Duration;
}

/** The output of a control loop, which is opaque while the loop runs. */
export interface Loop {
  kind: 'loop';
  input: Signal;
  setpoint: Signal;
  /** Direct: the output rises with the input. */
  direct: boolean;
  runs: Signal;
  /** While it is on, the output is held. */
  paused: Signal;
  /** The output while it does not run. */
  off: Constant;
  minimum: Constant;
  maximum: Constant;
  /** Its gains and times, and all else that shapes the output. */
  tuning: readonly Constant[];
}

/** The first of the `choices` that applies, plus the resets. */
export interface Setpoint {
  kind: 'setpoint';
  choices: readonly { name: string; when: Signal; value: Constant }[];
  /** A straight line between two ends, and level beyond them. */
  reset?: { input: Signal; low: ResetEnd; high: ResetEnd };
  /** What is added at demand levels 1 and up. */
  demand?: { level: Signal; adds: readonly Constant[] };
}

export interface ResetEnd {
  at: Constant;
  adds: Constant;
}
