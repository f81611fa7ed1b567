/** Seeded choices, for tests that build a whole program or a whole run at random. */
export function chanceOf(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  // Mulberry32
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const whole = (min: number, max: number) => min + Math.floor(next() * (max - min + 1));
  return {
    whole,
    maybe: (probability = 0.5) => next() < probability,
    pick: <T>(choices: readonly T[]): T => choices[whole(0, choices.length - 1)]!,
    several: <T>(min: number, max: number, make: (place: number) => T): T[] =>
      Array.from({ length: whole(min, max) }, (_, place) => make(place)),
  };
}

export type Chance = ReturnType<typeof chanceOf>;

/** The seeds of a property test. `SOAK=100 npx vitest run` tries a hundred times as many. */
export function seeds(count: number) {
  return Array.from({ length: count * Number(process.env.SOAK ?? 1) }, (_, seed) => seed);
}
