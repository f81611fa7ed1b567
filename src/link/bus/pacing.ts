import type { Message } from '../../core/wire';

/** The gaps that are tried, in milliseconds. */
const GAPS = [50, 100, 250, 500];
const LONGEST_GAP = GAPS.at(-1)!;
/** One or two lost requests may be noise. */
const MISSES_TO_CONVINCE = 3;

/**
 * Finds out that a unit needs a pause between requests. Such a unit ignores a request that comes sooner after its last
 * reply than any that it has answered, and answers the same request after a rest.
 */
export class Pacing {
  /** The silence that the unit has been found to need, or 0. */
  gap = 0;
  private lastReply = -Infinity;
  private shortestAnswered = Infinity;
  private hastyMisses: { request: string; silence: number; isAnsweredOtherwise: boolean }[] = [];

  constructor(private readonly changed: () => void) {}

  /** A request that was missed in haste is next sent after a rest, to see whether that was why. */
  gapBefore(request: Message): number {
    const isInDoubt = this.hastyMisses.some((miss) => !miss.isAnsweredOtherwise && miss.request === request.join());
    return isInDoubt ? LONGEST_GAP : this.gap;
  }

  answered(request: Message, sent: number, now: number): void {
    this.shortestAnswered = Math.min(this.shortestAnswered, sent - this.lastReply);
    this.lastReply = now;
    this.hastyMisses = this.hastyMisses.filter(({ silence }) => this.isHasty(silence));
    for (const miss of this.hastyMisses) miss.isAnsweredOtherwise ||= miss.request === request.join();
    const convincing = this.hastyMisses.filter(({ isAnsweredOtherwise }) => isAnsweredOtherwise);
    if (convincing.length < MISSES_TO_CONVINCE) return;
    const tooShort = Math.max(this.gap, ...convincing.map(({ silence }) => silence));
    this.gap = GAPS.find((gap) => gap > tooShort) ?? LONGEST_GAP;
    this.hastyMisses = [];
    this.changed();
  }

  missed(request: Message, sent: number): void {
    const silence = sent - this.lastReply;
    if (this.isHasty(silence)) this.hastyMisses.push({ request: request.join(), silence, isAnsweredOtherwise: false });
    // It is ignored even after a rest, so haste was not why.
    else
      this.hastyMisses = this.hastyMisses.filter((miss) => miss.isAnsweredOtherwise || miss.request !== request.join());
  }

  private isHasty(silence: number): boolean {
    return silence < Math.min(0.75 * this.shortestAnswered, LONGEST_GAP);
  }
}
