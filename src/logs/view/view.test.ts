import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pagesOfFile } from '../csv/pages';
import { rowLine } from '../csv/write';
import { rowsOf } from '../log';
import { openSeekable, readReference } from '../reference';
import { addLog } from '../store/log-store';
import { all, logOf, PLANT_ROOM, readText, START } from '../testing/logs';
import { IndexedLog } from './indexed';
import { clockIn, timeIn } from './outline';
import { excerptOf, rowAt, timeBeside } from './rows';
import { seriesOf } from './series';

const HEADING = 'time,meter/flow,meter/pump\n';
const at = (seconds) => START + seconds * 1000;
const valueAt = ({ times, values }, time) => values[times.findLastIndex((each) => each <= time)] ?? NaN;

async function indexed(text, pageLines?, budget?) {
  const log = new IndexedLog(await pagesOfFile(new Blob([text]), PLANT_ROOM, pageLines), [], budget);
  while (log.outline()?.done !== 1) await log.readOn();
  return log;
}

/** Mostly a row a second, with pauses, missing values and a clock that is set back. */
const files = fc
  .array(
    fc.record({
      step: fc.oneof({ weight: 12, arbitrary: fc.constant(1) }, fc.constantFrom(2, 40, 900, -30)),
      flow: fc.option(fc.integer({ min: -5, max: 5 }), { nil: undefined }),
    }),
    { minLength: 1, maxLength: 120, size: 'max' },
  )
  .map((rows) => {
    let clock = START;
    const lines = rows.map(({ step, flow }, row) => {
      clock += 1000 * (step < 0 && row % 2 ? 1 : step);
      return `${rowLine({ clock, offset: 60 }, [flow, row % 2])}\n`;
    });
    return HEADING + lines.join('');
  });

test('any moment of a file is found as reading it through gives it, though few blocks are kept', async () => {
  await fc.assert(
    fc.asyncProperty(files, fc.integer({ min: 9, max: 40 }), async (text, pageLines) => {
      const log = await indexed(text, pageLines, { overview: 16, kept: 1 });
      const whole = await pagesOfFile(new Blob([text]), PLANT_ROOM, pageLines);
      const blocks = (await all(whole.pages())).map(({ block }) => block);
      const rows = await all(rowsOf({ addresses: [], blocks: () => blocks }));
      const valued = (list) => list.filter(({ values }) => values[1] !== undefined);
      expect(valued(rows)).toEqual(valued((await readText(text)).rows));
      for (const [index, row] of rows.entries()) {
        expect(await rowAt(log, (rows[index + 1]?.time ?? row.time + 1) - 1)).toEqual(row);
        expect(await timeBeside(log, row.time, -1)).toBe(rows[index - 1]?.time);
      }
      expect([await rowAt(log, rows[0].time - 1), await rowAt(log, rows.at(-1).time + 1)]).toEqual([
        undefined,
        undefined,
      ]);
    }),
    { seed: 1, numRuns: 12 },
  );
});

test('a chart is exact, or else keeps every peak and breaks at every gap', async () => {
  const budgets = fc.constantFrom(undefined, { overview: 64, kept: 1 });
  await fc.assert(
    fc.asyncProperty(files, budgets, fc.constantFrom(16, 1000), fc.nat(), async (text, budget, limit, skip) => {
      const log = await indexed(text, 20, budget);
      const rows = await all(rowsOf({ addresses: [], blocks: () => excerptOf(log, log.outline(), [0]) }));
      const shown = rows.slice(skip % rows.length);
      const [series] = await seriesOf(log, [], [0], { from: shown[0].time, to: shown.at(-1).time }, limit);
      expect(series.values.at(-1)).toBeNaN();
      // A thinned value may be off by one stretch, of which there are at least a half of those asked for.
      const slack = series.thinnedBefore ? (log.outline().to - log.outline().from + 1000) / 4 : 0;
      for (const { time, values } of shown) {
        const near = [
          valueAt(series, time - slack),
          ...series.values.filter((_, i) => Math.abs(series.times[i] - time) <= slack),
        ];
        if (values[0] === undefined) expect(near).toContainEqual(NaN);
        else expect(near.some((low) => low <= values[0]) && near.some((high) => high >= values[0])).toBe(true);
      }
    }),
    { seed: 2, numRuns: 40 },
  );
});

test('a stored log is drawn from its overview with its one peak and its gap, and exactly when zoomed', async () => {
  const rows = Array.from({ length: 40_000 }, (_, second) => [second, second === 777 ? 99 : 20]);
  rows.splice(20_000, 3600, [20_000, undefined]);
  const id = await addLog(PLANT_ROOM, logOf(['meter/flow'], rows), { name: 'Night', origin: 'file' });
  const { log, formats } = await openSeekable({ kind: 'stored', id }, PLANT_ROOM);
  const [whole] = await seriesOf(log, formats, [0], log.outline(), 1000);
  expect([whole.thinnedBefore, whole.values.includes(99), whole.times.length < 1100]).toEqual([Infinity, true, true]);
  expect([19_000, 20_500, 23_400, 24_000].map((second) => valueAt(whole, at(second)))).toEqual([20, NaN, NaN, 20]);
  const [close] = await seriesOf(log, formats, [0], { from: at(770), to: at(790) }, 1000);
  expect([[...close.times].map((time) => time - START), [...close.values]]).toEqual([
    [770_000, 777_000, 778_000, 790_001],
    [20, 99, 20, NaN],
  ]);
  expect((await rowAt(log, at(21_000))).values).toEqual([undefined]);
});

test('both of the hours that a clock shows twice can be reached', async () => {
  const times = ['02:15:00+02:00', '02:45:00+02:00', '02:15:00+01:00', '02:45:00+01:00'];
  const log = await indexed(HEADING + times.map((time, row) => `2025-10-26T${time},${row},0\n`).join(''));
  const outline = log.outline();
  const clock = Date.UTC(2025, 9, 26, 2, 20);
  const moments = [outline.from, outline.to].map((near) => timeIn(outline, clock, near));
  expect(moments.map((time) => clockIn(outline, time))).toEqual([clock, clock]);
  expect(await Promise.all(moments.map(async (time) => (await rowAt(log, time)).values[0]))).toEqual([0, 2]);
});

test('a worker reads only the columns that are points, under their addresses of now', async () => {
  const file = new Blob([`${HEADING}2026-01-05T06:00:00Z,1.5,1\n`]);
  const addresses = [undefined, 'renamed/pump'];
  const log = await readReference({ origin: { kind: 'file', file }, project: PLANT_ROOM, addresses });
  expect([log.addresses, (await all(rowsOf(log)))[0].values]).toEqual([['renamed/pump'], [1]]);
});
