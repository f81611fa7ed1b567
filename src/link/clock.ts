import { MINUTE, type LocalTime } from '../core/time';

export interface Clock {
  /** Milliseconds that never jump. */
  now(): number;
  localTime(): LocalTime;
  /** The minutes by which that is ahead of UTC. */
  offset(): number;
  /** Returns a function that cancels it. */
  after(milliseconds: number, run: () => void): () => void;
}

export const systemClock: Clock = {
  now: () => performance.now(),
  localTime: () => Date.now() - new Date().getTimezoneOffset() * MINUTE,
  offset: () => 0 - new Date().getTimezoneOffset(),
  after(milliseconds, run) {
    const timer = setTimeout(run, Math.ceil(milliseconds));
    return () => clearTimeout(timer);
  },
};

export function sleep(clock: Clock, milliseconds: number): Promise<void> {
  return new Promise((resolve) => clock.after(milliseconds, resolve));
}

/** Lets one task sleep, and any other wake it early. */
export class Sleeper {
  private end?: () => void;

  constructor(private readonly clock: Clock) {}

  sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const cancel = this.clock.after(milliseconds, resolve);
      this.end = () => {
        cancel();
        resolve();
      };
    });
  }

  wake(): void {
    this.end?.();
  }
}
