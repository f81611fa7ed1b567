/** Moments that come at a steady rate: `first`, and every `period` after it. */
export interface Grid {
  first: number;
  period: number;
}

/** The first moment after `time`. */
export function nextOn({ first, period }: Grid, time: number): number {
  return time < first ? first : time - ((time - first) % period) + period;
}

/** The last moment up to and including `time`, or `-Infinity`. */
export function lastOn({ first, period }: Grid, time: number): number {
  return time < first ? -Infinity : time - ((time - first) % period);
}

/**
 * A message that is repeated for ever, worked out when asked for and not sent as an event: each time that it falls
 * `due`, it goes in the sender's next turn. With either of the two missing, it is silent.
 */
export interface Beat {
  due?: Grid;
  turns?: Grid;
  /** When it was last sent, as far as the grids do not tell. */
  sentAt: number;
}

export function lastSent({ due, turns, sentAt }: Beat, now: number): number {
  if (!due || !turns) return sentAt;
  const fell = lastOn(due, lastOn(turns, now));
  return fell > sentAt ? nextOn(turns, fell - 1) : sentAt;
}

export function nextSent(beat: Beat, now: number): number {
  if (!beat.due || !beat.turns) return Infinity;
  return nextOn(beat.turns, Math.max(now, nextOn(beat.due, lastSent(beat, now)) - 1));
}

/** The longest time between two of them. */
export function longestGap({ due, turns }: Beat): number {
  return due && turns ? Math.ceil(due.period / turns.period) * turns.period : Infinity;
}

/** The beat from now on, which remembers when the old one was last sent. */
export function retimed(beat: Beat, now: number, due: Grid | undefined, turns: Grid | undefined): Beat {
  return { due, turns, sentAt: lastSent(beat, now) };
}
