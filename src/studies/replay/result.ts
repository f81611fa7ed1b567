import type { Address } from '../../core/address';
import type { LocalTime } from '../../core/time';
import type { Value } from '../../core/value';
import type { LogTime } from '../../logs/log';
import type { LeftOut } from './columns';

/** Of analog points, in per cent. */
export const DEFAULT_TOLERANCE = 1;

/** Of one sample. It is `unjudged` where the log cannot tell what the unit should have done. */
export type Verdict = 'agrees' | 'differs' | 'unjudged';

export interface Disagreement {
  address: Address;
  from: LogTime;
  to: LogTime;
  /** What the clock showed at `from`. */
  clock: LocalTime;
  /** Raw values, at `from`. */
  logged: Value;
  simulated: Value;
}

/** Times are in milliseconds. */
export interface Score {
  address: Address;
  /** For how long it had a value. What of that neither agreed nor differed was not judged. */
  logged: number;
  agreed: number;
  differed: number;
  disagreements: number;
  /** The inputs that it depends on, and that the log lacks. */
  missing: Address[];
  /** What else keeps it from being judged, some or all of the time. */
  obstacle?: string;
}

export interface ReplayResult {
  rows: number;
  from: LogTime;
  to: LogTime;
  /** The columns that were given to the simulation. */
  inputs: Address[];
  scores: Score[];
  /** The first first. Only the earliest are kept of very many. */
  disagreements: Disagreement[];
  count: number;
  leftOut: LeftOut[];
  /** Inputs with values that their device does not take, which count as gaps. */
  refused: LeftOut[];
}
