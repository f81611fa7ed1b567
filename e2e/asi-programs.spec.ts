import type { Locator, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { expectAccessible } from './accessibility';
import { answerPickers, readDisk } from './disk';
import { expect, openProject, point, test } from './fixtures';

const AIR_HANDLER = 'examples/air-handler.fieldbench.json';
const CONTACT = { enabled: true, type: 'Normally open', scanInterval: 1 };

const button = (scope: Page | Locator, name: string) => scope.getByRole('button', { name, exact: true });
const treeRow = (page: Page, name: string) => page.getByRole('treeitem', { name: new RegExp(`^${name}`) });
const block = (page: Page, address: string) => page.locator(`.react-flow__node[data-id="${address}"]`);
const port = (page: Page, address: string) => page.locator(`.react-flow__handle[data-handleid="${address}"]`);
const visit = (page: Page, place: string) => page.evaluate((to) => (location.hash = `#/controller/${to}`), place);

async function type(field: Locator, text: string) {
  await field.fill(text);
  await field.press('Enter');
}

const setHandle = (page: Page, name: string, text: string) =>
  type(page.getByRole('combobox', { name, exact: true }), text);

async function add(page: Page, object: string, name: string) {
  await treeRow(page, object).click();
  await page.getByRole('main').getByRole('button', { name: /^Add / }).click();
  await type(page.getByRole('textbox', { name: 'Name', exact: true }), name);
}

test('a fan sequence is built by clicks, simulated, saved, reloaded and reopened', async ({ page, context }) => {
  await answerPickers(context);
  await page.goto('./');
  await button(page, 'New project').click();
  await button(page.getByRole('main'), 'Add controller').click();
  await page.getByLabel('Id, as used in addresses').fill('ahu');
  await button(page.getByRole('dialog'), 'Add').click();

  for (const name of ['Start switch', 'Smoke']) {
    await add(page, 'Inputs', name);
    await page.getByRole('combobox', { name: 'Type' }).selectOption('Normally open');
  }
  await add(page, 'Timers', 'Run on');
  await page.getByRole('combobox', { name: 'Type' }).selectOption('Delayed stop');
  await type(page.getByRole('textbox', { name: 'Duration' }), '3');
  await setHandle(page, 'Trigger', 'start');
  await add(page, 'Logic', 'Fan request');
  await page.getByRole('combobox', { name: 'Type' }).selectOption('A and not B');
  await setHandle(page, 'Input A', 'Run on');
  await setHandle(page, 'Input B', 'smoke');
  await add(page, 'Outputs', 'Supply fan');
  await setHandle(page, 'Input', 'fan req');

  await button(page, 'Simulate').click();
  await button(page, '60×').click();
  await treeRow(page, 'ahu').click();
  const fan = point(page, 'ahu/OUT-00-00');
  const close = (name: string) =>
    page
      .getByRole('row', { name })
      .getByRole('button', { name: /^closed$/i })
      .click();
  await expect(fan).toHaveAttribute('data-value', '0');
  await close('Start switch');
  await expect(fan).toHaveAttribute('data-value', /^[1-9]/);
  await close('Smoke');
  await expect(fan).toHaveAttribute('data-value', '0');

  await page.keyboard.press('Control+s');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  expect(await readDisk(page)).toContain('Supply fan');
  const { objects } = JSON.parse(await readDisk(page)).controllers[0];
  expect(objects.LOG[0]).toEqual({
    name: 'Fan request',
    enabled: true,
    type: 'A and not B',
    inputA: 'TIM-00-00-LB_ONLY',
    inputB: 'INP-01-00-WD_VAL',
  });

  const inputA = page.getByRole('combobox', { name: 'Input A' });
  await visit(page, 'ahu/LOG/0');
  await page.reload();
  await expect(inputA).toHaveValue('Run on');
  await openProject(page, { name: 'Another' });
  await expect(treeRow(page, 'ahu')).toHaveCount(0);
  await page.keyboard.press('Control+o');
  await expect(treeRow(page, 'ahu')).toBeVisible();
  await visit(page, 'ahu/LOG/0');
  await expect(inputA).toHaveValue('Run on');
  await expectAccessible(page);
});

test('a sequence is wired on the sheet, renumbered, and seen to run', async ({ page }) => {
  const objects = {
    INP: { 0: { name: 'Stop button', ...CONTACT }, 1: { name: 'Healthy', ...CONTACT, type: 'Normally closed' } },
    LOG: { 0: { name: 'Permit', enabled: true, type: 'A or B' } },
    OUT: { 0: { name: 'Pump', enabled: true, type: 'Standard' } },
  };
  await openProject(page, { controllers: [{ id: 'c', model: 'ASIC/2-7540', objects }] });
  await visit(page, 'c/sheet');
  await button(page, 'Add block').click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Latch/ })
    .click();
  await expect(block(page, 'LOG-02')).toContainText('Latch');

  const wires = page.locator('.react-flow__edge');
  const laidOut = () => expect(page.locator('.sheet')).toHaveAttribute('aria-busy', 'false');
  for (const [from, to] of [
    ['INP-01.value', 'LOG-01.inputA'],
    ['INP-00.value', 'LOG-02.inputB'],
    ['LOG-02.binaryOutput', 'LOG-00.inputA'],
    ['LOG-00.binaryOutput', 'OUT-00.input'],
  ] as const) {
    await laidOut();
    const before = await wires.count();
    await port(page, from).dragTo(port(page, to));
    await expect(wires).toHaveCount(before + 1);
  }
  await page.keyboard.press('Control+z');
  await expect(wires).toHaveCount(5);
  await page.keyboard.press('Control+Shift+z');
  await expect(wires).toHaveCount(6);

  await expect(page.getByText('+1 s')).toHaveCount(2);
  await page.getByRole('button', { name: /^Scan order/ }).click();
  await expect(page.getByRole('row', { name: 'Healthy Pump 1 s' })).toBeVisible();
  await button(page, 'Renumber 3 blocks').click();
  await expect(block(page, 'LOG-02')).toContainText('Permit');
  await expect(page.getByText('+1 s')).toHaveCount(1);

  await button(page, 'Simulate').click();
  await button(page, '60×').click();
  const pump = block(page, 'OUT-00').locator('[data-point]');
  await expect(pump).toHaveAttribute('data-value', /^[1-9]/);
  const sheet = page.getByRole('application', { name: 'Wire sheet' });
  const editor = page.getByRole('region', { name: 'Selected block' });
  for (const key of [...Array(5).fill('ArrowRight'), 'ArrowLeft', 'Enter']) await sheet.press(key);
  await expect(editor.getByRole('textbox', { name: 'Name' })).toBeFocused();
  await expect(editor.getByRole('textbox', { name: 'Name' })).toHaveValue('Permit');
  await editor.getByRole('combobox', { name: 'Type' }).selectOption('A and B');
  await page.keyboard.press('Escape');
  await expect(sheet).toBeFocused();
  await expect(pump).toHaveAttribute('data-value', '0');
  await expectAccessible(page);

  await page.locator('.react-flow__edge[data-id$=">LOG-02.inputA"]').dispatchEvent('click');
  await page.keyboard.press('Delete');
  await button(page, 'Remove').click();
  await expect(wires).toHaveCount(5);
  await page.getByRole('combobox', { name: 'Show' }).selectOption('What feeds Pump');
  await expect(page.locator('.react-flow__node')).toHaveCount(2);
});

test('a loop is step-tested and tuned as one edit, and a trend is exported', async ({ page }) => {
  await openProject(page, { ...JSON.parse(readFileSync(AIR_HANDLER, 'utf8')), start: '2026-01-05T07:00:00' });
  await visit(page, 'ahu/TRD/0');
  await button(page, 'Simulate').click();
  await expect(page.getByText('No values yet')).toBeVisible();
  await page.getByRole('combobox', { name: 'Interval in' }).selectOption('Seconds');
  await button(page, '60×').click();
  await expect(page.getByText(/^1\d of 128 values/)).toBeVisible();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export CSV').click()]);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(
    /Time,Outdoor air \(°F\)\r?\n2026-01-05 07:00:00,7\d\.?\d*\r?\n/,
  );

  await visit(page, 'ahu/PID/0');
  await button(page, 'Tune…').click();
  await type(page.getByRole('textbox', { name: 'Rest for' }), '90');
  await button(page, 'Run the test').click();
  const gentle = page.getByRole('row', { name: /^Gentle PI/ });
  await expect(gentle).toContainText('Settles');
  await expectAccessible(page);
  const settingsOf = async (row: Locator) => (await row.getByRole('cell').allInnerTexts()).slice(2, 6);
  const present = page.getByRole('row', { name: /^As it is now/ });
  const proposed = await settingsOf(gentle);
  await button(gentle, 'Apply Gentle PI').click();
  await expect.poll(() => settingsOf(present)).toEqual(proposed);
  await page.keyboard.press('Control+z');
  await expect.poll(() => settingsOf(present)).toEqual(['25.00 °F', '90 s', '–', '10 s']);
  await type(page.getByRole('textbox', { name: 'Low limit of input' }), '66');
  await button(page, 'Run the test').click();
  await expect(page.getByText('The input reached its low limit')).toBeVisible();
  await expect(gentle, 'a test that could not start keeps the results of the last').toContainText('Settles');
  await visit(page, 'ahu/PID/0');
  await expect(page.getByText('Running', { exact: true })).toBeVisible();
  await expect(page.getByText('Overridden', { exact: true })).toHaveCount(0);
});

test('blocks are copied to another controller, and removing one lists what points at it', async ({ page }) => {
  const project = JSON.parse(readFileSync(AIR_HANDLER, 'utf8'));
  await openProject(page, { ...project, controllers: [...project.controllers, { id: 'spare', model: 'ASIC/2-8040' }] });
  await visit(page, 'ahu/INP');
  await expect(page.getByRole('textbox', { name: 'Supply air · Offset' })).toBeInViewport({ ratio: 1 });
  await visit(page, 'ahu/LOG');
  await page.getByRole('checkbox', { name: 'Select LOG-01' }).check();
  await page.getByRole('checkbox', { name: 'Select LOG-00' }).check();
  await page.keyboard.press('Control+c');
  await page.getByRole('checkbox', { name: 'Select LOG-01' }).uncheck();
  await page.keyboard.press('Delete');
  await expect(page.getByRole('dialog')).toContainText('Fan request · Input B');
  await button(page, 'Cancel').click();

  await visit(page, 'spare/LOG');
  await expect(page.getByText('None yet')).toBeVisible();
  await page.keyboard.press('Control+v');
  await expect(page.getByRole('combobox', { name: 'Lockout held · Input A' })).toHaveValue('Freeze lockout');
  await expect(page.getByText(/handles were cleared.*Freeze lockout · Input A/)).toBeVisible();
  await expectAccessible(page);
});
