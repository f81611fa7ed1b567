import type { Page } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectAccessible } from './accessibility';
import { expect, openProject, test } from './fixtures';
import { test as withRig } from './rig';
import { CLI } from './serve';

const LIST = `Name,Address,Type,Scale,Wert,Access
Supply,11,int16,10,°C,R
Reserved,12,,,,
Volts,two,int16,,V,R
Mode,14,T7,,,R/W
Limit,15,T7,10,kW,R/W
`;

async function importFile(page: Page, name: string, text: string) {
  await expect(page.getByRole('heading', { name: 'meter', level: 1 })).toBeVisible();
  const choosing = page.waitForEvent('filechooser');
  await page.keyboard.press('Control+k');
  await page.getByRole('dialog').getByRole('combobox').fill('Import a spreadsheet');
  await expect(page.getByRole('option', { selected: true })).toContainText('Import');
  await page.keyboard.press('Enter');
  await (await choosing).setFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
  return page.getByRole('dialog', { name: `Import ${name}` });
}

test('a register list is imported once its questions are answered, and the answers are remembered', async ({
  page,
}) => {
  await openProject(page, { controllers: [{ id: 'meter', model: 'Modbus' }] });
  const dialog = await importFile(page, 'list.csv', LIST);
  const submit = dialog.getByRole('button', { name: /^Import/ });
  const previewOf = (name: string) => dialog.getByRole('table', { name: 'Preview' }).getByRole('row', { name });
  await expect(dialog).toContainText('1 row taken, 1 skipped, 3 refused. Answer 3 questions');
  await expect(submit).toBeDisabled();
  await expectAccessible(page);

  await dialog.getByRole('radio', { name: 'From 1 holding 10 (40011)' }).check();
  await dialog.getByRole('radio', { name: /^It divides/ }).check();
  await dialog.getByRole('radio', { name: /^Holding registers/ }).check();
  await dialog.getByRole('combobox', { name: 'What type is "T7"?' }).selectOption({ label: 'uint16' });
  await dialog.getByRole('combobox', { name: 'Column E' }).selectOption({ label: 'Units' });
  await expect(previewOf('6 Limit')).toContainText('holding 14 (40015)uint16Raw 123 is 12.3 kW');
  await dialog.getByRole('tab', { name: 'Problems' }).click();
  await dialog.getByRole('button', { name: 'Cell B4' }).click();
  await expect(dialog.locator('tr[data-current="true"]')).toContainText('Volts');
  await submit.click();
  await expect(page.getByText('Imported 3 points from list.csv, leaving out 1 row.')).toBeVisible();

  const again = await importFile(page, 'newer.csv', LIST.replace('Limit,15', 'Limit,16'));
  await expect(again).toContainText('Your answers for list.csv are used');
  await expect(again.getByRole('row', { name: 'Wire address: 14 → 15' })).toBeVisible();
  await again.getByRole('button', { name: 'Forget' }).click();
  await expect(again).toContainText('Answer 3 questions');
  await again.getByRole('button', { name: 'Cancel' }).click();

  await page.keyboard.press('Control+z');
  await expect(page.getByRole('row', { name: 'Supply' })).toHaveCount(0);
});

withRig('while the unit is online, each reading shows its live value', async ({ page, rig }) => {
  const memory = join(rig.folder, 'registers.json');
  writeFileSync(memory, JSON.stringify([0, 215, 4711]));
  const slave = rig.run('/usr/bin/python3', ['e2e/peers/pymodbus_slave.py', rig.deviceEnd, memory]);
  await once(slave.stdout!, 'data');
  const points = [{ name: 'first', table: 'holding', address: 0 }];
  await openProject(page, { controllers: [{ id: 'meter', model: 'Modbus', points }] });
  await page.getByRole('button', { name: 'Go online' }).click();
  await expect(page.locator('[data-point="meter/first"][data-quality=good]').first()).toBeVisible();

  const dialog = await importFile(page, 'list.csv', 'Name,Function,Address,Scale,Unit\nSupply,03,2,10,°C\n');
  await expect(dialog.getByRole('radio', { name: /^As on the wire.*Now: 47110 °C/ })).toBeVisible();
  await dialog.getByRole('radio', { name: /^From 1.*Now: 2150 °C/ }).check();
  await expect(dialog.getByRole('radio', { name: /^It divides.*Now: 21.5 °C/ })).toBeVisible();
});

test('the command reads as the dialog does, and each warning names the flag that settles it', () => {
  const run = (name: string, model: string, ...flags: string[]) => {
    const call = [CLI, 'import', `src/project/import/fixtures/${name}`, '--model', model, ...flags];
    const { status, stdout, stderr } = spawnSync(process.execPath, call, { encoding: 'utf8' });
    return { status, stderr, project: stdout && JSON.parse(stdout) };
  };
  const having = (...points: object[]) => ({ controllers: [{ id: 'imported', points }] });
  expect(run('L3a-raw-limits.csv', 'Modbus')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/:2:5: warning: .*15 to 40 °C.*--limits raw/),
    project: having({ min: 30, max: 80 }),
  });
  const flags = ['--limits', 'raw', '--hex', '--addresses', 'one-based', '--column', 'description=F'];
  expect(run('L3a-raw-limits.csv', 'Modbus', ...flags)).toMatchObject({
    stderr: '',
    project: having({ address: 17, min: 15, max: 40, description: '42' }),
  });
  expect(run('L6a-bare-hex.csv', 'Modbus', '--answer', 'hex=no')).toMatchObject({ status: 1, project: '' });
  expect(run('L6a-bare-hex.csv', 'Modbus', '--answer', 'hex=no', '--table', 'input', '--skip-errors')).toMatchObject({
    status: 0,
    project: having({ table: 'input', address: 1 }, { address: 12 }),
  });
  expect(run('W1-two-sheets.xlsx', 'Modbus', '--sheet', 'Coils').status).toBe(2);
  expect(run('R1a-row-number.csv', 'recording', '--column', 'value=#').project).toMatchObject({
    controllers: [],
    plants: [
      {
        id: 'imported',
        samples: [
          [0, 1],
          [600, 2],
        ],
      },
    ],
  });
});
