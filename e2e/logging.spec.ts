import type { Page } from '@playwright/test';
import { asiFramer } from '../src/devices/asi/protocol/wire';
import { siteOf } from '../src/sim/testing/sites';
import { expectAccessible } from './accessibility';
import { answerPickers, readDisk } from './disk';
import { openProject } from './fixtures';
import { expect, test } from './rig';

const READ = 0x91;
const AHU = {
  id: 'ahu',
  model: 'ASIC/2-7540',
  objects: {
    SYS: { 0: { systemBusAddress: 32_101 } },
    INP: { 0: { name: 'Freeze stat', enabled: true, type: 'Normally open', scanInterval: 1 } },
    OUT: { 0: { name: 'Alarm lamp', enabled: true, type: 'Standard', input: 'INP-00-00-IFLoB0S' } },
  },
};

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const rowsStored = async (page: Page) =>
  Number((await page.getByRole('group', { name: 'Rows stored' }).innerText()).replace(/\D/g, ''));

test('a log through the rig outlasts its tab being killed, resumes, and replays', async ({ page, context, rig }) => {
  const { site } = siteOf({ controllers: [AHU] });
  const began = performance.now();
  const types = new Set<number>();
  rig.device(asiFramer.matchRequest, (request) => {
    types.add(request[5]!);
    site.advance(Math.round(performance.now() - began));
    return site.apply({ kind: 'request', controller: 'ahu', bytes: request });
  });

  await openProject(page, { controllers: [AHU] });
  await page.getByRole('treeitem', { name: 'Logs' }).click();
  await button(page, 'New log…').click();
  await button(page, 'Inputs and outputs of ahu').click();
  await page.getByLabel('Sample interval').selectOption('0.5 s');
  await button(page, 'Start logging').click();
  await expect.poll(() => rowsStored(page)).toBeGreaterThan(1);
  const before = await rowsStored(page);

  const debugging = await context.newCDPSession(page);
  await Promise.all([page.waitForEvent('crash'), void debugging.send('Page.crash').catch(() => undefined)]);
  await page.close();

  await answerPickers(context);
  const again = await context.newPage();
  await again.goto('./#/site/logs');
  await expect(button(again, 'Stop logging').first()).toBeVisible();
  await expectAccessible(again);
  // Replay does not judge the first seconds after a gap.
  await expect.poll(() => rowsStored(again), { timeout: 60_000, intervals: [250] }).toBeGreaterThan(before + 16);
  await button(again, 'Stop logging').click();

  await again.getByRole('button', { name: /^More for/ }).click();
  await again.getByRole('menuitem', { name: 'Save as CSV…' }).click();
  await expect(again.getByText(/^Saved .+\.$/)).toBeVisible();
  const [heading, ...rows] = (await readDisk(again)).trimEnd().split('\n');
  expect(heading).toBe('time,ahu/INP-00.value,ahu/OUT-00.value');
  expect(rows.map((row) => (row.endsWith(',,') ? '-' : 'v')).join('')).toMatch(/v{2,}-+v{8,}/);

  await button(again, 'Replay').click();
  await expect(again.getByRole('status', { name: 'Result of the replay' })).toContainText(
    '0 disagreements in 1 point judged',
  );
  expect([...types]).toEqual([READ]);
});
