import { expect, test } from 'vitest';
import { wordAt } from '../../modbus/protocol/frames';
import { netlistOf, storedForm } from '../model/configuration';
import { parseS19 } from '../exchange/s19';
import { MBA, S19 } from '../testing/samples';
import { online } from '../testing/units';

const configuration = storedForm(parseS19(S19).database);
const other = { netlist: ['0009 1001'] };
const mba = { name: 'oven.mba', netlist: netlistOf({ configuration }), lines: MBA };
const parameters = { 'PID1.PBND': 12.3, 'PID1.INT': 240 };

test.each([
  ['JBUS', false],
  ['JBUS', true],
  ['Modbus', false],
  ['Modbus', true],
])('with the defaults, going online reads a unit set to %s and Sw. Float %s', async (numbering, swapFloat) => {
  const { bench, unit, writes, unlock, send } = await online({ numbering, swapFloat, parameters });
  unit.set('C2', true);
  const samples = await bench.read('ac/R273', 'ac/R275', 'ac/C1', 'ac/C2');
  expect(samples.map(({ value }) => value)).toEqual([12.3, 240, 0, 1]);
  expect(writes()).toEqual([]);
  await unlock();
  expect(bench.unit('ac').identity).toMatchObject({ model: 'AC-20', firmware: '00I' });
  await send('R276', 1.75);
  expect(unit.read('R276')).toBe(1.75);
});

test('a unit that someone puts in test mode gives no more values, and cannot be unlocked', async () => {
  const { bench, unit, unlock } = await online();
  await bench.read('ac/R1');
  unit.ask('41 00 00');
  await bench.wait(1000);
  expect(bench.samples['ac/R1']).toMatchObject({
    quality: 'stale',
    problem: expect.stringContaining('Register 157 is not 600'),
  });
  await expect(unlock()).rejects.toThrow('Register 157 is not 600');
});

test('writing stays locked unless the user recognises a float', async () => {
  const { bench, unlock, send, writes } = await online({ parameters });
  const swapped = Buffer.from('CCCD4144', 'hex').readFloatBE();
  bench.user = () => 'Neither';
  await expect(unlock()).rejects.toThrow('The order of floats is not confirmed');
  expect(bench.questions[0].choices).toEqual(['12.3', String(Number(swapped.toPrecision(7))), 'Neither']);
  await expect(send('R273', 5)).rejects.toThrow();
  expect(writes()).toEqual([]);
});

test('where the sampling time does not tell, the order that the user recognises is used', async () => {
  const { bench, unit, unlock, send } = await online({ swapFloat: true, parameters: { ...parameters, 'SYS.TS': 0 } });
  bench.user = ({ choices }) => (choices.includes('12.3') ? '12.3' : choices[0]);
  await unlock();
  await send('R273', 45.6);
  expect(unit.read('R273')).toBe(45.6);
});

test('a change of Sw. Float at the unit stops writing until the order is confirmed again', async () => {
  const { unit, unlock, send, writes } = await online();
  await unlock();
  unit.setDialect({ swapFloat: true });
  await expect(send('R273', 5)).rejects.toThrow('numbering or float order has changed');
  expect(writes()).toEqual([]);
});

test.each([
  ['readPrograms', [0]],
  ['writeProgram', { number: 0, segments: [{ setpoint: 20 }] }],
  ['setClock', undefined],
  ['calibrate', { part: 'inputs' }],
  ['downloadS19', { name: 'oven.s19', lines: S19 }],
])('a change of numbering at the unit stops %s before its first write', async (name, input) => {
  const { unit, unlock, run, writes } = await online();
  await unlock();
  unit.setDialect({ numbering: 'Modbus' });
  await expect(run(name, input)).rejects.toThrow('numbering or float order has changed');
  expect(writes()).toEqual([]);
});

test('the buffer, register 651, the clock and the simulation’s own settings cannot be sent one at a time', async () => {
  const { unlock, send, writes } = await online();
  await unlock();
  for (const point of ['R670', 'R671', 'R651', 'R701', 'AI1.high'])
    await expect(send(point, 1)).rejects.toThrow(/only|stopped|simulation/);
  expect(writes()).toEqual([]);
});

test('a loop in manual is an override until it reads back as automatic', async () => {
  const { bench, unit, unlock, send } = await online();
  unit.set('C70', true);
  await unlock();
  await send('C65', 1);
  await bench.wait(35_000);
  expect(
    bench
      .notices()
      .map(({ label }) => label)
      .sort(),
  ).toEqual(['Loop 1 is in manual', 'Loop 2 is held in manual by the computer']);
  await send('C65', 0);
  await bench.wait(15_000);
  expect(bench.notices()).toHaveLength(1);
});

test('an upload only reads, takes the configuration, and never touches the password', async () => {
  const { bench, requests, writes } = await online({ numbering: 'Modbus', swapFloat: true, parameters, configuration });
  const { controller, unknown } = await bench.finish(bench.link.upload('ac'));
  expect(controller).toMatchObject({ numbering: 'Modbus', swapFloat: true, parameters });
  expect(controller.configuration.netlist).toEqual(configuration.netlist);
  expect(controller.configuration.reals.join(' ')).toContain(configuration.reals.join(' '));
  expect([unknown, writes()]).toEqual([{}, []]);
  expect(
    requests.filter((request) => wordAt(request, 2) <= 152 && wordAt(request, 2) + wordAt(request, 4) > 150),
  ).toEqual([]);
});

test('a download and a clone write settings, and replay no command', async () => {
  const first = await online({ parameters, configuration });
  for (const command of ['R35', 'R297', 'R415', 'R617', 'C65', 'C77']) first.unit.set(command, 1);
  await first.bench.finish(first.bench.link.backUp('ac'));
  const { bench, unit, unlock, writes } = await online({ configuration });
  await bench.finish(bench.link.prepareDownload('ac', { from: 'backup', text: first.bench.backups[0].text }));
  await unlock();
  expect((await bench.finish(bench.link.download('ac'))).problem).toBeUndefined();
  expect(writes()).toEqual(['10 01 11 00 02 04 41 44 CC CD', '06 01 13 00 F0']);
  expect(unit.read('R273')).toBe(12.3);
});

test('settings are not cloned to a unit with another netlist, from the project or from a backup', async () => {
  const first = await online({ parameters, configuration });
  await first.bench.finish(first.bench.link.backUp('ac'));
  const { bench, unlock, writes } = await online({ configuration: other }, { parameters, configuration });
  await unlock();
  for (const source of [{ from: 'project' }, { from: 'backup', text: first.bench.backups[0].text }]) {
    const { refusals } = await bench.finish(bench.link.prepareDownload('ac', source));
    expect(refusals.join()).toMatch('These settings belong to another netlist');
    await expect(bench.finish(bench.link.download('ac'))).rejects.toThrow('another');
  }
  expect(writes()).toEqual([]);
});

test('a project with no netlist is written only row by row to a unit that has one', async () => {
  const { bench, unit, unlock } = await online({ configuration }, { parameters });
  await unlock();
  const { refusals } = await bench.finish(bench.link.prepareDownload('ac', { from: 'project' }));
  expect(refusals.join()).toMatch('These settings have no netlist');
  await bench.finish(bench.link.prepareDownload('ac', { from: 'project', only: ['R273'] }));
  await bench.finish(bench.link.download('ac'));
  expect([unit.read('R273'), unit.read('R275')]).toEqual([12.3, 120]);
});

test('where neither side has a netlist, the preview says that nothing was compared', async () => {
  const { bench } = await online({}, { parameters });
  const { refusals, steps } = await bench.finish(bench.link.prepareDownload('ac', { from: 'project' }));
  expect([refusals, steps[0]]).toEqual([[], expect.stringContaining('gives no netlist')]);
});

test('an .mba name is read and written only in a unit with its netlist', async () => {
  const same = await online({ configuration }, { configuration, mba });
  expect(await same.bench.read('ac/R40984')).toMatchObject([{ value: 20_000, quality: 'good' }]);
  await same.unlock();
  await same.send('R36871', 2);
  expect(same.writes()).toEqual(['10 90 07 00 01 02 00 02']);

  const changed = await online({ configuration: other }, { configuration, mba });
  expect(await changed.bench.read('ac/R40984')).toMatchObject([
    { quality: 'bad', problem: expect.stringContaining('netlist') },
  ]);
  await changed.unlock();
  await expect(changed.send('R36871', 2)).rejects.toThrow('netlist');
});

test('names stop giving values when another netlist is loaded during the connection', async () => {
  const { bench, unit } = await online({ configuration }, { configuration, mba });
  await bench.read('ac/R40984');
  await bench.wait(2000);
  for (const request of ['06 028B 0000', '10 6000 0002 04 0009 FFFF', '06 028B 0001']) unit.ask(request);
  await bench.wait(40_000);
  expect(bench.samples['ac/R40984'].problem).toMatch('netlist is not the one');
});
