import { expect, test } from 'vitest';
import { online } from '../testing/units';

const CLOCK = ['R697', 'R698', 'R699', 'R700', 'R701', 'R702'];

test('the clock is stopped, set to the computer’s time, and started', async () => {
  const { unit, run, unlock, writes } = await online();
  await unlock();
  await run('setClock');
  expect(writes()).toEqual(['55 01 01', '10 02 B9 00 06 0C 00 1A 00 03 00 02 00 02 00 09 00 00', '55 00 00']);
  unit.wait('1min');
  expect(CLOCK.map(unit.read)).toEqual([26, 3, 2, 2, 9, 1]);
});

test('a clock that was left stopped by a cut is on record, and finishing starts it', async () => {
  const { bench, unit, line, run, unlock, writes, finish } = await online();
  await unlock();
  line.answers = () => writes().length < 2;
  await expect(run('setClock')).rejects.toThrow();
  expect(bench.notices()).toMatchObject([{ kind: 'procedure', title: 'Set the clock' }]);
  line.answers = () => true;
  await finish();
  unit.wait('2min');
  expect([unit.read('R701'), unit.read('R702'), bench.notices()]).toEqual([9, 3, []]);
});
