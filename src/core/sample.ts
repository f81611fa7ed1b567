import type { Address } from './address';
import { lacksPower, meansNoValue, type Format } from './format';
import type { Value } from './value';

/** `stale` was right when it was last read; `bad` could not be read. */
export type Quality = 'good' | 'stale' | 'bad';

export interface Sample {
  /** Absent while it is unknown. It is never a default. */
  value?: Value;
  quality: Quality;
  /** Why it is stale or bad. */
  problem?: string;
  /** What the point holds, where that means "no value". */
  raw?: Value;
  forced?: boolean;
  /** Why it cannot be trusted, when it depends on something that is not simulated. */
  unsimulated?: string;
}

/** What a point that holds this raw value shows. */
export function sampleFor(raw: Value, format: Format): Sample {
  if (meansNoValue(raw, format)) return { quality: 'bad', problem: `It holds ${raw}, which means "no value"`, raw };
  if (lacksPower(raw, format)) return { quality: 'bad', problem: 'Its power of ten is not known', raw };
  return { value: raw, quality: 'good' };
}

export type Samples = Record<Address, Sample>;

/**
 * A point's past: a value holds from its time until the next. Times are wall-clock milliseconds, and NaN is a gap.
 * A state with a name for its value is given as its index among the format's choices.
 */
export interface Series {
  times: Float64Array;
  values: Float64Array;
  /** Before this time samples were left out, so a value between two that were kept is only approximate. */
  thinnedBefore?: number;
}

export interface Range {
  from: number;
  to: number;
}

/** The one way to a value. The simulation, the live link and an open log each implement it, so no view has an online twin. */
export interface PointSource {
  /** Replaces the set of watched points. */
  watch(addresses: Address[]): void;
  /** Hears the watched points that changed, at most once a frame. A point newly watched counts as changed. */
  onSamples(listener: (changed: Samples) => void): void;
  /** Raw values, thinned to about `limit` samples that keep the peaks. Asking for a point starts recording it. */
  history(addresses: Address[], range?: Range, limit?: number): Series[];
}
