import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { expectAccessible } from './accessibility';
import { expect, openProject, point, test } from './fixtures';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const row = (page: Page, name: string | RegExp) => page.getByRole('treeitem', { name }).first();

test('a rename is followed by all that is running, and a deletion lists what depends on it', async ({ page }) => {
  const oven = JSON.parse(readFileSync('examples/oven.fieldbench.json', 'utf8'));
  await openProject(page, { ...oven, checkout: { 'oven/R1': { result: 'pass', initials: 'AB' } } });
  await button(page, 'Simulate').click();
  await button(page, '600×').click();
  await expect(point(page, 'oven/R1')).toHaveAttribute('data-value', /^1\d\d/);
  await button(page, 'Pause').click();
  await row(page, 'Wiring and plant').click();
  await page
    .getByLabel(/^Fault on the wire to oven · /)
    .first()
    .selectOption({ label: 'Sensor stuck' });
  await button(page, 'Record').click();
  await row(page, 'Trends').click();
  await page.getByRole('button', { name: 'Remove oven/R47' }).click();
  const hot = await point(page, 'oven/R1').getAttribute('data-value');

  await row(page, /^oven/).press('F2');
  await page.keyboard.type('kiln\n');
  await expect(point(page, 'kiln/R1')).toHaveAttribute('data-value', hot!);
  await expect(page.getByRole('button', { name: /^Remove kiln\// })).toHaveCount(2);
  await expect(page.getByText(/Recording from power-up.*Fault.*kiln/)).toBeVisible();
  await page.getByRole('slider', { name: 'Moment shown' }).fill('5000');
  await expect(point(page, 'kiln/R1')).toHaveAttribute('data-value', '20');
  await row(page, 'Compare').click();
  await expect(page.getByRole('table', { name: 'Differences' }).getByRole('row')).toHaveText([
    /Where/,
    'kilnIdovenkiln',
    /Points in Trends.*kiln · Chamber temperature, kiln · Heater$/,
  ]);

  await row(page, /^kiln/).press('Delete');
  const question = page.getByRole('dialog', { name: 'Delete kiln?' });
  await expect(question.getByRole('region', { name: 'These are deleted with it' })).toContainText(
    'signed checkout row',
  );
  await expectAccessible(page);
  await question.getByRole('button', { name: 'Delete' }).click();
  await page.getByRole('button', { name: /Problems: \d+ errors/ }).click();

  await button(page, 'Discard').click();
  await button(page, 'Go online').click();
  const failure = page.getByRole('alert').filter({ hasText: 'select the controller' });
  const [notice, panel] = [await failure.boundingBox(), await page.getByRole('contentinfo').boundingBox()];
  expect(notice!.y).toBeGreaterThanOrEqual(panel!.y + panel!.height);
  await page.locator('.toast').getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByRole('button', { name: 'No problems' })).toBeVisible();
  await expect(failure).toBeHidden();
});

test('a stored copy that cannot be opened is saved to a file and discarded, and the page goes on', async ({ page }) => {
  const copy = JSON.parse(readFileSync('src/project/fixtures/stored-copies-1.json', 'utf8')).at(-1);
  const damaged = { ...copy, text: copy.text.replace('"SM805"', '"SM999"') };
  await page.goto('./');
  await expect(page.getByText('Projects that you work on are kept here')).toBeVisible();
  await page.evaluate(async (record) => {
    const opening = indexedDB.open('fieldbench');
    await new Promise((opened) => (opening.onsuccess = opened));
    const writing = opening.result.transaction('projects', 'readwrite');
    writing.objectStore('projects').put(record);
    await new Promise((written) => (writing.oncomplete = written));
  }, damaged);
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('SM999');
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('alert').getByRole('button', { name: 'Save a copy' }).click(),
  ]);
  expect(readFileSync(await file.path(), 'utf8')).toBe(damaged.text);
  await button(page, 'Discard it').click();
  await button(page, 'Discard').click();
  await expect(page.getByRole('alert')).toBeHidden();
  await button(page, 'New project').click();
  await expect(page.getByRole('tree')).toBeVisible();
});
