import { TooLarge } from '../bdd';

export class OutOfTime extends Error {}

/** The time that a proof may take, handed out in shares of what is left. */
export class Budget {
  private end: number;

  constructor(
    private readonly now: () => number,
    limit: number,
  ) {
    this.end = now() + limit;
  }

  check(): void {
    if (this.now() > this.end) throw new OutOfTime();
  }

  /** Gives the last piece of work a time of its own. */
  afresh(limit: number, work: () => void): void {
    this.end = this.now() + limit;
    this.spending(1, work);
  }

  /** `undefined` if the work runs out of its share, or of memory. */
  spending<T>(share: number, work: () => T, onStopped?: (error: OutOfTime | TooLarge) => void): T | undefined {
    const { end } = this;
    this.end = end - (1 - share) * Math.max(end - this.now(), 0);
    try {
      return work();
    } catch (error) {
      if (!(error instanceof OutOfTime || error instanceof TooLarge)) throw error;
      onStopped?.(error);
      return undefined;
    } finally {
      this.end = end;
    }
  }
}
