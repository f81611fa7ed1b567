import { parseLocalTime } from '../../core/time';
import type { Clock } from '../clock';

const settle = () => new Promise((resolve) => setImmediate(resolve));

/** Time that moves only while a test waits for it, from one timer straight to the next. */
export class VirtualClock implements Clock {
  private time = 0;
  private timers: { due: number; run: () => void }[] = [];

  now = () => this.time;
  localTime = () => parseLocalTime('2026-03-02T09:00:00') + Math.floor(this.time);

  offset = () => 60;

  get pending() {
    return this.timers.length;
  }

  after(milliseconds: number, run: () => void) {
    const timer = { due: this.time + Math.max(milliseconds, 0.001), run };
    this.timers.splice(this.timers.findLastIndex(({ due }) => due <= timer.due) + 1, 0, timer);
    return () => void (this.timers = this.timers.filter((other) => other !== timer));
  }

  async wait(milliseconds: number) {
    await this.finish(new Promise<void>((resolve) => this.after(milliseconds, resolve)), Infinity);
  }

  /** Lets time pass until the condition holds. */
  async until(holds: () => unknown, limit = 600_000) {
    const end = this.time + limit;
    for (await settle(); !holds(); await settle()) {
      const timer = this.timers.shift();
      if (!timer || timer.due > end) throw new Error(`Still waiting after ${limit} ms for ${holds}`);
      this.time = timer.due;
      timer.run();
    }
  }

  /** Lets time pass until the promise settles. */
  async finish<T>(promise: Promise<T>, limit = 3_600_000) {
    let settled = false;
    const done = () => (settled = true);
    promise.then(done, done);
    await this.until(() => settled, limit);
    return promise;
  }
}
