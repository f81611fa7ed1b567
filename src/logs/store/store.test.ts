import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rowIn, rowsOf } from '../log';
import { all, logOf, PLANT_ROOM, START } from '../testing/logs';
import { database, STORES } from './database';
import { addLog, createLog, deleteLog, isLogOf, listLogs } from './log-store';
import { LogWriter } from './log-writer';
import { pack, unpack } from './packing';
import { StoredLog, type Selection } from './stored-log';

const FILE = { name: 'Night', origin: 'file' } as const;
const rowsIn = async (log: StoredLog, selection: Selection) =>
  (await all(log.blocks(selection))).flatMap((block) => Array.from(block.times, (_, row) => rowIn(block, row)));

describe('packing', () => {
  it('gives back every number exactly', () => {
    const number = fc.oneof(
      fc.double(),
      fc.float(),
      fc.maxSafeInteger(),
      fc.constant(NaN),
      fc.tuple(fc.integer(), fc.nat(9)).map(([count, decimals]) => count / 10 ** decimals),
    );
    const runs = fc.array(fc.tuple(number, fc.integer({ min: 1, max: 20 })), { maxLength: 30 });
    const holds = fc.property(runs, (given) => {
      const numbers = new Float64Array(given.flatMap(([value, count]) => Array<number>(count).fill(value + 0)));
      expect(unpack(pack([{ numbers: numbers.toReversed() }, { numbers }]), 1).numbers).toEqual(numbers);
    });
    fc.assert(holds, { seed: 17, numRuns: 300 });
  });

  it('takes a byte for a temperature that wanders', () => {
    const numbers = Float64Array.from({ length: 1000 }, (_, row) => (215 + ((row * 7) % 11)) / 10);
    expect(pack([{ numbers }]).bytes.length).toBeLessThan(1010);
  });
});

describe('a stored log', () => {
  const addresses = Array.from({ length: 18 }, (_, column) => `meter/p${column}`);
  const valueAt = (row: number, column: number) =>
    column === 1 ? (row < 700 ? 'A' : 'N') : row === 1500 ? 99 : row === 1700 ? undefined : (row % 10) / 10 + column;
  const given = logOf(
    addresses,
    Array.from({ length: 2100 }, (_, row) => [row, ...addresses.map((_, column) => valueAt(row, column))]),
  );
  const stored = addLog(PLANT_ROOM, given, FILE).then((id) => StoredLog.open(id, PLANT_ROOM));

  it('reads back as it was given', async () => {
    expect(JSON.stringify(await all(rowsOf(await stored)))).toBe(JSON.stringify(await all(rowsOf(given))));
    expect((await stored).info).toMatchObject({ rows: 2100, first: START, end: { time: START + 2_099_000 } });
  });

  it('is read by time and by column', async () => {
    const rows = await rowsIn(await stored, { from: START + 1_030_500, to: START + 1_040_000, columns: [17, 1] });
    expect([rows.length, rows[0]!.time, rows[0]!.values]).toEqual([1024, START + 1_024_000, [17.4, 'N']]);
    expect((await (await stored).rowAt(START + 1_500_999))?.values[0]).toBe(99);
    expect(await (await stored).rowAt(START - 1)).toBeUndefined();
  });

  it('keeps a peak and a gap of one row in its outline', async () => {
    const rows = await rowsIn(await stored, { detail: 'outline', columns: [0] });
    const secondsWith = (value?: number) =>
      rows.filter((row) => row.values[0] === value).map((row) => row.time - START);
    expect(rows.length).toBeLessThan(140);
    expect(secondsWith(99)).toEqual([expect.closeTo(1_500_000, -5)]);
    expect(secondsWith(undefined)).toEqual([expect.closeTo(1_700_000, -5)]);
  });

  it('is its own project’s', async () => {
    const { info } = await stored;
    expect(isLogOf(info, { ...PLANT_ROOM, name: 'Renamed' })).toBe(true);
    expect(isLogOf(info, { ...PLANT_ROOM, uid: 'a namesake' })).toBe(false);
  });
});

describe('writing', () => {
  it('keeps what was flushed when the writer dies, and goes on from there', async () => {
    const stamp = (second: number, offset = 60) => ({ clock: START + second * 1000 + (offset - 60) * 60_000, offset });
    const first = await createLog(PLANT_ROOM, ['meter/flow'], { name: 'Night', origin: 'unit' });
    for (let second = 0; second < 1100; second++) {
      first.addRow(stamp(second, second < 1050 ? 60 : 120), [second]);
      if (second % 100 === 80) await first.flush();
    }
    await first.release();
    const second = await LogWriter.open(first.id);
    second.pause(1000);
    second.addRow(stamp(5000, 120), [7]);
    await second.flush();
    const log = await StoredLog.open(first.id);
    const rows = (await all(rowsOf(log))).map(({ time, values }) => [(time - START) / 1000, ...values]);
    expect(rows).toEqual([...Array.from({ length: 1081 }, (_, at) => [at, at]), [1081, undefined], [5000, 7]]);
    expect(log.info).toMatchObject({ rows: 1083, end: { shift: 3_600_000, offset: 120 } });
  });

  it('leaves nothing of a log that failed or was deleted', async () => {
    const stored = await database();
    const counts = () => Promise.all(STORES.map((store) => stored.count(store)));
    const before = await counts();
    const good = logOf(['meter/flow'], [[0, 1]]);
    async function* blocks() {
      yield* good.blocks();
      throw new Error('Bad row');
    }
    await expect(addLog(PLANT_ROOM, { ...good, blocks }, FILE)).rejects.toThrow('Bad row');
    const id = await addLog(PLANT_ROOM, good, FILE);
    expect((await listLogs()).find((log) => log.id === id)).toMatchObject({ name: 'Night', rows: 1 });
    await deleteLog(id);
    expect(await counts()).toEqual(before);
  });
});
