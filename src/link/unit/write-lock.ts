import { Forbidden } from '../../core/link-errors';
import { MINUTE } from '../../core/time';
import type { Clock } from '../clock';

const IDLE_LIMIT = 10 * MINUTE;

/** Writing to one unit: locked until the user unlocks it, and again after ten idle minutes. */
export class WriteLock {
  unlocked = false;
  /** The user has switched on write frames that are inferred. It lasts for the connection. */
  allowsInferred = false;
  private stopTimer?: () => void;

  constructor(
    private readonly clock: Clock,
    private readonly changed: () => void,
    private readonly writesAreInferred: boolean,
  ) {}

  unlock(): void {
    this.unlocked = true;
    this.touch();
    this.changed();
  }

  lock(): void {
    this.unlocked = false;
    this.stopTimer?.();
    this.changed();
  }

  require(): void {
    if (!this.unlocked) throw new Forbidden('Writing is locked: unlock this unit first');
    if (this.writesAreInferred && !this.allowsInferred)
      throw new Forbidden('The write frame is inferred, and is off until you switch it on for this connection');
  }

  allowInferred(allowed: boolean): void {
    this.allowsInferred = allowed;
    this.changed();
  }

  /** Starts the idle minutes again. */
  touch(): void {
    this.stopTimer?.();
    if (this.unlocked) this.stopTimer = this.clock.after(IDLE_LIMIT, () => this.lock());
  }

  /** Until the next `touch`. A job is not idle while it waits, and must be able to undo what it has set. */
  hold(): void {
    this.stopTimer?.();
  }
}
