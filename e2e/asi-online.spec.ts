import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { decodeRequest, replyFrame } from '../src/devices/asi/protocol/frames';
import { asiFramer } from '../src/devices/asi/protocol/wire';
import { controllerWith } from '../src/devices/asi/testing/rig';
import { projectOf, siteOf } from '../src/sim/testing/sites';
import { openProject, point } from './fixtures';
import { bytes, expect, test } from './rig';

const BLANK = { id: 'ahu', model: 'ASIC/2-7540', link: { unit: 32_101 } };

async function goOnline(page: Page, controller: object) {
  await openProject(page, { controllers: [controller] });
  await page.getByRole('treeitem', { name: /^ahu/ }).click();
  await page.getByRole('button', { name: 'Go online' }).click();
}

test('the captured request reads 2219, and nothing but reads is sent', async ({ page, rig }) => {
  const request = bytes('02 7D 65 FE F2 91 77 02 05 03 00 01 01 02 EA');
  const reply = bytes('02 FE F2 7D 65 06 91 02 05 03 00 01 01 02 77 AB 08 A3');
  const types = new Set<number>();
  rig.device(asiFramer.matchRequest, (heard) => {
    types.add(heard[5]!);
    if (heard.equals(request)) return reply;
    // As the capture's unit does for a handle that does not exist.
    const refusal = [2, 0xfe, 0xf2, 0x7d, 0x65, 6, 0x91, ...heard.subarray(7, 13), 0, 0x77];
    return Uint8Array.of(
      ...refusal,
      refusal.reduce((sum, byte) => sum + byte),
    );
  });
  await goOnline(page, { ...BLANK, model: 'ASIC/2-7040' });
  await expect(point(page, 'ahu/INP-03-00')).toHaveAttribute('data-value', '2219');
  await expect(point(page, 'ahu/INP-03-00')).toHaveAttribute('data-quality', 'good');
  await expect(point(page, 'ahu/INP-02-00')).toHaveAttribute('data-quality', 'bad');
  expect([...types]).toEqual([0x91]);
});

test('uploading a full simulated controller gives back the same project', async ({ page, rig }) => {
  test.slow();
  const [{ name: _name, note: _note, notes: _notes, ...unit }] = JSON.parse(
    readFileSync('examples/air-handler.fieldbench.json', 'utf8'),
  ).controllers;
  unit.objects.SYS = { 0: { systemBusAddress: 32_101 } };
  const { site } = siteOf({ controllers: [unit] });
  rig.device(asiFramer.matchRequest, (request) => site.apply({ kind: 'request', controller: 'ahu', bytes: request }));

  await goOnline(page, BLANK);
  await page.getByRole('treeitem', { name: 'Read and write' }).click();
  await page.getByRole('button', { name: 'Read from unit' }).click();
  await expect(page.getByText('The project and the unit agree')).toBeVisible({ timeout: 60_000 });

  const saved = page.waitForEvent('download');
  await page.keyboard.press('Control+k');
  await page.keyboard.type('Save a copy');
  await page.keyboard.press('Enter');
  const [uploaded] = projectOf(JSON.parse(readFileSync(await (await saved).path(), 'utf8'))).controllers;
  // A unit keeps 16 characters of a name, and only for these four objects.
  for (const [code, instances] of Object.entries<Record<string, { name?: string }>>(unit.objects))
    for (const instance of Object.values(instances))
      if (!['INP', 'OUT', 'SCH', 'PID'].includes(code)) delete instance.name;
      else instance.name &&= instance.name.slice(0, 16);
  expect(uploaded).toEqual({ ...unit, link: BLANK.link });
});

test("a unit's trend is uploaded, with warnings of an unsynchronised clock and of settings that differ", async ({
  page,
  rig,
}) => {
  const settings = { 'SYS-00-12': 32_101, 'TRD-00-137': 0x0003, 'TRD-00-138': 1, 'TRD-00-139': '#321' };
  const unit = controllerWith(settings);
  const { site } = siteOf({ controllers: [unit] });
  site.advance(20_000);
  rig.device(asiFramer.matchRequest, (heard) => {
    const request = decodeRequest(heard)!;
    if (request.object === 1 && request.attribute === 0) return replyFrame(request, Array(request.count).fill(0));
    return site.apply({ kind: 'request', controller: 'ahu', bytes: heard });
  });
  await goOnline(page, controllerWith({ ...settings, 'TRD-00-138': 5 }));
  await expect(page.getByText('clock is not synchronised')).toBeVisible();
  await page.getByRole('treeitem', { name: /^System/ }).click();
  await page.getByRole('tab', { name: 'Flags and status' }).click();
  await expect(page.getByText('set a unit’s time, reset it, and request access')).toBeVisible();

  await page
    .getByRole('treeitem', { name: /^Trend buffers/ })
    .first()
    .click();
  await page
    .getByRole('main')
    .getByRole('link', { name: /TRD-00/ })
    .first()
    .click();
  await expect(page.getByText('The unit differs in Interval.')).toBeVisible();
  const saved = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export CSV' }).click();
  const [, ...rows] = readFileSync(await (await saved).path(), 'utf8')
    .trim()
    .split(/\r?\n/);
  expect(rows.length).toBeGreaterThan(15);
  expect(new Set(rows.map((row) => row.split(',')[1]))).toEqual(new Set(['321']));
});
