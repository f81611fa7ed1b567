import type { Message } from '../../core/wire';

/** The gaps that are tried, in milliseconds. */
const GAPS = [50, 100, 250, 500];
const LONGEST_GAP = GAPS.at(-1)!;
/** Noise loses requests too. So it takes misses sooner than anything ever answered, or more misses of one request. */
const MISSES_TO_CONVINCE = { soonest: 3, ofOneRequest: 6 };
const MISSES_KEPT = 32;
/** After a miss that haste may explain, this many answers to requests that came as soon show that it was noise. */
const ANSWERS_TO_REASSURE = 8;

interface Miss {
  request: string;
  /** Since the unit's last reply. */
  silence: number;
  isAnsweredAfterRest: boolean;
}

/**
 * Finds out that a unit needs a pause between requests. Such a unit ignores a request that comes soon after its last
 * reply, and answers the same request after a rest.
 */
export class Pacing {
  /** The silence that the unit has been found to need, or 0. */
  gap = 0;
  private lastReply = -Infinity;
  private shortestAnswered = Infinity;
  /** Of requests that have not since been answered when they came as soon. */
  private misses: Miss[] = [];
  private suspicion = { silence: 0, answersLeft: 0 };

  constructor(private readonly changed: () => void) {}

  /**
   * A request that was missed is next sent after a rest, to see whether haste was why. While haste is suspected, so is
   * a write, which has no second try, and the repeat of a missed read, whose loss would spoil the reply before it.
   */
  gapBefore(request: Message, kind: 'read' | 'repeat' | 'write'): number {
    const wasMissed = (miss: Miss): boolean => miss.request === request.join();
    const mustArrive = kind === 'write' || (kind === 'repeat' && this.misses.some(wasMissed));
    const needsRest = this.misses.some((miss) => isUntested(miss, request));
    return needsRest || (mustArrive && this.suspicion.answersLeft > 0) ? LONGEST_GAP : this.gap;
  }

  answered(request: Message, sent: number, now: number): void {
    const silence = sent - this.lastReply;
    this.lastReply = now;
    this.shortestAnswered = Math.min(this.shortestAnswered, silence);
    const key = request.join();
    this.misses = this.misses.filter((miss) => miss.request !== key || isWellShortOf(miss.silence, silence));
    if (!isWellShortOf(Math.max(this.suspicion.silence, this.gap), silence)) this.suspicion.answersLeft--;
    for (const miss of this.misses.filter((each) => isUntested(each, request))) {
      miss.isAnsweredAfterRest = true;
      this.suspicion = { silence: miss.silence, answersLeft: ANSWERS_TO_REASSURE };
    }

    const hasty = this.misses.filter((miss) => miss.isAnsweredAfterRest);
    const soonest = hasty.filter((miss) => isWellShortOf(miss.silence, this.shortestAnswered));
    const ofThis = hasty.filter((miss) => miss.request === key);
    if (soonest.length >= MISSES_TO_CONVINCE.soonest) this.widenPast(soonest);
    else if (ofThis.length >= MISSES_TO_CONVINCE.ofOneRequest) this.widenPast(ofThis);
  }

  missed(request: Message, sent: number): void {
    const silence = sent - this.lastReply;
    const miss = { request: request.join(), silence, isAnsweredAfterRest: false };
    if (silence < LONGEST_GAP) this.misses = [...this.misses.slice(1 - MISSES_KEPT), miss];
    else this.misses = this.misses.filter((earlier) => !isUntested(earlier, request));
  }

  private widenPast(misses: Miss[]): void {
    const tooShort = Math.max(this.gap, Math.min(...misses.map(({ silence }) => silence)));
    this.gap = GAPS.find((gap) => gap > tooShort) ?? LONGEST_GAP;
    this.misses = [];
    this.changed();
  }
}

function isUntested(miss: Miss, request: Message): boolean {
  return !miss.isAnsweredAfterRest && miss.request === request.join();
}

/** By more than the jitter of an adapter and a timer. */
function isWellShortOf(silence: number, other: number): boolean {
  return 1.25 * silence + 2 < other;
}
