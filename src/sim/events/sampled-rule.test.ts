import { expect, test } from 'vitest';
import { chanceOf, seeds } from '../testing/chance';
import { BITS, compiled, isBrokenAt, randomRule, randomTimeline } from '../testing/rules';
import { SampledRule } from './sampled-rule';

const ROUND = 4;

/** A value lasts a round or more, as polling can know nothing of a shorter one. Each is read at any time in its round. */
function polled(seed, loses = 0) {
  const chance = chanceOf(seed);
  const rule = randomRule(chance, 2);
  const [coarse, lags] = [randomTimeline(chance, 40, 0.1), BITS.map(() => chance.whole(0, 2 * ROUND - 1))];
  // The points of one condition change apart from each other, and never back within two rounds.
  const timeline = Array.from({ length: 39 * 2 * ROUND }, (_, time) =>
    Object.fromEntries(BITS.map((at, place) => [at, coarse[Math.floor((time + lags[place]) / (2 * ROUND))][at]])),
  );
  let row = {};
  const judge = new SampledRule(compiled(rule), (address) => () => row[address]);
  const sparing = new SampledRule(compiled(rule), (address) => () => row[address]);
  const [found, foundSparingly]: number[][] = [[], []];
  for (let start = 0; start < timeline.length; start += ROUND) {
    const read = (at) => (chance.maybe(loses) ? undefined : timeline[start + chance.whole(0, ROUND - 1)][at]);
    const before = JSON.stringify(row);
    row = Object.fromEntries(BITS.map((at) => [at, read(at)]));
    const breach = judge.round(start);
    if (breach) found.push(breach.time);
    const same = sparing.isAtRest && JSON.stringify(row) === before ? undefined : sparing.round(start);
    if (same) foundSparingly.push(same.time);
  }
  return { found, foundSparingly, broken: timeline.map((_, time) => isBrokenAt(rule, timeline, time)) };
}

test('what it calls broken was broken in that round, in whatever order the points were read, and whichever were lost', () => {
  let told = 0;
  for (const seed of seeds(150)) {
    const { found, foundSparingly, broken } = polled(seed, seed % 2 ? 0.1 : 0);
    expect(foundSparingly, `seed ${seed}, with no rounds while at rest`).toEqual(found);
    for (const time of found) expect(broken.slice(time, time + ROUND), `seed ${seed}, at ${time}`).toContain(true);
    told += found.length;
  }
  expect(told).toBeGreaterThan(150);
});

test('a breach that lasts five rounds is found', () => {
  for (const seed of seeds(60)) {
    const { found, broken } = polled(seed);
    for (const { index, 0: stretch } of broken
      .map(Number)
      .join('')
      .matchAll(/1{20,}/g))
      expect(
        found.filter((time) => time > index - ROUND && time < index + stretch.length),
        `seed ${seed}`,
      ).not.toEqual([]);
  }
});
