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
export interface Heartbeat {
  due?: Grid;
  turns?: Grid;
  /** When it was last sent, as far as the grids do not tell. */
  sentAt: number;
}

export function lastSent({ due, turns, sentAt }: Heartbeat, now: number): number {
  if (!due || !turns) return sentAt;
  const fell = lastOn(due, lastOn(turns, now));
  return fell > sentAt ? nextOn(turns, fell - 1) : sentAt;
}

export function nextSent(heartbeat: Heartbeat, now: number): number {
  if (!heartbeat.due || !heartbeat.turns) return Infinity;
  return nextOn(heartbeat.turns, Math.max(now, nextOn(heartbeat.due, lastSent(heartbeat, now)) - 1));
}

/** The longest time between two of them. */
export function longestGap({ due, turns }: Heartbeat): number {
  return due && turns ? Math.ceil(due.period / turns.period) * turns.period : Infinity;
}

/** The heartbeat from now on, which remembers when the old one was last sent. */
export function retimed(heartbeat: Heartbeat, now: number, due: Grid | undefined, turns: Grid | undefined): Heartbeat {
  return { due, turns, sentAt: lastSent(heartbeat, now) };
}
