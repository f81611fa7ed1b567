import type { Locator, Page } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expectAccessible } from './accessibility';
import { answerPickers, readDisk } from './disk';
import { expect, openProject, point, test } from './fixtures';
import { CLI } from './serve';

const AIR_HANDLER = 'examples/air-handler.fieldbench.json';

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const show = (page: Page, name: string) =>
  page.getByRole('group', { name: 'Site' }).getByRole('treeitem', { name }).click();

async function enter(field: Locator, text: string) {
  await field.fill(text);
  await field.press('Enter');
}

async function runUntil(page: Page, name: string, condition: string) {
  await button(page, 'Run until…').click();
  const dialog = page.getByRole('dialog');
  await enter(dialog.getByRole('combobox', { name: 'Point' }), name);
  await dialog.getByLabel('Condition').selectOption({ label: condition });
  await button(page, 'Start').click();
  await expect(page.getByText(new RegExp(`Stopped at .*${name}`))).toBeVisible();
}

async function downloaded(page: Page, trigger: Locator) {
  const [file] = await Promise.all([page.waitForEvent('download'), trigger.click()]);
  return readFileSync(await file.path(), 'utf8');
}

test('a broken proof switch is traced by "why", recorded, and run from the command line', async ({
  page,
  context,
}, info) => {
  await answerPickers(context);
  await page.goto('./');
  await page.getByRole('region', { name: 'Start from an example' }).getByRole('button').first().click();
  await button(page, 'Simulate').click();
  await show(page, 'Wiring and plant');
  await runUntil(page, 'Chiller request', 'is');

  await page.getByLabel('Fault on the wire to ahu · Fan proof').selectOption({ label: 'Open circuit' });
  await runUntil(page, 'Alarm lamp', 'is');
  await page.getByRole('group', { name: 'Time' }).locator('[data-point]').focus();
  const why = page.getByRole('group', { name: 'Why is it On?' });
  await expect(why.getByRole('list').first().getByRole('link')).toContainText([
    /Alarm lamp/,
    /Any alarm/,
    /Verify alarm/,
    /Fan proof/,
  ]);
  await expect(why.getByRole('list').first()).toContainText('Fault: Open circuit');
  await expectAccessible(page);

  await button(page, 'Record').click();
  await button(page, 'Edit').click();
  await page.getByRole('dialog', { name: 'Discard the recording?' }).getByRole('button', { name: 'Cancel' }).click();
  await button(page, 'Finish…').click();
  await expect(page.getByLabel('Expect ahu · Alarm lamp')).toBeChecked();
  await enter(page.getByRole('dialog').getByLabel('Name'), 'a broken proof switch raises the alarm');
  await expect(page.getByText('Passed', { exact: true })).toBeVisible();
  await button(page, 'Save').click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();

  const run = (project: object) => {
    writeFileSync(info.outputPath('site.fieldbench.json'), JSON.stringify(project));
    return spawnSync(process.execPath, [CLI, 'test', info.outputPath('site.fieldbench.json')], { encoding: 'utf8' });
  };
  const saved = JSON.parse(await readDisk(page));
  expect(run(saved)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('ok a broken proof switch raises the alarm'),
  });
  // It passes because of the fault, and for no other reason.
  const recorded = saved.scenarios.at(-1);
  expect(
    run({ ...saved, scenarios: [{ ...recorded, steps: recorded.steps.filter(({ fault }) => !fault) }] }).status,
  ).toBe(1);
});

test('a plant is wired up by name, charted, rewound, and run on to another future', async ({ page }) => {
  await openProject(page, { plants: [{ id: 'pump', model: 'fan' }], watch: ['pump/proof'] });
  await show(page, 'Wiring and plant');
  await button(page, 'Add plant').click();
  await page.getByRole('menuitem', { name: 'A tank' }).click();
  await enter(page.getByLabel('Wire Pump 1'), 'pump proof');
  await enter(page.getByLabel('Wire High float'), 'pump run');
  await button(page, 'Simulate').click();
  await runUntil(page, 'High float', 'changes');
  // From 4 ft, at 0.3 ft a minute, it is past 10 ft after twenty minutes.
  await expect(page.getByRole('timer')).toHaveText(/00:20:0[01]/);
  await expect(button(page, '1×')).toHaveAttribute('aria-pressed', 'true');
  await expectAccessible(page);

  const slider = page.getByRole('slider', { name: 'Moment shown' });
  await slider.fill('600000');
  await expect(point(page, 'tank/level')).toHaveAttribute('data-value', '7');
  await slider.press('Shift+ArrowLeft');
  await expect(point(page, 'tank/level')).toHaveAttribute('data-value', '6.7');
  await enter(page.getByRole('textbox', { name: 'Inflow' }), '0.6');
  await runUntil(page, 'High float', 'changes');
  await expect(page.getByRole('timer')).toHaveText(/00:14:3[01]/);

  await show(page, 'Trends');
  await enter(page.getByLabel('Add a point to the trend'), 'tank level');
  const chart = page.getByRole('img', { name: 'Chart of tank · Level' });
  for (const x of [200, 400]) await chart.click({ position: { x, y: 80 } });
  await enter(page.getByLabel('Time of cursor A'), '2026-01-05 00:05:00');
  await enter(page.getByLabel('Time of cursor B'), '2026-01-05 00:10:00');
  await expect(page.getByRole('row', { name: 'tank · Level' }).getByRole('cell')).toHaveText([
    /Level/,
    '5.50 ft',
    '7.30 ft',
    '+1.80 ft',
  ]);
  await enter(page.getByLabel('Time of cursor B'), '2026-01-05 01:00:00');
  await expect(page.getByRole('row', { name: 'tank · Level' })).toContainText('5.50 ft––');
  expect(await downloaded(page, button(page, 'Export CSV'))).toContain('2026-01-05 00:05:00,0,5.5\r\n');
  await expectAccessible(page);
});

test('a scenario is written as a table, and its failure opens the site at that moment', async ({ page }) => {
  await openProject(page, { ...JSON.parse(readFileSync(AIR_HANDLER, 'utf8')), scenarios: [] });
  await show(page, 'Scenarios');
  const unchecked = page.getByRole('group', { name: 'Outputs that no scenario checks' });
  await expect(unchecked).toContainText('Supply fan');
  await button(page, 'New scenario').click();
  await enter(page.getByLabel('Point of the new step'), 'ahu/BO-01');
  await enter(page.getByLabel('Time of step 1'), '30');
  await enter(page.getByLabel('Point of the new step'), 'ahu/INP-01.value');
  await enter(page.getByLabel('Value of step 2'), '50 to 60');
  await expect(page.getByLabel('Value of step 2')).toHaveValue('50.00 to 60.00 °F');
  await button(page, 'Run it').click();
  await expect(page.getByRole('alert')).toContainText(
    /Step 2: ahu · Zone temperature should be 50.00 to 60.00 °F within 10 s, but was 7\d/,
  );
  await expectAccessible(page);

  await button(page, 'Open at the failure').click();
  await expect(page.getByRole('timer')).toHaveText('Mon 5 Jan 07:00:10');
  await expect(page.getByRole('group', { name: 'Why this value?' })).toContainText('Room temperature');
  await expectAccessible(page);
  await page.goBack();
  await enter(page.getByLabel('Value of step 2'), '70 to 80');
  await expect(page.getByText('Not run')).toBeVisible();
  await show(page, 'Scenarios');
  await button(page, 'Run all').click();
  await expect(page.getByText('1 passed, 0 failed · Simulated, not a site test')).toBeVisible();
  await expect(unchecked).not.toContainText('Supply fan');

  await page.getByRole('main').getByRole('link', { name: 'Scenario 1' }).click();
  await button(page, 'Add a wait').click();
  await enter(page.getByLabel('Time of step 3'), '390d');
  await button(page, 'Run it').click();
  await expect(page.getByRole('progressbar', { name: 'Running: Scenario 1' })).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expect(page.getByText('Not run', { exact: true })).toBeVisible();
});

test('checkout proposes an offset, which Compare shows, and the report holds the sheet', async ({ page }) => {
  await openProject(page, AIR_HANDLER);
  await show(page, 'Checkout');
  await enter(page.getByLabel('Sign as'), '<b>');
  await enter(page.getByLabel('Measured at IN-02'), '71.5');
  await enter(page.getByLabel('What the controller read at IN-02'), '72.25');
  await button(page, 'Use -0.75 °F').click();
  await expect(button(page, /^Use /)).toBeHidden();
  await button(page, 'Pass IN-02').click();
  await expectAccessible(page);

  await page.evaluate(() => (window.print = () => undefined));
  for (const [sheet, cells] of [
    ['This sheet, blank', ['', '', '', '', '']],
    ['This sheet, filled in', ['72.25 °F', '71.5 °F', '-0.75 °F', 'Pass', '<b>']],
  ] as const) {
    await button(page, 'Print').click();
    await page.getByRole('menuitem', { name: sheet }).click();
    await expect(page.locator('.print-only tr:has-text("IN-02") td:nth-child(n+5):nth-child(-n+9)')).toHaveText([
      ...cells,
    ]);
  }

  await show(page, 'Compare');
  const offset = page.getByRole('row', { name: 'Zone temperature · Offset' });
  await expect(offset).toContainText(/0.00 °F-0.75 °F/);
  await offset.getByRole('button', { name: 'Take the earlier value' }).click();
  await expect(page.getByText('1 difference', { exact: true })).toBeVisible();

  await show(page, 'Report');
  await expect(page.frameLocator('iframe').getByRole('row', { name: /IN-02.*Pass <b>/ })).toBeVisible();
  expect(await downloaded(page, button(page, 'Save as HTML'))).toMatch(
    /(\d+) of \1 scenarios pass: simulated, not a site test/,
  );
});

test("a checkout entry from the site gives way to a simulated one only at the user's word", async ({ page }) => {
  const checkout = { 'ahu/IN-02': { measured: 71.5, shown: 72, result: 'pass', initials: 'AB', date: '2026-01-05' } };
  await openProject(page, { ...JSON.parse(readFileSync(AIR_HANDLER, 'utf8')), checkout });
  await show(page, 'Checkout');
  await button(page, 'Simulate').click();
  const measured = page.getByLabel('Measured at IN-02');
  await enter(measured, '60');
  await button(page, 'Cancel').click();
  await expect(measured).toHaveValue('71.5');
  await expect(page.getByText(/^1 of \d+ passed, 0 failed$/)).toBeVisible();

  await button(page, 'Fail IN-02').click();
  await button(page, 'Change it').click();
  await expect(page.getByText(/^0 of \d+ passed, 0 failed, 1 only simulated$/)).toBeVisible();
  await expect(measured).toHaveValue('');
});

test('"fieldbench report" prints the report, or writes it to a file', () => {
  const output = test.info().outputPath('report.html');
  const report = (...given: string[]) =>
    spawnSync(process.execPath, [CLI, 'report', 'cases/site.fieldbench.json', ...given], { encoding: 'utf8' });
  expect(report()).toMatchObject({ status: 0, stdout: expect.stringMatching(/^<!doctype html>.*Cause and effect/s) });
  expect(report('-o', output)).toMatchObject({ status: 0, stdout: '' });
  expect(readFileSync(output, 'utf8')).toContain('1 of 1 scenarios pass');
});
