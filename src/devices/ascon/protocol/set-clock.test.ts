import { expect, test } from 'vitest';
import { frame } from '../../modbus/testing/frames';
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

test('the user sees the unit’s time and the new one first, and may decline', async () => {
  const { bench, run, unlock, writes } = await online();
  await unlock();
  bench.user = () => 'Leave it';
  await expect(run('setClock')).rejects.toThrow('Cancelled');
  expect(bench.questions.at(-1).list.slice(0, 2)).toEqual(['Now: 2026-01-05 00:00', 'New: 2026-03-02 09:00']);
  expect([writes(), bench.notices()]).toEqual([[], []]);
});

test('a clock that the unit will not start again stays on record', async () => {
  const { bench, unit, run, unlock } = await online();
  await unlock();
  bench.port.device = (request) => (request[1] === 85 && request[2] === 0 ? frame(1, 0xd5, 7) : unit.answer(request));
  await expect(run('setClock')).rejects.toThrow('did not start its clock');
  expect(bench.notices()).toMatchObject([{ kind: 'procedure', title: 'Set the clock' }]);
});

test('nothing is polled while the clock is stopped, and there is no Cancel', async () => {
  const { bench, line, requests, run, unlock } = await online();
  await bench.read('ac/R1');
  await unlock();
  const meanwhile = [];
  line.answers = ([, code]) => {
    if (code > 4) meanwhile.push([bench.notices().length, bench.unit('ac').job.cancellable]);
    return true;
  };
  await run('setClock');
  const codes = requests.map(([, code]) => code);
  expect(codes.slice(codes.indexOf(85), codes.lastIndexOf(85))).toEqual([85, 16]);
  expect(meanwhile).toEqual(Array(3).fill([1, false]));
});
