/** Beyond this many, the two oldest count as one. */
const MOST_STRETCHES = 24;

interface Stretch {
  low: number;
  high: number;
  until: number;
}

/** The lowest and the highest that something has been of late. */
export class RecentRange {
  low = NaN;
  high = NaN;
  private earlier: Stretch[] = [];
  private readonly latest = { low: NaN, high: NaN };

  /** When the oldest stretch that it keeps ended. */
  get oldest(): number {
    return this.earlier[0]?.until ?? Infinity;
  }

  clear(): void {
    this.earlier = [];
    this.latest.low = this.latest.high = NaN;
  }

  /** It lies within these limits from `time` on. */
  note(low: number, high: number, time: number): void {
    const { earlier, latest } = this;
    if (low === latest.low && high === latest.high) return;
    if (!Number.isNaN(latest.low)) earlier.push({ low: latest.low, high: latest.high, until: time });
    latest.low = low;
    latest.high = high;
    if (earlier.length <= MOST_STRETCHES) return;
    const dropped = earlier.shift()!;
    earlier[0]!.low = Math.min(earlier[0]!.low, dropped.low);
    earlier[0]!.high = Math.max(earlier[0]!.high, dropped.high);
  }

  /** Drops what had ended by then, and sets `low` and `high` by the rest. */
  since(time: number): this {
    const { earlier, latest } = this;
    while (earlier.length > 0 && earlier[0]!.until <= time) earlier.shift();
    let { low, high } = latest;
    for (const stretch of earlier) {
      if (stretch.low < low) low = stretch.low;
      if (stretch.high > high) high = stretch.high;
    }
    this.low = low;
    this.high = high;
    return this;
  }
}
