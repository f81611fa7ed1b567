import { readFileSync } from 'node:fs';
import type { Download, Page } from '@playwright/test';
import { expectAccessible } from './accessibility';
import { expect, openProject, point, test } from './fixtures';
import { serve } from './serve';

const AIR_HANDLER = 'examples/air-handler.fieldbench.json';
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const heading = (page: Page) => page.getByRole('heading', { level: 1 });
const textOf = async (file: Download) => (await (await file.createReadStream()).toArray()).join('');

async function command(page: Page, words: string) {
  await page.keyboard.press('Control+k');
  await page.getByRole('dialog').getByRole('combobox').fill(words);
  await expect(page.getByRole('option', { selected: true })).toContainText(words.split(' ')[0]!);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog', { name: 'Command palette' })).toBeHidden();
}

test('by keyboard alone: add, duplicate, rename and delete controllers, and undo it', async ({ page }) => {
  const { keyboard } = page;
  const controllers = page.getByRole('group', { name: 'Controllers' }).getByRole('treeitem', { level: 1 });
  await page.goto('./');
  await expect(heading(page)).toHaveText('Fieldbench');
  for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await keyboard.press(key);
  await expect(heading(page)).toHaveText('Untitled');

  await command(page, 'Add a controller');
  await expect(page.getByRole('radio', { checked: true })).toBeFocused();
  await keyboard.press('Tab');
  await keyboard.type('vav-01\n');
  await expect(controllers).toHaveCount(1);
  await command(page, 'Duplicate');
  await expect(page.getByRole('textbox', { name: 'Copies' })).toBeFocused();
  await keyboard.type('many\n');
  await expect(page.getByRole('alert')).toHaveText('"many" is not a number');
  await keyboard.press('Control+a');
  await keyboard.type('2\n');
  await expect(controllers).toHaveText([/^vav-01/, /^vav-02/, /^vav-03/]);

  await expect(page.getByRole('main')).toBeFocused();
  for (const key of ['Shift+F6', 'ArrowLeft', 'ArrowDown', 'F2']) await keyboard.press(key);
  await keyboard.type('vav-03\n');
  await expect(page.getByRole('alert')).toHaveText('The id "vav-03" is taken');
  await keyboard.press('Control+a');
  await keyboard.type('lab\n');
  await expect(controllers.nth(1)).toBeFocused();
  for (const key of ['Delete', 'Tab', 'Enter']) await keyboard.press(key);
  await expect(controllers).toHaveText([/^vav-01/, /^vav-03/]);

  await keyboard.press('Control+z');
  await expect(controllers).toHaveText([/^vav-01/, /^lab/, /^vav-03/]);
  await keyboard.press('Control+z');
  await keyboard.press('Control+z');
  await keyboard.press('Control+y');
  await expect(controllers).toHaveText([/^vav-01/, /^vav-02/, /^vav-03/]);
});

test('selecting a controller folds the last one, unless that was opened by hand, and shows its own rows', async ({
  page,
}) => {
  const controllers = Array.from({ length: 30 }, (_, index) => ({ id: `m${index + 10}`, model: 'Modbus' }));
  await openProject(page, { controllers });
  const row = (id: string) => page.getByRole('treeitem', { name: new RegExp(`^${id}`) });
  await row('m10').press('ArrowRight');
  for (const id of ['m10', 'm11', 'm39']) await row(id).click();
  await expect(row('m10')).toHaveAttribute('aria-expanded', 'true');
  await expect(row('m11')).toHaveAttribute('aria-expanded', 'false');
  await expect(row('Properties').last()).toBeInViewport();
});

test('a problem leads to its field, in whichever tab, and back leads back', async ({ page }) => {
  const project = JSON.parse(readFileSync(AIR_HANDLER, 'utf8'));
  project.controllers[0].objects.PID[0].interlock1Handle = 'TIM-09-00-LB_ONLY';
  await openProject(page, project);
  await page.getByRole('treeitem', { name: 'Site overview' }).click();
  await page.getByRole('button', { name: /Problems: 1 error/ }).click();
  await page
    .getByRole('table', { name: 'Problems' })
    .getByRole('button', { name: /TIM-09/ })
    .click();
  await expect(page.locator('[data-field="ahu/PID-00.interlock1Handle"] input')).toBeFocused();

  await page.keyboard.type('air is mov\n');
  await expect(button(page, 'No problems')).toBeVisible();
  await page.goBack();
  await expect(heading(page)).toHaveText('Air handler');
});

test('a running site can be edited, forced, charted, stepped, dated and cut off', async ({ page }) => {
  await openProject(page, AIR_HANDLER);
  await button(page, 'Simulate').click();
  await expect(page.getByRole('timer')).toContainText('Mon 5 Jan');
  await button(page, '60×').click();
  const fan = point(page, 'ahu/OUT-00.value');
  await expect(fan).toHaveText('On');

  await command(page, 'Cooling valve throttling');
  const range = page.getByRole('textbox', { name: 'Throttling range' });
  await expect(range).toBeFocused();
  await page.keyboard.type('12.');
  const clock = await page.getByRole('timer').textContent();
  await expect(page.getByRole('timer')).not.toHaveText(clock!);
  await page.keyboard.type('5\n');
  await expect(range).toHaveValue('12.50');
  await expect(page.getByRole('complementary')).toContainText('Raw1250');

  const zone = page.getByRole('group', { name: 'Watch list' }).locator('[data-point="ahu/INP-01.value"]');
  await zone.click();
  await page.getByRole('menuitem', { name: 'Force…' }).click();
  await page.getByRole('textbox', { name: 'Hold it at' }).fill('88');
  await page.keyboard.press('Enter');
  await expect(zone).toHaveAttribute('data-value', '8800');
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText('1 forced');
  await zone.click();
  await page.getByRole('menuitem', { name: 'Chart' }).click();
  const exportButton = page.getByRole('region', { name: 'Panel' }).getByRole('button', { name: 'Export CSV' });
  const [csv] = await Promise.all([page.waitForEvent('download'), exportButton.click()]);
  expect(await textOf(csv)).toMatch(/Zone temperature \(°F\).*\r\n2026-01-05 [\d:.]+,88\r\n/s);
  await button(page, 'Release ahu/INP-01.value').click();
  await expect(zone).not.toHaveAttribute('data-value', '8800');

  const watchList = page.getByRole('group', { name: 'Watch list' });
  await button(page, 'Stop watching ahu/INP-01.value').last().press('Enter');
  await expect(zone).toBeHidden();
  await expect(watchList.locator(':focus')).toHaveCount(1);
  await button(page, 'Collapse the watch list').click();
  await expect(watchList.getByRole('listitem')).toHaveCount(0);

  await command(page, 'Cut the power');
  await expect(page.getByRole('treeitem', { name: /^ahu/ })).toContainText('no power');
  await button(page, 'Pause').click();
  await command(page, 'Set the date');
  await page.getByRole('dialog').getByRole('textbox').fill('2026-07-04 12:00');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('timer')).toHaveText('Sat 4 Jul 12:00:00');
  await command(page, 'Step a minute');
  await expect(page.getByRole('timer')).toHaveText('Sat 4 Jul 12:01:00');

  await button(page, 'Edit').click();
  await expect(page.locator('[data-value]')).toHaveCount(0);
});

test('a pause that is pressed while the simulation loads holds', async ({ page, context }) => {
  let letLoad: () => void;
  const pressed = new Promise<void>((resolve) => (letLoad = resolve));
  await context.route('**/simulation.service*', (route) => pressed.then(() => route.continue()));
  await openProject(page, {});
  await button(page, 'Simulate').click();
  await button(page, 'Pause').click();
  letLoad!();
  await expect(page.getByRole('timer')).toContainText('Mon 5 Jan');
  await expect(button(page, 'Run')).toBeVisible();
});

test('the file that `fieldbench open` names is opened, and a reload keeps the edits to it', async ({ page }) => {
  const { url, stop } = await serve([AIR_HANDLER]);
  await page.goto(url);
  await page.getByRole('treeitem', { name: 'Site overview' }).click();
  await page.getByRole('textbox', { name: 'Project name' }).fill('Edited');
  await page.keyboard.press('Enter');
  await page.reload();
  await expect(heading(page)).toHaveText('Edited');

  await page.goto(url);
  await expect(page).toHaveTitle(/^Air handler/);
  await button(page, 'Go back to them').click();
  await expect(page).toHaveTitle(/^• Edited/);
  stop();
});

for (const colorScheme of ['light', 'dark'] as const)
  test(`axe finds no serious fault in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.goto('./');
    await expect(heading(page)).toHaveText('Fieldbench');
    await expectAccessible(page);

    await page.getByRole('button', { name: /^Air handler/ }).click();
    await button(page, 'Simulate').click();
    await command(page, 'Cooling valve throttling');
    await expect(point(page, 'ahu/INP-00.value')).toHaveAttribute('data-quality', 'good');
    await page.keyboard.press('Control+Shift+m');
    await expectAccessible(page);

    await page.keyboard.press('Control+k');
    await expect(page.getByRole('option').first()).toBeVisible();
    await expectAccessible(page);
  });
