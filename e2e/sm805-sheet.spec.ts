import type { Locator, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { expectAccessible } from './accessibility';
import { expect, openProject, point, test } from './fixtures';

const EXAMPLE = 'examples/lift-station.fieldbench.json';

const cell = (page: Page, address: string) => page.locator(`#table1-${address}`);
const text = (page: Page, address: string) => cell(page, address).locator('.table1-text');

async function openPage(page: Page, controller: string, place: string) {
  await page.evaluate(`location.hash = '#/controller/${controller}/${place}'`);
  if (place === 'table') await expect(page.getByRole('grid')).toBeFocused();
}

/** Words in angle brackets are keys. The rest is typed. */
async function keys(page: Page, script: string) {
  for (const [, key, typed] of script.matchAll(/<([^>]+)>|([^<]+)/g))
    await (key ? page.keyboard.press(key) : page.keyboard.type(typed!));
}

test('a program is typed, filled, renumbered, found and undone by keyboard alone', async ({ page }) => {
  await openProject(page, { controllers: [{ id: 'rtu', model: 'SM805' }] });
  await openPage(page, 'rtu', 'table');
  const status = page.locator('.table1-status');

  await keys(page, 'LEVEL<Tab><Tab>int<Tab>anl i<Enter>');
  await keys(page, 'PUMP<Tab><Tab>calc<Tab><Tab>ctr<Tab>lev<Tab>1<Enter>');
  await expect(text(page, 'S2')).toHaveText('CTRLR');
  await expect(cell(page, 'T2')).toContainText('1LEVEL');
  await expect(page.getByRole('columnheader', { name: 'REG/PT' })).toBeVisible();
  await keys(page, '<ArrowUp>');
  await expect(page.getByRole('columnheader', { name: 'IN PT 1' })).toBeVisible();
  await expect(cell(page, 'T2').getByRole('img', { name: 'warning' })).toBeVisible();

  // A wrong value stays in its cell, with the reason.
  await keys(page, '<ArrowRight><ArrowRight><ArrowRight><ArrowRight><ArrowRight>200<Enter>');
  await expect(page.getByRole('alert')).toContainText('past the limit of 180');
  await keys(page, '<Escape><Control+[>');
  await expect(status).toContainText('A1');

  await keys(page, '<Insert> 1<Enter><F2><Home>LEAD <Enter><Control+Home><Alt+Insert>');
  await expect(text(page, 'A2')).toHaveText('LEVEL 1');
  await expect(text(page, 'A3')).toHaveText('LEAD PUMP');
  await expect(text(page, 'T3')).toHaveText('2');
  await expect(page.getByText('Table 2 and BASIC')).toBeVisible();

  await keys(page, '<ArrowDown><ArrowDown><Shift+Space><Shift+ArrowDown><Shift+ArrowDown><Control+d>');
  await expect(text(page, 'S5')).toHaveText('CTRLR');
  await keys(page, '<Control+z>');
  await expect(text(page, 'A5')).toHaveText('');

  await keys(page, '/');
  await expect(page.getByRole('menuitem', { name: 'Fill down' })).toBeVisible();
  for (const item of ['Insert lines', 'Summary', 'Hide Off']) {
    await keys(page, '<ArrowRight>');
    await expect(page.getByRole('menuitem', { name: item })).toBeVisible();
  }
  await keys(page, '<End>');
  await expect(page.getByRole('menuitem', { name: 'Hide Off' })).toBeFocused();
  await keys(page, '<Enter>');
  await expect(page.getByLabel('Configuration mask')).not.toBeChecked();
  await expect(page.getByRole('grid')).toBeFocused();

  await keys(page, '<Control+Home><Control+f>ctrlr<Escape><Alt+Enter>');
  const form = page.getByRole('dialog', { name: 'Line 3' });
  await form.getByRole('textbox', { name: 'Starts above' }).focus();
  await keys(page, '600<Tab>300<Enter>');
  await expect(form).toContainText('On when LEVEL 1 (2) is above 600 MV, off when LEVEL 1 (2) is below 300 MV.');
  await expectAccessible(page);
  await keys(page, '<Escape>');
  await expect(page.getByRole('grid')).toBeFocused();
  await expectAccessible(page);
});

test('a block is pasted whole or not at all, and its last newline overwrites nothing', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openProject(page, { controllers: [{ id: 'rtu', model: 'SM805', lines: { 3: { A: 'KEEP' } } }] });
  await openPage(page, 'rtu', 'table');
  const paste = async (block: string) => {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), block);
    await keys(page, '<Control+v>');
  };

  await paste("FLOAT\t\tinternal\tDIG IN\t\t0\t1\r\n'=SUM\t\tCALC-PT\tANL IN\tADD\tFLOAT\t0\r\n");
  await expect(text(page, 'A2')).toHaveText('=SUM');
  await expect(text(page, 'T2')).toHaveText('1');
  await expect(text(page, 'A3')).toHaveText('KEEP');

  await keys(page, '<Control+c>');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^FLOAT\t\tINTERNAL\tDIG IN\t\t0\t1\r?\n'=SUM\t\tCALC-PT\tANL IN\tADD\t1\t0\r?\n$/,
  );

  await paste('OTHER\t\tEXTERNAL\n');
  await expect(page.getByText('Nothing was changed. P1: "EXTERNAL" is not one of')).toBeVisible();
  await expect(text(page, 'A1')).toHaveText('FLOAT');
});

test('a drag selects a block, or whole lines from a line’s number, and scrolls past the edge', async ({ page }) => {
  await openProject(page, EXAMPLE);
  await openPage(page, 'lift', 'table');
  const selected = page.getByRole('gridcell', { selected: true });
  const drag = async (from: Locator, to: Locator) => {
    await page.mouse.up();
    await from.hover();
    await page.mouse.down();
    await to.hover();
  };
  await drag(cell(page, 'P2'), cell(page, 'S3'));
  await expect(selected).toHaveCount(6);
  await drag(page.getByRole('rowheader', { name: '3', exact: true }), cell(page, 'P4'));
  await expect(cell(page, 'U4')).toHaveAttribute('aria-selected', 'true');
  await drag(cell(page, 'P2'), page.locator('.table1-status'));
  await expect(cell(page, 'P25')).toHaveAttribute('aria-selected', 'true');
});

test('a module’s input is played and shows in the history’s CSV, and the key-in sheet prints', async ({ page }) => {
  const flow = { A: 'FLOW', P: 'EXP I/O', Q: 'ANL IN', S: 3, U: 4095, W: 3, L: 100, Z: 'GPM', AC: 1, AG: 250 };
  await openProject(page, { controllers: [{ id: 'rtu', model: 'SM805', lines: { 7: flow } }] });
  await page.getByRole('button', { name: 'Simulate' }).click();
  await openPage(page, 'rtu', 'modules');
  await page.getByRole('textbox', { name: 'Drive FLOW' }).fill('12.5');
  await keys(page, '<Enter>');
  await expect(point(page, 'rtu/C7')).toHaveAttribute('data-value', '125');

  await openPage(page, 'rtu', 'history');
  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export CSV' }).click();
  expect(readFileSync(await (await saving).path(), 'utf8')).toContain(',1,7,AN,FLOW,12.5,GPM,CURVALUE');

  await openPage(page, 'rtu', 'key-in');
  await page.evaluate('window.print = () => undefined');
  await page.getByRole('button', { name: 'Print' }).click();
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByText('L · HI LIMIT: 100 (10.0 GPM)')).toBeVisible();
});

test('values run live without disturbing a cell that is being typed, and an alarm is acknowledged', async ({
  page,
}) => {
  await openProject(page, EXAMPLE);
  await page.getByRole('button', { name: 'Simulate' }).click();
  await openPage(page, 'lift', 'table');
  const level = cell(page, 'C1');
  await expect(level).toContainText('FEET');

  await keys(page, 'WL<F2>');
  await keys(page, '<ArrowLeft>');
  const before = await level.getAttribute('data-value');
  await expect(level).not.toHaveAttribute('data-value', before!);
  await keys(page, 'EL<Enter>');
  await expect(text(page, 'A1')).toHaveText('WELL');

  await cell(page, 'A1').dblclick();
  await page.getByRole('button', { name: 'Scaling calculator' }).click();
  await page.getByRole('textbox', { name: 'Value at 20 mA' }).fill('20');
  await page.getByRole('button', { name: 'Use these' }).click();
  await expect(page.getByRole('textbox', { name: 'Offset' })).toHaveValue('-5.00');
  for (const [name, value] of [
    ['Alarm delay', '0'],
    ['High limit', '1.5'],
  ] as const) {
    await page.getByRole('textbox', { name }).fill(value);
    await keys(page, '<Enter>');
  }
  await keys(page, '<Escape>');

  await openPage(page, 'lift', 'alarms');
  await expect(point(page, 'lift/DI.0.4')).toHaveAttribute('data-value', '1');
  await expectAccessible(page);
  const acknowledge = page.getByRole('button', { name: 'Acknowledge WELL' });
  await acknowledge.click();
  await expect(acknowledge).toBeHidden();
  await expect(page.getByRole('button', { name: /^Acknowledge/ }).and(page.locator(':focus'))).toBeVisible();
  await expect(page.getByRole('row', { name: /WELL/ })).toContainText('High');
});
