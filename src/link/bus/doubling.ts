import { MINUTE, SECOND } from '../../core/time';
import type { Clock } from '../clock';

/** How long to listen for a second reply, where nothing says when it would come. */
export const FIRST_WAIT = 250;
const LEAST_WAIT = 40;
/** How long a second reply is remembered. One that may just have been late makes us wary only for a moment. */
const REMEMBERED = { sure: MINUTE, unsure: 2 * SECOND };
/** Replies come sooner than the wire allows where there is no real wire. So many with no second show that. */
const TOO_SOON_TO_BE_USUAL = 2;

/** Finds out that requests to one address are answered twice, as when two units share it. */
export class Doubling {
  private hasListened = false;
  private tooSoonAndAlone = 0;
  private heardUntil = -Infinity;
  private waryUntil = -Infinity;
  private longestDelay = 0;

  constructor(
    private readonly clock: Clock,
    private readonly found: () => void,
  ) {}

  get isHeard(): boolean {
    return this.clock.now() < this.heardUntil;
  }

  /** How long to listen for a second reply: after a unit's first, after one that came too soon, and while wary. */
  waitAfter(isTooSoon: boolean): number {
    const isSuspect = !this.hasListened || (isTooSoon && this.tooSoonAndAlone < TOO_SOON_TO_BE_USUAL);
    const whileWary = this.clock.now() < this.waryUntil ? Math.max(LEAST_WAIT, 2 * this.longestDelay) : 0;
    this.hasListened = true;
    return Math.max(isSuspect ? FIRST_WAIT : 0, whileWary);
  }

  heardNoSecond(isTooSoon: boolean): void {
    if (isTooSoon) this.tooSoonAndAlone++;
  }

  /** A second reply came this long after the first. It is not `sure` if it may have been some late one. */
  heardSecond(delay: number, how: 'sure' | 'unsure'): void {
    const now = this.clock.now();
    const isNew = how === 'sure' && !this.isHeard;
    this.longestDelay = Math.max(delay, now < this.waryUntil ? this.longestDelay : 0);
    this.waryUntil = Math.max(this.waryUntil, now + REMEMBERED[how]);
    if (how === 'sure') this.heardUntil = now + REMEMBERED.sure;
    if (isNew) this.found();
  }
}
