import { expect, test } from 'vitest';
import { samePrograms } from '../model/program';
import { online } from '../testing/units';

const old = { number: 50, segments: [{ setpoint: 1 }, { setpoint: 2, time: 3 }, { setpoint: 4, time: 5 }] };
const program = {
  number: 50,
  timeType: 1,
  cycles: 3,
  dev1: 2.5,
  highRange: 300,
  segments: [{ setpoint: 20.1 }, { setpoint: 180, time: 165, outputs: 0x8001 }],
};
const held = ({ unit }) => unit.site.device('ac').inspect('programs');

test('reading programs is a write: it needs the unit unlocked, and asks before selecting', async () => {
  const { bench, run, unlock, writes } = await online({ swapFloat: true, programs: [old] });
  await expect(run('readPrograms', [50])).rejects.toThrow(/lock/i);
  await unlock();
  bench.user = () => (expect(writes()).toEqual([]), 'Read');
  const found = await run('readPrograms', [49, 50, 51]);
  expect(bench.questions.at(-1).text).toMatch('a write to registers 671 and 672');
  expect(found).toMatchObject([old]);
  expect(writes().filter((write) => !/^06 02 (9F|A0)/.test(write))).toEqual([]);
});

test('a program is entered by the steps of 5.6, in place of the old one, which is first handed to the page', async () => {
  const rig = await online({ numbering: 'Modbus', swapFloat: true, programs: [old, { ...old, number: 0 }] });
  await rig.unlock();
  expect(await rig.run('writeProgram', program)).toBe('written');
  expect(rig.bench.events).toMatchObject([{ replaced: old }]);
  const commands = rig.writes().filter((write) => write.startsWith('06 02 9D'));
  expect(commands.map((write) => write.slice(-2))).toEqual(['03', '04', '05']);
  expect(held(rig).map((each) => samePrograms(each, each.number ? program : old))).toEqual([true, true]);
});

test('a program that the unit has already is left alone', async () => {
  const { bench, run, unlock, writes } = await online({ programs: [program] });
  await unlock();
  expect(await run('writeProgram', program)).toBe('unchanged');
  expect([writes().filter((write) => !/^06 02 (9F|A0)/.test(write)), bench.events]).toEqual([[], []]);
});

test('a running program is not rewritten, and another of its block is', async () => {
  const rig = await online({ programs: [old], strategy: { 'PRG4.program': 50, 'PRG4.runsAtPowerUp': 1 } });
  await rig.unlock();
  await expect(rig.run('writeProgram', program)).rejects.toThrow('Program 50 is running');
  expect([rig.writes(), rig.bench.notices()]).toEqual([[], []]);
  await rig.run('writeProgram', { ...program, number: 51 });
  expect(held(rig)).toHaveLength(2);
});

test('a program that the unit would refuse is refused before the first byte', async () => {
  const { run, unlock, writes } = await online();
  await unlock();
  await expect(run('writeProgram', { ...program, cycles: 1000 })).rejects.toThrow('cycles: 1000 is not');
  await expect(run('writeProgram', { ...program, segments: Array(1001).fill({}) })).rejects.toThrow('1000 segments');
  expect(writes()).toEqual([]);
});

test('a program that is cut off halfway is finished afterwards', async () => {
  const rig = await online({ programs: [old] });
  await rig.unlock();
  rig.line.answers = () => rig.writes().at(-1) !== '06 02 9E 00 05';
  await expect(rig.run('writeProgram', program)).rejects.toThrow();
  expect([rig.bench.unit('ac').status, held(rig)[0].segments.length]).toEqual(['unfinished', 1]);
  expect(rig.bench.events).toMatchObject([{ replaced: old }]);
  rig.line.answers = () => true;
  expect(await rig.finish()).toContain('reads back as it was written');
  expect(samePrograms(held(rig)[0], program)).toBe(true);
});

test('a program that was cut off while the old one was read is said not to be written', async () => {
  const rig = await online({ programs: [old] });
  await rig.unlock();
  rig.line.answers = () => rig.writes().length < 2;
  await expect(rig.run('writeProgram', program)).rejects.toThrow();
  rig.line.answers = () => true;
  expect(await rig.finish()).toContain('was not written');
  expect(samePrograms(held(rig)[0], old)).toBe(true);
});

test('a program that was cut off is not finished in another float order than it began in', async () => {
  const rig = await online();
  await rig.unlock();
  rig.line.answers = () => rig.writes().at(-1) !== '06 02 9E 00 05';
  await expect(rig.run('writeProgram', program)).rejects.toThrow();
  rig.line.answers = () => true;
  const sent = rig.writes();
  rig.unit.setDialect({ swapFloat: true });
  await expect(rig.finish()).rejects.toThrow('Sw. Float = No');
  expect(rig.writes()).toEqual(sent);
});
