import { expect, test } from 'vitest';
import { completionsFor } from './completion';
import { station } from '../testing/sources';

const stair = { ...station(3), names: { I7: 'Stair 2 smoke' } };
const fan = station(1, 'T1[10,20] = I3/7A', 'O1 = T1', 'O2 = O1F');
const offered = (before) => completionsFor(fan, [stair], before).items.map(({ text }) => text);

test('completion offers what fits the place', () => {
  expect(offered('')).toEqual(expect.arrayContaining(['O3', 'V1', 'T2', 'RZDU']));
  expect(offered('O3 = NA(V1; I3/')).toEqual(expect.arrayContaining(['I3/7A', 'I1/32S', 'T1', 'O1N', 'IR3', 'INF']));
  expect(offered('O3 = T1 A')).toEqual(['AND', 'OR', 'XOR']);
  expect([offered('O3 = T1 ; a'), offered('MXST = 1')]).toEqual([[], []]);
  expect(completionsFor(fan, [], 'O3 = I3/').typed).toBe(3);
});
