import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatClock, parseLocalTime } from '../../core/time';
import { readLog } from '../../logs/csv/read';
import { all, inPieces } from '../../logs/testing/logs';
import { projectOf } from '../../sim/testing/sites';
import { KeptReplay } from './kept';
import { example } from './testing/logging';

const TUESDAY = (time: string) => parseLocalTime(`2026-01-06T${time}`);

function exampleReplayed(...edit: string[]) {
  return replayed(example('air-handler', ...edit), readFileSync('examples/air-handler.simulated-log.csv', 'utf8'));
}

async function replayed(project, text: string) {
  const log = await readLog(inPieces(text), project);
  const blocks = await all(log.blocks());
  const kept = new KeptReplay(project, {
    addresses: log.addresses,
    async *blocks() {
      yield* blocks;
    },
    blockAt: async (index) => blocks[index],
  });
  return { kept, result: await kept.run(1, () => {}) };
}

const links = (reason) => [reason, ...reason.causes.flatMap(links)];

test('the example log has the two faults that the manual names, and "Why?" leads to each', async () => {
  const { kept, result } = await exampleReplayed();
  const [late, ...others] = result.disagreements;
  expect([formatClock(late.clock), late.address, others]).toEqual(['Mon 5 Jan 19:30:00', 'ahu/OUT-00.value', []]);
  const evening = await kept.why('ahu/OUT-00.value', late.from + 60_000);
  expect(evening.verdict).toBe('differs');
  expect(links(evening.reason).map(({ name }) => name)).toContain('Occupied');

  const morning = await kept.why('ahu/OUT-00.value', TUESDAY('07:20'));
  expect(morning.verdict).toBe('agrees');
  const lockout = links(morning.reason).find(({ name }) => name === 'Freeze lockout');
  expect(formatClock(lockout.changedAt)).toBe('Tue 6 Jan 03:12:30');
  const night = await kept.why(lockout.address, lockout.changedAt);
  expect(night.verdict).toBe('not logged');
  const stat = links(night.reason).find(({ name }) => name === 'Freeze stat');
  expect(stat).toMatchObject({ sample: { forced: false }, causes: [{ note: 'From the log' }] });

  const { times, values } = await kept.history('ahu/OUT-02.value', { from: result.from, to: result.to }, 100);
  expect([...values]).toEqual([0, 1, 0, 0]);
  expect(formatClock(times[1])).toBe('Tue 6 Jan 03:12:30');
});

test('with the schedule as the unit has it, they agree', async () => {
  const { result } = await exampleReplayed('"mondayOff":"19:30"', '"mondayOff":"22:30"');
  expect(result.count).toBe(0);
  for (const { agreed, logged } of result.scores) expect(agreed / logged).toBeGreaterThan(0.9);
});

test('the simulated trace has the gaps of the log, also where it is simulated again for detail', async () => {
  const contact = { type: 'Normally open', enabled: true, scanInterval: 1 };
  const objects = { INP: { 0: contact }, LOG: { 0: { enabled: true, type: 'A or B', inputA: 'INP-00-00-WD_VAL' } } };
  const project = projectOf({ controllers: [{ id: 'u', model: 'ASIC/2-7540', allocation: { LOG: 1 }, objects }] });
  const at = (row: number) => TUESDAY('00:00') + row * 2000;
  // So many changes that the oldest are thinned.
  const rows = Array.from({ length: 12_000 }, (_, row) => {
    const on = row >= 1000 && row < 1024 ? '' : (row >> 1) & 1;
    return `${new Date(at(row)).toISOString().slice(0, 19)}+00:00,${on},${on}\n`;
  });
  const { kept, result } = await replayed(project, `time,u/INP-00.value,u/LOG-00\n${rows.join('')}`);
  const valuesAt = async (from: number, to: number, probes: number[]) => {
    const { times, values } = await kept.history(result.scores[0].address, { from: at(from), to: at(to) }, 100_000);
    return probes.map((row) => Number.isNaN(values[times.findLastIndex((time) => time <= at(row))]));
  };
  expect(await valuesAt(0, 11_999, [900, 1010, 1100])).toEqual([false, true, false]);
  expect(await valuesAt(950, 1100, [999, 1000, 1023, 1024])).toEqual([false, true, true, false]);
  expect(await valuesAt(1023.5, 1100, [1023.5, 1024])).toEqual([true, false]);
});
