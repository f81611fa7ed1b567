/** A bench's default export returns these, or a promise of them. */
export interface Figure {
  name: string;
  value: number;
  unit: string;
  atMost?: number;
  atLeast?: number;
}

export function milliseconds(work: () => void): number {
  const began = performance.now();
  work();
  return performance.now() - began;
}

/** The best time of each, in milliseconds. They take turns, so that a busy moment falls on all of them alike. */
export function bestOfEach(rounds: number, ...works: (() => void)[]): number[] {
  const best = works.map(() => Infinity);
  for (let round = 0; round < rounds; round++)
    works.forEach((work, index) => (best[index] = Math.min(best[index]!, milliseconds(work))));
  return best;
}

/** The bytes in use after a full collection, typed arrays included. */
export function memoryInUse(): number {
  for (let pass = 0; pass < 3; pass++) globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
