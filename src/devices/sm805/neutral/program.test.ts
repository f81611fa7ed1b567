import { expect, test } from 'vitest';
import { chanceOf, seeds } from '../../../sim/testing/chance';
import { shadowOf } from '../../../sim/testing/neutral';
import { INPUTS, OUTPUTS, randomLines } from '../testing/random';
import { rtuOf } from '../testing/rtu';

const CELLS = ['C', 'E', 'F', 'L'].flatMap((letter) =>
  Array.from({ length: 18 }, (_, index) => `${letter}${index + 1}`),
);

test('the form does what a scan does, on random tables', () => {
  const tally = { compared: 0, unknown: 0 };
  for (const seed of seeds(16)) {
    const chance = chanceOf(seed);
    const { pick, maybe, whole } = chance;
    const lines = randomLines(chance, seed % 4 !== 0);
    const rtu = rtuOf(lines, { start: '2026-01-05T23:59:50' });
    const shadow = shadowOf(rtu.site, 'rtu', [...CELLS, ...OUTPUTS, 'DI.0.4', 'DI.0.5', 'EXP2.AO.0']);
    const restlessness = pick([0.02, 0.3]);
    for (let scan = 0; scan < 200; scan++) {
      if (maybe(restlessness)) rtu.set({ [pick(INPUTS)]: whole(0, 1) });
      if (maybe(restlessness)) rtu.set({ [pick(['AI.0', 'EXP2.AI.0'])]: pick([0, whole(0, 4095)]) });
      if (maybe(0.02)) rtu.set({ 'EXP2.ok': Number(maybe(0.7)) });
      shadow.scan(lines);
    }
    for (const key in tally) tally[key] += shadow.tally[key];
  }
  expect(tally.unknown).toBeLessThan(tally.compared / 20);
});
