import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { station } from '../devices/ionet/testing/sources';
import { replay } from './replay';
import { projectFile, ran } from './testing/commands';

const folder = mkdtempSync(join(tmpdir(), 'fieldbench-'));
afterAll(() => rmSync(folder, { recursive: true }));

const project = projectFile(folder, [station(0, 'O1 = I0/1S', 'O2 = I0/2S')]);

function replayed(heading: string, cells: (second: number) => string, rows = 50) {
  const file = join(folder, 'log.csv');
  const lines = Array.from({ length: rows }, (_, at) => `2026-01-05T03:00:${10 + at}-05:00,${cells(at)}\n`);
  writeFileSync(file, `${heading}\n${lines.join('')}`);
  return ran(() => replay(project, file, { tolerance: 1 }));
}

test('it prints each disagreement at its local time, and then the count', async () => {
  const { exit, out, error } = await replayed(
    'time,c0/I1,c0/O1,c0/O2,attic/fan',
    (at) => `N,${+(at >= 20 && at < 30)},0,1`,
  );
  expect(exit).toBe(1);
  expect(out).toMatch(
    /^2026-01-05 03:00:30 c0\/O1: logged On, simulated Off, for 10 s: .*\n1 disagreement in 1 of 2 points/,
  );
  expect(error).toContain('c0/I2 is missing from the log. Not judged where it matters: c0/O2');
  expect(error).toContain('attic/fan is left out');
});

test('with no disagreement it exits with 0, and says how much was judged', async () => {
  expect(await replayed('time,c0/I1,c0/O1', () => 'S,1')).toMatchObject({
    exit: 0,
    out: expect.stringMatching(
      /^0 disagreements in 1 point judged; \d\d.* % of the time was judged, and 100 % of that/,
    ),
  });
  expect((await replayed('time,c0/O1', () => '1')).out).toBe('0 disagreements, but nothing could be judged');
});

test('a log that is wrong, empty or not there is an error', async () => {
  const failure = (exit, text) => ({ exit, out: '', error: expect.stringContaining(text) });
  expect(await replayed('time,c0/O1', (at) => (at === 3 ? 'x' : '1'))).toEqual(failure(1, 'log.csv:5:2: error: c0/O1'));
  expect(await replayed('time,attic/fan', () => '1')).toEqual(failure(1, "None of the log's columns"));
  expect(await replayed('time,c0/O1', () => '1', 0)).toEqual(failure(1, 'The log has no rows'));
  expect(await ran(() => replay(project, join(folder, 'none.csv'), { tolerance: 1 }))).toEqual(
    failure(2, 'no such file'),
  );
});
