import type { Page } from '@playwright/test';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expectAccessible } from './accessibility';
import { openProject } from './fixtures';
import { expect, test } from './rig';

/** 100 kB of every byte value, whose real last bytes are XMODEM's padding. */
const FILE = Buffer.concat([
  createHash('shake256', { outputLength: 102_397 }).update('program').digest(),
  Buffer.from([0x1a, 0x1a, 0x1a]),
]);

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

async function openTerminal(page: Page, lines = {}) {
  await openProject(page, { controllers: [{ id: 'rtu', model: 'SM805', link: { baud: 115200 }, lines }] });
  await page.getByRole('treeitem', { name: /^rtu/ }).click();
  await button(page, 'Go online').click();
  await page.evaluate(`location.hash = '#/controller/rtu/terminal'`);
  await button(page, 'Unlock the keyboard…').click();
  await button(page, 'Unlock').click();
  await expect(button(page, 'Unlock the keyboard…')).toBeHidden();
}

async function saved(page: Page, click: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent('download'), click()]);
  return readFileSync(await download.path());
}

for (const { mode, sx, rx } of [
  { mode: 'CRC, 1K blocks', sx: ['-k'], rx: ['-c'] },
  { mode: 'Checksum', sx: [], rx: [] },
])
  test(`100 kB moves each way against lrzsz, byte for byte: ${mode}`, async ({ page, rig }) => {
    const [source, copy] = [join(rig.folder, 'unit.rtu'), join(rig.folder, 'copy.rtu')];
    writeFileSync(source, FILE);
    await openTerminal(page);

    rig.run('sx', [...sx, source], { stdio: rig.stdio() });
    await button(page, 'Receive…').click();
    await page.getByLabel('XMODEM').selectOption({ label: mode });
    await button(page, 'Receive as a backup').click();
    await expect(page.getByText('102,400 bytes.')).toBeVisible({ timeout: 60_000 });
    await page.evaluate(`location.hash = '#/controller/rtu/backups'`);
    expect((await saved(page, () => page.getByRole('button', { name: /^Save rtu-/ }).click())).equals(FILE)).toBe(true);

    await page.getByRole('button', { name: /^Load rtu-/ }).click();
    await expect(page.getByRole('dialog')).toContainText('Control stops');
    await button(page, 'Load, and stop control').click();
    await expect(button(page, 'The scan is on')).toBeVisible();
    const [code] = await once(rig.run('rx', [...rx, 'copy.rtu'], { stdio: rig.stdio(), cwd: rig.folder }), 'exit');
    expect(code).toBe(0);
    expect(readFileSync(copy).equals(FILE)).toBe(true);

    await button(page, 'Auto LogOFF').click();
    await button(page, 'The scan is on: log off').click();
    await expect(button(page, 'The scan is on')).toBeHidden();
  });

const PAGE = [
  '\x1b[2J\x1b[H Station 1  TABLE1_DATA-CUR/SUM  ─ Scan is ON',
  '     PT.NAME   CURVALUE  HW TYPE   PT TYPE  MOD ADDR  REG/PT  RANGE/FS',
  '  1  MAJR ALM  OFF       INTERNAL  DIG IN          0       0         4',
  '  2  AC PWRIN  12.4      INTERNAL  ANL IN          0       5      27.5',
  '  3            OFF       INACTIVE  DIG IN          0       0         0',
].join('\r\n');

test('it logs on, reads a page that comes in pieces into the sheet, and keeps the password out of the capture', async ({
  page,
  rig,
}) => {
  await openTerminal(page, { 2: { A: 'MAINS', P: 'INTERNAL', Q: 'ANL IN', T: 5, U: 275 } });
  const unit = rig.attach((chunk) => unit.send(unit.received().length === 1 ? 'ENTER PASSWORD: ' : chunk));
  await button(page, 'Capture').click();
  await button(page, 'Auto LogON').click();
  await page.getByLabel('Password').fill('s3cr3t');
  await page.keyboard.press('Enter');
  await expect.poll(() => unit.received().toString()).toBe('\rs3cr3t\r');

  // Parted within the first escape sequence, and within the three bytes of the dash.
  const bytes = Buffer.from(PAGE);
  const dash = bytes.indexOf('─');
  for (const piece of [bytes.subarray(0, 2), bytes.subarray(2, dash + 1), bytes.subarray(dash + 1)]) {
    unit.send(piece);
    await sleep(60);
  }
  await expect(page.locator('.xterm-rows > div').first()).toHaveText('Station 1  TABLE1_DATA-CUR/SUM  ─ Scan is ON');
  await expect(page.getByText('Still unseen: lines 4-180.')).toBeVisible();
  await expectAccessible(page);

  const capture = (await saved(page, () => button(page, 'Save the capture').click())).toString();
  expect(capture).toContain('ENTER PASSWORD: ******');
  expect(capture).toContain('AC PWRIN');

  await page.evaluate(`location.hash = '#/controller/rtu/key-in'`);
  await expect(page.getByRole('row', { name: /PT.NAME/ })).toContainText('AC PWRINMAINS');
  await expect(page.getByRole('row', { name: /RANGE/ })).toBeHidden();

  await page.goBack();
  await expect(page.locator('.xterm-rows')).toContainText('MAJR ALM');
  await button(page, 'Merge into the sheet…').click();
  await button(page, 'Merge').click();
  await page.evaluate(`location.hash = '#/controller/rtu/table'`);
  await expect(page.locator('#table1-A1')).toHaveText('MAJR ALM');
  await expect(page.locator('#table1-U1')).toHaveText('4');
});
