/** Choices that look random, and are the same in every run. */
export class SeededRandom {
  private state = 1;

  /** From `min` to `max`, both included. */
  whole(min: number, max: number): number {
    // Park and Miller's generator
    this.state = (this.state * 48_271) % 2_147_483_647;
    return min + Math.floor((this.state / 2_147_483_647) * (max - min + 1));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.whole(0, choices.length - 1)]!;
  }
}
