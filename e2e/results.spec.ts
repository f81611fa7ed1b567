import { readFileSync } from 'node:fs';
import { expect, openProject, test } from './fixtures';

const AIR_HANDLER = JSON.parse(readFileSync('examples/air-handler.fieldbench.json', 'utf8'));

test('a problem leads to its scenario, which passes once its misspelt field is corrected', async ({ page }) => {
  const name = 'off at night\u202e';
  const misspelt = { name, steps: [{ wait: '2s' }, { expect: { 'ahu/BO-01': false }, For: '5s' }] };
  // Half of a surrogate pair, as a damaged file can have it.
  const controllers = [...AIR_HANDLER.controllers, { id: 'meter\ud800', model: 'Modbus' }];
  await openProject(page, { ...AIR_HANDLER, controllers, scenarios: [...AIR_HANDLER.scenarios.slice(0, 2), misspelt] });
  await page.getByRole('treeitem', { name: /^meter/ }).click();
  await expect(page.getByRole('treeitem', { name: /^meter/ })).toHaveAttribute('aria-selected', 'true');

  await page.getByRole('button', { name: /Problems: / }).click();
  await page.getByRole('button', { name: /"For" is not a field/ }).click();
  await expect(page.getByRole('heading', { name: 'Scenario 3' })).toBeVisible();
  expect(await page.locator('body').textContent()).not.toContain('\u202e');

  await page.getByRole('button', { name: 'Run it' }).click();
  await expect(page.getByText('Failed', { exact: true })).toBeVisible();
  await page.getByRole('button', { name: 'Change to “for”' }).click();
  await page.getByRole('button', { name: 'Run it' }).click();
  await expect(page.getByText('Passed', { exact: true })).toBeVisible();
  await expect(page.getByLabel('Name of the scenario')).toHaveValue(name);
});

test('a checkout row shows all that it holds, and takes only a date as its date', async ({ page }) => {
  const note = 'The sensor hung loose in the duct, behind the second access panel. It has a new gland now.';
  const entry = { measured: -1234.567, shown: -1230.125, result: 'pass', initials: 'A. B. Tester', note };
  await openProject(page, { ...AIR_HANDLER, checkout: { 'ahu/IN-01': entry } });
  await page.getByRole('treeitem', { name: 'Checkout' }).click();
  const date = page.getByLabel('Date for IN-01');
  await date.fill('31/02/banana');
  await date.press('Enter');
  await expect(page.getByRole('alert')).toContainText('is not a date');
  await date.fill('5 Jan 2026');
  await date.press('Enter');
  await expect(date).toHaveValue('2026-01-05');

  await expect(page.getByText(note)).toBeVisible();
  const cutShort = await page
    .locator('.checkout-sheet :is(input, td)')
    .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth + 1).map((each) => each.outerHTML));
  expect(cutShort).toEqual([]);
});
