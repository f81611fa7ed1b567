import { expect, test } from 'vitest';
import { HOUR, MINUTE, parseLocalTime, SECOND } from '../../core/time';
import { station } from '../../devices/ionet/testing/sources';
import { blocksOf } from '../../logs/block-builder';
import { logOf, START } from '../../logs/testing/logs';
import { projectOf } from '../../sim/testing/sites';
import { replay } from './replay';
import { example, logUnit, steadily } from './testing/logging';
import { summaryOf } from './words';

/** Each trace has a character for each second: an input is `N` or `S`, an output 0 or 1, and a space has no value. */
async function replayed(equations: string[], traces: Record<string, string>) {
  const cell = (character: string) => (character === ' ' ? undefined : /\d/.test(character) ? +character : character);
  const rows = [...Object.values(traces)[0]].map((_, at) => [
    at,
    ...Object.values(traces).map((each) => cell(each[at])),
  ]);
  const addresses = Object.keys(traces).map((point) => `c0/${point}`);
  const result = await replay(projectOf({ controllers: [station(0, ...equations)] }), logOf(addresses, rows));
  const found = result.disagreements.map(({ address, from, logged }) => [address, (from - START) / SECOND, logged]);
  return { ...result, found };
}

const held = (...runs: [string, number][]) => runs.map(([state, seconds]) => state.repeat(seconds)).join('');
const LATCH = ['O1 = I0/1S OR O1N AND NOT I0/2S'];

test.each([
  [19, []],
  [21, []],
  [12, [['c0/O1', 42, 1]]],
  [30, [['c0/O1', 50, 0]]],
])('a delay of 20 s that the unit does in %i s', async (seconds, expected) => {
  const traces = { I1: held(['N', 30], ['S', 50]), O1: held(['0', 30 + seconds], ['1', 50 - seconds]) };
  const { found } = await replayed(['T1[20,0] = I0/1S', 'O1 = T1'], traces);
  expect(found.map(([address, , logged]) => [address, logged])).toEqual(expected.map(([at, , value]) => [at, value]));
  for (const [, second] of expected) expect(Math.abs(found[0][1] - second)).toBeLessThanOrEqual(1);
});

test('a latch may begin set, but once it was seen to be, it must stay so', async () => {
  const inputs = { I1: held(['N', 60]), I2: held(['N', 60]) };
  const kept = await replayed(LATCH, { ...inputs, O1: held(['1', 60]) });
  expect(kept.found).toEqual([]);
  expect(kept.scores[0].agreed).toBeGreaterThan(40 * SECOND);
  expect((await replayed(LATCH, { ...inputs, O1: held(['1', 40], ['0', 20]) })).found).toEqual([['c0/O1', 40, 0]]);
});

test('a gap may hide what set a latch', async () => {
  const input = held(['N', 30], [' ', 5], ['N', 30]);
  const { found } = await replayed(LATCH, { I1: input, I2: input, O1: held(['0', 30], [' ', 5], ['1', 30]) });
  expect(found).toEqual([]);
});

test.each(['0', '1'])('of two inputs that change within one interval, either may be the first: %s', async (state) => {
  const input = held(['N', 20], ['S', 10], ['N', 30]);
  const { found } = await replayed(LATCH, { I1: input, I2: input, O1: held(['0', 20], ['1', 10], [state, 30]) });
  expect(found).toEqual([]);
});

test('one odd sample is no disagreement, and three are', async () => {
  const odd = (count) =>
    replayed(['O1 = I0/1S'], { I1: held(['N', 40]), O1: held(['0', 20], ['1', count], ['0', 20 - count]) });
  expect((await odd(1)).found).toEqual([]);
  expect((await odd(3)).disagreements).toMatchObject([{ from: START + 20 * SECOND, to: START + 23 * SECOND }]);
});

test('with an input missing, a point is judged only while the others decide it', async () => {
  const both = ['O1 = I0/1S AND I0/2S'];
  const blind = await replayed(both, { I1: held(['S', 40]), O1: held(['1', 20], ['0', 20]) });
  expect(blind.scores).toMatchObject([{ agreed: 0, differed: 0, missing: ['c0/I2'] }]);
  expect(summaryOf(blind)).toBe('0 disagreements, but nothing could be judged');
  const decided = await replayed(both, { I1: held(['N', 40]), O1: held(['0', 20], ['1', 20]) });
  expect(decided.found).toEqual([['c0/O1', 20, 1]]);
});

test('a value that an input cannot have counts as a gap, and is reported', async () => {
  const log = logOf(
    ['ahu/IN-01', 'ahu/INP-00.value'],
    Array.from({ length: 20 }, (_, at) => [at, 5000, 70]),
  );
  expect(await replay(example('air-handler'), log)).toMatchObject({ count: 0, refused: [{ address: 'ahu/IN-01' }] });
});

const AIR_HANDLER = [...[1, 2, 3, 4, 5, 6].map((n) => `ahu/IN-0${n}`), 'ahu/BO-01', 'ahu/BO-03'];

test('an analog point has a tolerance', async () => {
  const addresses = [...AIR_HANDLER, 'ahu/INP-01.value'];
  const log = logUnit(example('air-handler'), START, addresses, steadily(9, { to: MINUTE, every: SECOND }));
  for (const { values } of log.rows) values[8] += 1.5;
  expect((await replay(example('air-handler'), log)).disagreements).toMatchObject([{ address: 'ahu/INP-01.value' }]);
  expect((await replay(example('air-handler'), log, { tolerance: 3 })).count).toBe(0);
});

test('a loop that was already running, toward another setpoint, drifts out of its tolerance', async () => {
  const polling = steadily(9, { from: 20 * MINUTE, to: HOUR, every: 10 * SECOND });
  const logWith = (...edit) =>
    logUnit(example('air-handler', ...edit), START + 2 * HOUR, [...AIR_HANDLER, 'ahu/AO-01'], polling);
  const same = await replay(example('air-handler'), logWith());
  expect([same.count, same.scores[2].agreed > 30 * MINUTE]).toEqual([0, true]);
  const other = await replay(example('air-handler'), logWith('"occupiedSetpoint":5800', '"occupiedSetpoint":6200'));
  expect(other.disagreements).toMatchObject([{ address: 'ahu/AO-01' }]);
});

test('schedules go by the logged local time, also across a change of the clocks', async () => {
  const project = example('air-handler', '"mondayOn":"07:00"', '"mondayOn":"02:30"');
  const one = parseLocalTime('2026-03-30T01:50:00');
  // At 02:00 the clocks go to 03:00, which is within the schedule.
  const rows = (fan: number) =>
    Array.from({ length: 120 }, (_, at) => {
      const isSummer = at >= 60;
      const values = [isSummer ? 0 : 1023, 1023, 1023, isSummer ? fan : 0, 0];
      return { clock: one + at * 10 * SECOND + (isSummer ? HOUR : 0), offset: isSummer ? 120 : 60, values };
    });
  const addresses = AIR_HANDLER.slice(3);
  const replayOf = (fan) => replay(project, { addresses, blocks: () => blocksOf(5, rows(fan)) });
  expect((await replayOf(1)).count).toBe(0);
  const [first] = (await replayOf(0)).disagreements;
  expect(new Date(first.clock).toISOString()).toMatch(/T03:0[0-2]/);
});
