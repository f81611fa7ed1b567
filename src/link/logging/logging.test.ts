import 'fake-indexeddb/auto';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { modbus } from '../../devices/modbus/family';
import { rowsOf } from '../../logs/log';
import { createLog, describeLog } from '../../logs/store/log-store';
import { notePoints } from '../../logs/store/logged-points';
import { roomLeft } from '../../logs/store/room';
import { StoredLog } from '../../logs/store/stored-log';
import { all } from '../../logs/testing/logs';
import { blankProject } from '../../project/project';
import { startBench, TEST_PROJECT, type Bench } from '../testing/bench';
import { IN_UNIT, meter, simulated, writesOn } from '../testing/meter';
import type { SampledRow } from './sampler';

const projectOf = (controllers) => ({ ...blankProject('Test'), ...TEST_PROJECT, controllers });

/** Its `kw` rises with each request, so that no two readings are alike. */
function counting(inUnit = {}) {
  let kw = 0;
  return (request) => simulated(meter({ ...IN_UNIT, ...inUnit, kw: ++kw })).answer(request);
}

async function online(controllers = [meter()], device = counting()) {
  const bench = await startBench({ families: [modbus as never], controllers, device });
  for (const { id } of controllers) await bench.online(id);
  return bench;
}

function sampling(bench: Bench, controllers, addresses, every = 1000) {
  const rows: SampledRow[] = [];
  const { points } = notePoints(projectOf(controllers), addresses);
  void bench.link.sampler({ points, every, ways: [] }).run((row) => rows.push(row));
  const steps = () => rows.slice(1).map(({ stamp }, at) => stamp.clock - rows[at]!.stamp.clock);
  return { rows, steps, column: (at: number) => rows.map(({ values }) => values[at]) };
}

afterEach(() => void vi.unstubAllGlobals());

describe('sampling', () => {
  test('keeps the rate, in engineering units, with a new reading in every row', async () => {
    const bench = await online();
    const { rows, steps, column } = sampling(bench, [meter()], ['meter/kw', 'meter/low']);
    await bench.until(() => rows.length === 10);
    expect([new Set(steps()), new Set(column(0)).size, new Set(column(1))]).toEqual([
      new Set([1000]),
      10,
      new Set([207]),
    ]);
    expect([rows.at(-1)!.slowedTo, rows.at(-1)!.problems, writesOn(bench)]).toEqual([undefined, {}, []]);
  });

  test('slows down and says so where the line cannot keep it, and repeats nothing', async () => {
    const bench = await online();
    const { rows, column } = sampling(bench, [meter()], ['meter/kw', 'meter/delay'], 10);
    await bench.until(() => rows.length === 20);
    expect([new Set(column(0)).size, new Set(column(1))]).toEqual([20, new Set([5])]);
    expect(rows.at(-1)!.slowedTo).toBeGreaterThan(20);
  });

  test('leaves cells empty while the cable is out, and goes on by itself', async () => {
    const bench = await online();
    const { rows, column } = sampling(bench, [meter()], ['meter/low']);
    await bench.wait(2500);
    bench.port.unplug();
    await bench.wait(5000);
    expect(rows.at(-1)!.problems).toEqual({ meter: 'The adapter was unplugged' });
    bench.port.plug();
    await bench.wait(6000);
    expect(
      column(0)
        .map((value) => (value ? 'v' : '-'))
        .join(''),
    ).toMatch(/^v{3}-{5,8}v{3,}$/);
  });

  test('is not starved by a dead unit on the same line, and finds it when it is back', async () => {
    const controllers = [meter(), meter({}, { id: 'dead', link: { unit: 2 } })];
    const [alive, second] = [counting(), simulated(meter(IN_UNIT, { link: { unit: 2 } }))];
    let isBack = false;
    const bench = await online(controllers, (request) =>
      request[0] === 1 ? alive(request) : isBack ? second.answer(request) : undefined,
    );
    const { rows, column } = sampling(bench, controllers, ['meter/kw', 'dead/kw', 'dead/delay']);
    await bench.wait(60_000);
    expect([rows.length > 45, column(0).includes(undefined), rows.at(-1)!.problems]).toEqual([
      true,
      false,
      { dead: 'No reply: check the unit’s power, address, line settings and wiring' },
    ]);
    isBack = true;
    await bench.wait(20_000);
    expect(rows.at(-1)!.values.slice(1)).toEqual([12.5, 5]);
  });

  test('does not let a register that is never answered hold up the rest', async () => {
    const answer = counting();
    const bench = await online([meter()], (request) => (request[3] === 100 ? undefined : answer(request)));
    const { rows, column } = sampling(bench, [meter()], ['meter/delay', 'meter/kw']);
    await bench.wait(60_000);
    expect(column(1).filter(Boolean).length).toBeGreaterThan(52);
    expect(rows.at(-1)!.problems).toEqual({ 'meter/delay': expect.any(String) });
  });

  test('follows a rename, and leaves out a point that is given another register', async () => {
    const bench = await online([meter({}, { uid: 'u' })]);
    const { rows } = sampling(bench, [meter({}, { uid: 'u' })], ['meter/low', 'meter/delay']);
    const edited = meter({}, { id: 'main', uid: 'u' });
    Object.assign(edited.points[2]!, { name: 'under' });
    Object.assign(edited.points[4]!, { address: 11 });
    bench.load([edited]);
    await bench.wait(2500);
    expect(rows.at(-1)).toMatchObject({ values: [207, undefined], problems: { 'meter/delay': expect.any(String) } });
  });
});

describe('a stored log', () => {
  async function started() {
    const bench = await online();
    const writer = await createLog(projectOf([meter()]), ['meter/low'], { name: 'Night', origin: 'unit', every: 1000 });
    await writer.release();
    await bench.link.startLogging(writer.id);
    return { bench, id: writer.id };
  }
  const stored = async (id: string) => all(rowsOf(await StoredLog.open(id)));
  /** The storage works in real time, so each step leaves it some turns. */
  async function pass(bench: Bench, milliseconds: number) {
    for (let left = milliseconds; left > 0; left -= 20) await bench.wait(20);
  }
  /** As after a crash: another link, a minute later, with no port open. */
  async function reloaded(id: string, options = {}) {
    const bench = await startBench({
      families: [modbus as never],
      controllers: [meter()],
      device: counting(),
      ...options,
    });
    await bench.wait(60_000);
    await bench.link.startLogging(id);
    await pass(bench, 8000);
    return bench;
  }

  test('has each row within five seconds, and goes on after a crash with a gap', async () => {
    const { bench, id } = await started();
    await pass(bench, 10_000);
    const before = await stored(id);
    expect(bench.clock.localTime() - before.at(-1)!.clock).toBeLessThan(4000);
    const after = await reloaded(id);
    await after.link.stopLogging();
    const rows = await stored(id);
    expect(rows.map(({ values }) => (values[0] ? 'v' : '-')).join('')).toMatch(
      new RegExp(`^v{${before.length}}-v{5,}$`),
    );
    expect(rows[before.length]!.time - before.at(-1)!.time).toBe(1000);
    expect([(await describeLog(id)).ways, writesOn(after), after.messages]).toEqual([undefined, [], []]);
  });

  test.each([
    ['a different device answers', { device: counting({ serial: 1 }) }, /different device/],
    ['there are now two such adapters', { twins: true }, /not known for certain/],
    ['the controller has another address now', { controllers: [meter({}, { link: { unit: 2 } })] }, /not known/],
  ])('takes no value after a crash if %s', async (_, options, problem) => {
    const { bench, id } = await started();
    await pass(bench, 5000);
    const { length } = await stored(id);
    const after = await reloaded(id, options);
    expect(after.link.state().logging!.problems.meter).toMatch(problem);
    expect(new Set((await stored(id)).slice(length).map(({ values }) => values[0]))).toEqual(new Set([undefined]));
  });

  test('is not added to from another project', async () => {
    const { bench, id } = await started();
    bench.load([meter()], { name: 'Test', uid: 'another' });
    await expect(bench.link.stopLogging().then(() => bench.link.startLogging(id))).rejects.toThrow('another project');
  });

  test('stops with a warning before the storage is full', async () => {
    const { bench, id } = await started();
    vi.stubGlobal('navigator', { storage: { estimate: async () => ({ quota: 1e9, usage: 0.99e9 }) } });
    await bench.until(() => bench.messages.length > 0);
    expect([bench.messages, bench.link.state().logging]).toEqual([
      [expect.stringMatching(/stopped.*almost full/)],
      undefined,
    ]);
    expect((await stored(id)).length).toBeGreaterThan(1);
  });

  test('in a browser that tells only by refusing a write, it gives up its reserve for the last rows', async () => {
    const files = new Set();
    const folder = {
      getFileHandle: async (name) => ({
        getFile: async () => ({ size: 0 }),
        createWritable: async () => ({ write: async () => {}, close: async () => files.add(name) }),
      }),
      removeEntry: async (name) => files.delete(name),
    };
    const estimate = async () => ({ quota: 187_443 + 10 * 2 ** 30, usage: 187_443 });
    vi.stubGlobal('navigator', { storage: { estimate, getDirectory: async () => folder } });
    expect((await roomLeft()).isNominal).toBe(true);
    const { bench, id } = await started();
    await pass(bench, 5000);
    const { length } = await stored(id);
    expect(files.size).toBe(1);

    const { transaction } = IDBDatabase.prototype;
    const refusing = vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementation(function (stores, mode) {
      if (mode === 'readwrite' && files.size > 0) throw new DOMException('', 'QuotaExceededError');
      return transaction.call(this, stores, mode);
    });
    await bench.until(() => bench.messages.length > 0);
    refusing.mockRestore();
    expect([bench.messages, (await describeLog(id)).ways]).toEqual([[expect.stringMatching(/almost full/)], undefined]);
    expect((await stored(id)).length).toBeGreaterThan(length);
  });
});
