import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { sourceOf } from '../devices/ionet/testing/sources';
import { describe } from './describe';
import { projectFile, ran } from './testing/commands';

const folder = mkdtempSync(join(tmpdir(), 'fieldbench-'));
afterAll(() => rmSync(folder, { recursive: true }));

const unit = (id, fields = {}) => ({ id, model: 'IO-NET', source: sourceOf('T1[20,0] = I0/1A', 'O1 = T1'), ...fields });

async function described(file, options = {}) {
  const output = join(folder, 'sequence.md');
  expect(await ran(() => describe(file, { ...options, output }))).toMatchObject({ exit: 0 });
  return readFileSync(output, 'utf8');
}

test('it describes every controller, or the one that is named', async () => {
  const file = projectFile(folder, [unit('east'), unit('west')]);
  expect(await described(file)).toMatch(/^# Plant room: sequence of operation\n.*\n## east .*\n## west /s);
  const west = await described(file, { controller: 'west' });
  expect(west).toContain('**O1** comes on after a delay of 20 s when **I1** is in alarm.');
  expect(west).not.toContain('east');
  expect(await ran(() => describe(file, { controller: 'north' }))).toMatchObject({
    exit: 2,
    error: expect.stringContaining('has no controller "north". It has: east, west'),
  });
});

test.each(['ahu', 'oven', 'meter'])('it takes the backup of %s', async (id) => {
  expect(await described(`src/link/fixtures/${id}.fieldbench-backup.json`)).toContain(`\n## ${id} · `);
});

test('a name stays text', async () => {
  const names = { O1: '<b>Fan</b> [a](b) *1*\n# 2', I1: '`x` | y_z' };
  const text = await described(projectFile(folder, [unit('east', { names })]));
  expect(text).toContain(String.raw`**\<b\>Fan\</b\> \[a\](b) \*1\* \# 2** comes on`);
  expect(text).toContain('**\\`x\\` \\| y\\_z** is in alarm');
});

test('an output that ends in .xlsx gets the workbook', async () => {
  const output = join(folder, 'sequence.xlsx');
  await ran(() => describe('examples/air-handler.fieldbench.json', { output }));
  const workbook = strFromU8(unzipSync(readFileSync(output))['xl/workbook.xml']);
  for (const sheet of ['Points', 'Setpoints', 'Schedules', 'Delays', 'Alarms']) expect(workbook).toContain(sheet);
});
