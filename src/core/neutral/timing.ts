// The latches and timers that several families have.
import { and, countdown, not, or, part, previous, select, xor } from './build';
import type { Duration, Edge, Latch } from './parts';
import type { Constant, Signal, Ticks } from './signal';

export function duration(setting: Constant, millisecondsPerCount: number): Duration {
  return { ...setting, milliseconds: setting.value * millisecondsPerCount };
}

/** `held` is its state from before, where the family keeps that somewhere else. */
export function latch(set: Signal, reset: Signal, wins: Latch['wins'], held?: Signal): Signal {
  const before = held ?? previous(() => state);
  const definition = wins === 'set' ? or(set, and(before, not(reset))) : and(not(reset), or(set, before));
  const state: Signal = part({ kind: 'latch', set, reset, wins }, definition);
  return state;
}

/** `before` is the flag as the last scan saw it. */
export function edge(of: Signal, on: Edge['on'], before = previous(() => of)): Signal {
  const changed = { rise: and(of, not(before)), fall: and(not(of), before), change: xor(of, before) };
  return part({ kind: 'edge', of, on }, changed[on]);
}

/** On once a flag has been on for so many milliseconds, or for so many after the next of some ticks. */
export function hasLasted(flag: Signal, milliseconds: number, ticks?: Ticks): Signal {
  if (milliseconds <= 0 && !ticks) return flag;
  const before = previous(() => flag);
  const waiting = countdown(milliseconds, () => ({ start: and(flag, not(before)), cancel: not(flag) }), ticks);
  return and(flag, before, not(waiting));
}

/** On in the first scan in which it is enabled, and then at each interval. */
export function beat(enable: Signal, milliseconds: number): Signal {
  const waiting = countdown(milliseconds, () => ({ start: due, cancel: not(enable) }));
  const due: Signal = and(enable, not(waiting));
  return due;
}

/** `due` is on at each interval. */
export function sampled(of: Signal, every: Duration, due: Signal): Signal {
  const before = previous(() => held, of.range);
  const held: Signal = part({ kind: 'sampled', of, every }, select(due, of, before));
  return held;
}

/**
 * A timer that a scan loads with a number of scans, and that later scans count down: on while some are left.
 * It may be loaded scan after scan, and yet comes to rest, since its countdown starts only when the loading stops.
 */
export function reloaded(scans: number, period: number, controls: () => { load: Signal; clear: Signal }): Signal {
  const wasLoaded = previous(() => controls().load);
  const counting = countdown((scans - 1) * period, () => {
    const { load, clear } = controls();
    return { start: and(wasLoaded, not(load), not(clear)), cancel: or(load, clear) };
  });
  return scans > 1 ? or(wasLoaded, counting) : counting;
}
