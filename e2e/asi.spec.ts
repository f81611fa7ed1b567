import type { Page } from '@playwright/test';
import { expectAccessible } from './accessibility';
import { expect, openProject, point, test } from './fixtures';

const visit = (page: Page, place: string) => page.evaluate((hash) => (location.hash = hash), `#/controller/${place}`);

test('a schedule is dragged, copied to the weekdays, and applied to another controller', async ({ page }) => {
  const controllers = [32_101, 32_102].map((systemBusAddress, place) => ({
    id: `unit${place + 1}`,
    model: 'ASIC/2-8040',
    allocation: { SCH: 1 },
    objects: { SYS: { 0: { systemBusAddress } } },
  }));
  await openProject(page, { controllers });
  await visit(page, 'unit1/SCH/0');
  const bar = (await page.getByRole('group', { name: 'Monday' }).locator('.asi-day').boundingBox())!;
  const drag = async (from: number, to: number) => {
    await page.mouse.move(bar.x + (bar.width * from) / 24, bar.y + 10);
    await page.mouse.down();
    await page.mouse.move(bar.x + (bar.width * to) / 24, bar.y + 10, { steps: 3 });
    await page.mouse.up();
  };
  await drag(6, 17);
  await drag(12, 13);
  await drag(18, 19.5);
  await page.getByRole('button', { name: 'Copy Monday to the other weekdays' }).click();
  await expect(page.getByRole('group', { name: 'Friday' })).toContainText('07:00 to 19:30');
  await expectAccessible(page);

  await page.getByRole('treeitem', { name: /^unit1/ }).click({ button: 'right', position: { x: 40, y: 10 } });
  await page.getByRole('menuitem', { name: 'Apply to…' }).click();
  await page.getByLabel('Select unit2').check();
  const differences = page.getByRole('table', { name: 'Settings that differ' });
  await expect(differences).not.toContainText('address');
  await differences.getByLabel('Select all').check();
  await page.getByRole('button', { name: 'Apply', exact: true }).click();
  await visit(page, 'unit2/SCH');
  await expect(page.getByRole('table', { name: 'Schedules' })).toContainText('Mon–Fri 07:00 to 19:30');
});

test('what an earlier firmware lacks is hidden, unless it is set and has to be cleared', async ({ page }) => {
  const objects = { SCH: { 0: { special1On: '08:00' } } };
  await openProject(page, { controllers: [{ id: 'old', model: 'ASIC/2-7040', firmware: '740A 1.9', objects }] });
  await visit(page, 'old/SCH/0');
  const lacking = page.getByRole('group', { name: 'Set, but not in firmware 740A 1.9' });
  await expect(lacking).toContainText('Special 1 on needs firmware 740C 1.0');
  await expect(page.getByRole('tab', { name: 'Special days' })).toHaveCount(0);
  await lacking.getByRole('button', { name: 'Clear' }).click();
  await expect(lacking).toHaveCount(0);

  await visit(page, 'old/SYS/0');
  await expect(page.getByLabel('System bus address')).toBeVisible();
});

test('the network view shows who sends what, and a broadcast shows its bytes', async ({ page }) => {
  await openProject(page, 'examples/asi-network.fieldbench.json');
  await visit(page, 'roof/network');
  await expect(page.getByRole('row', { name: /Remote point 1/ })).toContainText('east · Outdoor air');
  await expect(page.getByText('The token goes west → east → roof → gateway')).toBeVisible();
  await expectAccessible(page);

  await visit(page, 'gateway/BRD/0');
  await expect(page.locator('.asi-frame dd')).toHaveText(
    '02|5A 70|0B B9|90|02|10|02|01|01|01|02|77|·· ··|··'.split('|'),
  );
  await visit(page, 'east/SYS');
  await page.getByLabel('System bus address').fill('32101');
  await page.keyboard.press('Enter');
  await visit(page, 'east/network');
  await expect(page.getByRole('main')).toContainText('duplicate bus address: roof also has 32101');
  await page.keyboard.press('Control+z');

  await page.getByRole('button', { name: 'Simulate' }).click();
  await visit(page, 'east/network');
  await expect(page.getByRole('table', { name: 'Simulated traffic' })).toContainText('gateway, east, west');
  await visit(page, 'east');
  await expect(point(page, 'east/OUT-00-00')).toHaveAttribute('data-quality', 'good');
  await expectAccessible(page);
});
