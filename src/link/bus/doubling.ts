import { MINUTE } from '../../core/time';
import type { Clock } from '../clock';

/** How long to listen for a second reply, where nothing says when it would come. */
export const FIRST_WAIT = 250;
const LEAST_WAIT = 40;
const REMEMBERED = MINUTE;

/** Finds out that requests to one address are answered twice, as when two units share it. */
export class Doubling {
  private hasListened = false;
  private last?: { time: number; longestDelay: number };

  constructor(
    private readonly clock: Clock,
    private readonly found: () => void,
  ) {}

  get isHeard(): boolean {
    return this.last !== undefined && this.clock.now() - this.last.time < REMEMBERED;
  }

  /** How long to listen after this reply: after a unit's first, and after each while second replies are heard. */
  nextWait(): number {
    const isFirst = !this.hasListened;
    this.hasListened = true;
    if (this.isHeard) return Math.max(LEAST_WAIT, 2 * this.last!.longestDelay);
    return isFirst ? FIRST_WAIT : 0;
  }

  /** A second reply came this long after the first. */
  heard(delay: number): void {
    const wasHeard = this.isHeard;
    this.last = { time: this.clock.now(), longestDelay: Math.max(delay, wasHeard ? this.last!.longestDelay : 0) };
    if (!wasHeard) this.found();
  }
}
