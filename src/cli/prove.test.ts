import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { station } from '../devices/ionet/testing/sources';
import { prove } from './prove';
import { test as runTests } from './test';
import { projectFile, ran } from './testing/commands';

const folder = mkdtempSync(join(tmpdir(), 'fieldbench-prove-'));
afterAll(() => rmSync(folder, { recursive: true }));

const controllers = [station(0, 'O1 = I0/1S AND NOT I0/2S')];
const starts = { name: 'it starts', when: { 'c0/I1': 'S' }, expect: { 'c0/O1': true }, within: '5s' };
const stops = { name: 'it stops', when: { 'c0/I2': 'S' }, expect: { 'c0/O1': false }, within: '5s' };

test('it prints a line for each rule, and writes a failing scenario for each broken one', async () => {
  const output = join(folder, 'out.fieldbench.json');
  const { exit, out } = await ran(() =>
    prove(projectFile(folder, controllers, { rules: [stops, starts] }), { output }),
  );
  expect([exit, ...out.split('\n')]).toEqual([
    1,
    'holds it stops',
    expect.stringMatching(/^BROKEN it starts: .*Input 2/),
  ]);
  const tested = await ran(() => runTests([output]));
  expect([tested.exit, ...tested.out.split('\n')]).toEqual([
    1,
    expect.stringMatching(/^FAILED it starts: /),
    '0 passed, 1 failed',
  ]);
});

test('it exits with 0 when all hold, and says what it has assumed', async () => {
  const { exit, out, error } = await ran(() => prove(projectFile(folder, controllers, { rules: [stops] }), {}));
  expect([exit, out]).toEqual([0, 'holds it stops']);
  expect(error).toMatch(/not of the site[^]*2 s or more/);
});
