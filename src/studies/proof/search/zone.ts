// Sets of clock values, as difference-bound matrices over whole milliseconds (Bengtsson and Yi, 2004).

/** The largest constants that a clock is compared with from below and from above. `-Infinity` where there is none. */
export interface Limits {
  lower: number;
  upper: number;
}

/** Clocks are numbered from 1. Clock 0 is always 0. Every bound is kept as tight as the others imply. */
export class Zone {
  /** At `size * i + j`: the most that clock i may be ahead of clock j. */
  private constructor(
    private readonly size: number,
    private readonly bounds: Float64Array,
  ) {}

  /** Every clock is 0. */
  static zero(clocks: number): Zone {
    return new Zone(clocks + 1, new Float64Array((clocks + 1) ** 2));
  }

  copy(): Zone {
    return new Zone(this.size, this.bounds.slice());
  }

  includes({ bounds }: Zone): boolean {
    for (let at = 0; at < bounds.length; at++) if (bounds[at]! > this.bounds[at]!) return false;
    return true;
  }

  /** These two give whether any values are left. If none are, the zone is of no more use. */
  atMost(clock: number, value: number): boolean {
    return this.constrain(clock, 0, value);
  }

  atLeast(clock: number, value: number): boolean {
    return this.constrain(0, clock, -value);
  }

  /** Starts these clocks together, at any one value from 0 to `lead`. */
  start(clocks: readonly number[], lead: number): void {
    const { size, bounds } = this;
    for (const clock of clocks)
      for (let other = 0; other < size; other++) {
        bounds[size * clock + other] = other === 0 ? lead : lead + bounds[other]!;
        bounds[size * other + clock] = other === 0 ? 0 : bounds[size * other]!;
      }
    for (const a of clocks) for (const b of clocks) bounds[size * a + b] = 0;
  }

  /** Lets a clock have any value. */
  forget(clock: number): void {
    this.start([clock], Infinity);
  }

  /** Lets any time pass. */
  wait(): void {
    for (let clock = 1; clock < this.size; clock++) this.bounds[this.size * clock] = Infinity;
  }

  /** Drops the bounds that no comparison could tell from none: Extra+ LU of Behrmann and others, 2006. By clock, from 1. */
  widen(limits: readonly Limits[]): void {
    const { size, bounds } = this;
    const least = bounds.slice(0, size).map((bound) => -bound);
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) {
        if (i === j) continue;
        const lower = i === 0 ? Infinity : limits[i - 1]!.lower;
        const upper = j === 0 ? Infinity : limits[j - 1]!.upper;
        if (bounds[size * i + j]! > lower || least[i]! > lower) bounds[size * i + j] = Infinity;
        else if (least[j]! > upper) bounds[size * i + j] = i === 0 ? Math.min(-upper - 1, 0) : Infinity;
      }
    for (let via = 0; via < size; via++)
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j++)
          bounds[size * i + j] = Math.min(bounds[size * i + j]!, bounds[size * i + via]! + bounds[size * via + j]!);
  }

  private constrain(ahead: number, behind: number, most: number): boolean {
    const { size, bounds } = this;
    if (most + bounds[size * behind + ahead]! < 0) return false;
    if (most >= bounds[size * ahead + behind]!) return true;
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++)
        bounds[size * i + j] = Math.min(
          bounds[size * i + j]!,
          bounds[size * i + ahead]! + most + bounds[size * behind + j]!,
        );
    return true;
  }
}
