import { expect, test } from 'vitest';
import { S19 } from '../testing/samples';
import { online } from '../testing/units';

const file = { name: 'oven.s19', lines: S19 };
const [BEGIN, END] = ['06 02 8B 00 00', '06 02 8B 00 01'];
/** Three writes that were taken, and the tries of the fourth until the user stops. */
const CUT = 3 + 30;

test('after a backup, the records go between the two writes to 651, with no polling and no Cancel', async () => {
  const { bench, unit, line, requests, run, unlock, writes } = await online();
  await bench.read('ac/R1');
  await unlock();
  const meanwhile = [];
  line.answers = ([, code]) => {
    if (code > 4) meanwhile.push([bench.backups.length, bench.notices().length, bench.unit('ac').job.cancellable]);
    return true;
  };
  await run('downloadS19', file);
  expect([writes()[0], writes().length, writes().at(-1)]).toEqual([BEGIN, 14, END]);
  expect(meanwhile).toEqual(Array(14).fill([1, 1, false]));
  const codes = requests.map(([, code]) => code);
  expect(codes.slice(codes.indexOf(6), codes.lastIndexOf(6))).not.toContain(3);
  expect(['R40988', 'R36871', 'R24576'].map(unit.read)).toEqual([5.297, 1, 9]);
  expect(bench.notices()).toEqual([]);
});

test('a fault in the last record keeps the first from being sent', async () => {
  const { run, unlock, writes } = await online();
  await unlock();
  await expect(run('downloadS19', { ...file, lines: S19.with(13, 'SB050000FFFF00') })).rejects.toThrow(
    'oven.s19, line 14',
  );
  expect(writes()).toEqual([]);
});

test('a unit with Sw. Float on is refused, as its reals might arrive swapped', async () => {
  const { bench, run, unlock, writes } = await online({ swapFloat: true });
  await unlock();
  await expect(run('downloadS19', file)).rejects.toThrow('Sw. Float');
  expect([writes(), bench.notices()]).toEqual([[], []]);
});

test.each([0, 4, 13])('write %i is repeated until it is taken, whether it or its reply is lost', async (lost) => {
  const { bench, unit, run, unlock, writes, requests } = await online();
  await unlock();
  const mishaps = ['request', 'reply', 'request'];
  bench.port.device = (request) => {
    requests.push(request);
    const mishap = request[1] > 4 && writes().length > lost && mishaps.shift();
    const reply = mishap === 'request' ? undefined : unit.answer(request);
    return mishap ? undefined : reply;
  };
  await run('downloadS19', file);
  expect([writes().length, new Set(writes().slice(lost, lost + 4)).size]).toEqual([17, 1]);
  expect([unit.read('R40988'), unit.read('R24576'), bench.notices()]).toEqual([5.297, 9, []]);
});

test('after many tries the user is asked, and can have it go on', async () => {
  const { bench, line, run, unlock, writes } = await online();
  await unlock();
  line.answers = () => writes().length < 4 || writes().length > 40;
  bench.user = ({ choices }) => choices.find((choice) => ['Download', 'Keep trying'].includes(choice));
  await run('downloadS19', file);
  expect(bench.questions.at(-1).text).toMatch('was not taken in 30 tries: No reply');
  expect(bench.notices()).toEqual([]);
});

test('a download that is cut off blocks all else, and is finished from its first record', async () => {
  const { bench, unit, line, run, unlock, send, writes, finish } = await online({ numbering: 'Modbus' });
  await unlock();
  line.answers = () => writes().length < 4;
  await expect(run('downloadS19', file)).rejects.toThrow();
  line.answers = () => true;
  await expect(send('R275', 5)).rejects.toThrow('finish it first');
  await finish();
  expect([writes().length, unit.read('R32768'), bench.notices()]).toEqual([CUT + 14, 9, []]);
});

test.each([{ swapFloat: true }, { numbering: 'Modbus' }])(
  'a download that was cut off is not finished once the unit has %o',
  async (dialect) => {
    const { unit, line, run, unlock, writes, finish } = await online();
    await unlock();
    line.answers = () => writes().length < 4;
    await expect(run('downloadS19', file)).rejects.toThrow();
    line.answers = () => true;
    unit.setDialect(dialect);
    await expect(finish()).rejects.toThrow('This began with JBUS numbering and Sw. Float = No');
    expect(writes()).toHaveLength(CUT);
  },
);

test('a unit that answers no read in the middle of a download is still finished', async () => {
  const { bench, line, run, unlock, writes, finish } = await online();
  await unlock();
  line.answers = () => writes().length < 4;
  await expect(run('downloadS19', file)).rejects.toThrow();
  line.answers = ([, code]) => code > 4 || writes().includes(END);
  await finish();
  expect([writes().length, bench.notices()]).toEqual([CUT + 14, []]);
});
