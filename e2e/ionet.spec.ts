import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { station } from '../src/devices/ionet/testing/sources';
import { readWorkbook } from '../src/project/import/workbook';
import { expectAccessible } from './accessibility';
import { expect, openProject, point, test } from './fixtures';

const EXAMPLE = 'examples/smoke-control.fieldbench.json';

async function open(page: Page, id: string, view: string) {
  await page.evaluate((hash) => void (location.hash = hash), `#/controller/${id}/${view}`);
}

test('a faulty program is typed, fixed by a quick fix, and run', async ({ page }) => {
  await openProject(page, { controllers: [{ ...station(1, ''), names: { I7: 'Stair smoke' } }] });
  await open(page, 'c1', 'source');
  const text = page.locator('.view-lines').first();
  const errors = page.locator('.squiggly-error');
  await text.click();
  await page.keyboard.press('Control+End');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.insertText('T1[3,0] = I1/7A\n04 = T1');
  await expect(errors).toHaveCount(1);

  await page.keyboard.press('Home');
  await page.keyboard.press('Control+.');
  await expect(page.locator('.action-widget').getByText('Change to O4')).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(text).toContainText(/O4\s=\sT1/);
  await expect(errors).toHaveCount(0);

  // The editor's undo is the project's.
  await page.keyboard.press('Control+z');
  await expect(text).toContainText(/04\s=\sT1/);
  await page.keyboard.press('Control+y');
  await expect(errors).toHaveCount(0);

  await text.getByText('I1/7A').hover();
  await expect(page.getByText('input 7 of controller 1, Stair smoke, in alarm')).toBeVisible();

  await page.keyboard.press('End');
  await page.keyboard.press('F12');
  await expect(page.locator('.active-line-number')).toHaveText('19');
  await page.keyboard.press('End');
  await page.keyboard.type(' OR Stair');
  await expect(page.locator('.suggest-widget')).toContainText('I1/7S');
  await page.keyboard.press('Tab');
  await expect(text).toContainText(/OR\sI1\/7[NASO]/);
  await page.keyboard.press('Backspace');
  await page.keyboard.insertText('S');

  // The keyboard is not trapped.
  await expect(page.getByText('Tab leave the editor')).toBeVisible();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Shift+Tab');
  await expect(page.getByRole('main').getByRole('button', { name: 'Actions' })).toBeFocused();

  await page.getByRole('button', { name: 'Simulate' }).click();
  await expect(page.locator('.ionet-live-false')).toHaveCount(5);
  await page.getByRole('button', { name: 'Stair smoke: Normal' }).click();
  await expect(text).toContainText(/F·\ds/);
  await expect(page.locator('.ionet-live-true')).toHaveCount(4);
  await page.getByRole('treeitem', { name: /^c1/ }).click();
  await expect(point(page, 'c1/O4')).toHaveAttribute('data-value', '1');
  await expect(page.getByRole('img', { name: 'SW1: 1 on' })).toBeVisible();
  await expectAccessible(page);

  await open(page, 'c1', 'setup');
  await page.getByLabel('(RZDU)').fill('3');
  await page.keyboard.press('Enter');
  await page.getByRole('treeitem', { name: 'Panel 3 zones' }).click();
  await page.getByRole('button', { name: 'Zone 3:1: Normal' }).press('ArrowDown');
  await page.keyboard.press('f');
  await expect(point(page, 'c1/Z3:9')).toHaveAttribute('data-value', 'F');
});

test('the matrix shows what differs from the burned source, prints, and exports', async ({ page }) => {
  const project = JSON.parse(readFileSync(EXAMPLE, 'utf8'));
  const stair = project.controllers[1];
  stair.burned = { source: stair.source.map((line: string) => line.replace('T2[5,0]', 'T2[45,0]')) };
  await openProject(page, project);
  await open(page, 'stair', 'matrix');
  await page.getByRole('button', { name: 'Generate matrix' }).click();
  const row = page.getByRole('row', { name: /^Ground floor smoke: alarm/ });
  await expect(row.locator('[data-differs]').last()).toHaveText(/^On \d\.\d s latchedAs burned: On 4\d s, latched$/, {
    timeout: 60_000,
  });
  await expectAccessible(page);

  const act = async (name: RegExp) => {
    await page.getByRole('main').getByRole('button', { name: 'Actions' }).click();
    await page.getByRole('menuitem', { name }).click();
  };
  const downloading = page.waitForEvent('download');
  await act(/Export as XLSX/);
  const [{ rows }] = await readWorkbook(readFileSync(await (await downloading).path()));
  expect(rows.at(-1)[0]).toContain('Not as burned: the source of stair has changed');
  expect(rows[0]).toEqual(
    expect.arrayContaining(['Cause (simulated, not a site test)', 'Stair fan (stair/O1)', 'Witness']),
  );

  await page.getByRole('button', { name: 'This controller’s' }).click();
  await expect(page.getByRole('columnheader')).toHaveText(['Cause', /stair\/O1$/, /stair\/O2$/, /stair\/O16$/]);

  await page.evaluate(() => void (window.print = () => undefined));
  await act(/Print/);
  await expect(page.locator('.print-only thead').first()).toContainText(/Simulated, not a site test.*Witness/);
  await expect(page.locator('.print-only')).toContainText('Not as burned: the source of stair');

  await open(page, 'stair', 'source');
  await expect(page.getByText('1 change since burned')).toBeVisible();
  await expect(page.locator('.ionet-burned')).toHaveText('T2[45,0] = V2');
});

test('a zone alarm is seen in the monitor, and starts the stair fan', async ({ page }) => {
  await openProject(page, EXAMPLE);
  await page.getByRole('button', { name: 'Simulate' }).click();
  await open(page, 'fire', 'zones');
  await page.getByRole('button', { name: 'Level 1 smoke: Normal' }).first().click();
  await open(page, 'fire', 'monitor');
  await page.getByLabel('Messages shown', { exact: true }).selectOption({ label: 'Changes of state only' });
  await page.getByRole('button', { name: '10×' }).click();
  await expect(page.getByText('Token to 2 · I1 S')).toBeVisible({ timeout: 30_000 });
  await expectAccessible(page);
  await open(page, 'fire', 'network');
  await expect(page.getByRole('group', { name: 'Longest token round' })).toContainText('0.52 s');
  await page.getByRole('switch', { name: 'Power of roof' }).click();
  await expect(point(page, 'roof/LED')).toHaveAttribute('data-value', 'dark');
});
