import { MINUTE, type LocalTime } from '../core/time';

export interface Clock {
  /** Milliseconds that never jump. */
  now(): number;
  localTime(): LocalTime;
  /** Returns a function that cancels it. */
  after(milliseconds: number, run: () => void): () => void;
}

export const systemClock: Clock = {
  now: () => performance.now(),
  localTime: () => Date.now() - new Date().getTimezoneOffset() * MINUTE,
  after(milliseconds, run) {
    const timer = setTimeout(run, Math.ceil(milliseconds));
    return () => clearTimeout(timer);
  },
};

/** A sleep, for one sleeper, that can be cut short. */
export class Nap {
  private end?: () => void;

  constructor(private readonly clock: Clock) {}

  take(milliseconds: number): Promise<void> {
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
