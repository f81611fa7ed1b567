import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { framed, rtu } from '../src/devices/modbus/testing/frames';
import { systemClock } from '../src/link/clock';
import { AwkwardUnit, range, reading } from '../src/link/testing/awkward-unit';
import { holding, simulated } from '../src/link/testing/meter';
import { expectAccessible } from './accessibility';
import { openProject, point, test as withoutRig } from './fixtures';
import { expect, test } from './rig';

const meter = (id: string, unit: number, limit?: number) => ({
  id,
  model: 'Modbus',
  link: { unit, timeout: '500ms' },
  points: [
    holding('limit', 0, { writable: true, value: limit }),
    holding('serial', 1, { identity: true, value: unit }),
  ],
});

const press = (page: Page, name: string) => page.getByRole('dialog').getByRole('button', { name, exact: true }).click();

test('a bus is searched and backed up, a backup replaces a unit, and a resumed read fills the project', async ({
  page,
  rig,
}) => {
  const units = [simulated(meter('a', 1, 11)), simulated(meter('b', 3, 33))];
  let ignoredRegister: number | undefined;
  rig.device(rtu.matchRequest, (request) =>
    request[3] === ignoredRegister ? undefined : units.map((unit) => unit.answer(request)).find(Boolean),
  );
  await openProject(page, { controllers: [meter('east', 9), meter('dead', 2), meter('west', 3)] });
  await page.getByRole('treeitem', { name: /^east/ }).click();
  await page.getByRole('treeitem', { name: 'Connection' }).first().click();
  await page.getByRole('button', { name: 'Find devices' }).click();
  await page.getByLabel('To address').fill('3');
  await page.getByRole('dialog').getByLabel('Time-out').fill('600');
  await press(page, 'Search');
  await expect(page.getByText('Found 2 units in 3 of 3 tries')).toBeVisible();
  await page.getByRole('row', { name: 'serial 1' }).getByRole('button', { name: 'Use here' }).click();

  const files: Promise<string>[] = [];
  page.on('download', (download) => files.push(download.path()));
  await page.getByRole('treeitem', { name: 'Read and write' }).first().click();
  await page.getByRole('main').getByRole('button', { name: 'Actions' }).click();
  await page.getByRole('menuitem', { name: 'Back up the whole bus' }).click();
  await expect(page.getByRole('dialog')).toContainText(/Backed up 2 of 3 units.*dead: No reply/);
  await press(page, 'Close');
  await expect.poll(() => files.length).toBe(2);
  const backups = (await Promise.all(files)).map((path) => readFileSync(path));
  expect(backups.map((text) => JSON.parse(String(text)).settings)).toEqual([{ limit: 11 }, { limit: 33 }]);

  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Replace a unit…' }).click();
  await (await choosing).setFiles({ name: 'west.json', mimeType: 'application/json', buffer: backups[1]! });
  await expect(page.getByRole('dialog')).toContainText('The backup is of Modbus at address 3');
  await press(page, 'Write 1 change');
  await press(page, 'Unlock');
  await expect(page.getByRole('dialog')).toContainText('1 written and read back');
  expect(units.map((unit) => unit.probe('limit')())).toEqual([33, 33]);
  await press(page, 'Close');

  ignoredRegister = 0;
  await page.getByRole('button', { name: 'Read from unit' }).click();
  await expect(page.getByText('The upload is incomplete')).toBeVisible();
  ignoredRegister = undefined;
  await page.getByRole('button', { name: 'Resume reading' }).click();
  await expect(page.getByText('Read 1 setting into the project')).toBeVisible();
});

test('a unit that gives zeros for a long read is read right, and its limit is kept as a setting', async ({
  page,
  rig,
}) => {
  const registers = Object.fromEntries(range(0, 24).map((address) => [address, 100 + address]));
  const unit = new AwkwardUnit(registers, { longRead: { most: 16, gives: 'zeros' } }, systemClock);
  rig.device(rtu.matchRequest, framed(unit.answer));
  const points = range(0, 6).map((index) => reading(4 * index));
  await openProject(page, { controllers: [{ id: 'drive', model: 'Modbus', points }] });
  await page.getByRole('treeitem', { name: /^drive/ }).click();
  await page.getByRole('button', { name: 'Go online' }).click();
  await expect(point(page, 'drive/r20')).toHaveAttribute('data-value', '120');
  await expect(page.getByText('It gives zeros')).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Always read at most 16 registers' }).click();
  await expect(page.getByText('It gives zeros')).toBeHidden();
  await page.getByRole('treeitem', { name: 'Properties' }).click();
  await expect(page.getByLabel('Maximum read length')).toHaveValue('16');
});

withoutRig('what release 0.1.0 stored is found by its project, and by no namesake', async ({ page }) => {
  await page.goto('./');
  await page.evaluate(
    async (records: Record<string, object[]>) => {
      const opening = indexedDB.open('fieldbench-link', 1);
      opening.onupgradeneeded = () => {
        for (const [name, stored] of Object.entries(records)) {
          const store = opening.result.createObjectStore(name, { keyPath: 'id' });
          for (const record of stored) store.put(record);
        }
      };
      await new Promise((resolve) => (opening.onsuccess = resolve));
      localStorage.setItem('fieldbench.link', 'used');
    },
    JSON.parse(readFileSync('src/link/fixtures/stored-records-1.json', 'utf8')),
  );
  await openProject(page, 'src/link/fixtures/plant-room.fieldbench.json');
  for (const text of ['A write to meter was cut off', 'in the real oven', 'on oven was cut off', 'Loading pumps.rtu'])
    await expect(page.getByText(text)).toBeVisible();
  await expect(page.getByRole('button', { name: 'Resume…' })).toBeVisible();
  await page.evaluate(`location.hash = '#/controller/meter/@transfer'`);
  await expect(page.getByRole('button', { name: 'Load into unit…' })).toHaveCount(2);
  await page.getByRole('button', { name: 'Write log' }).click();
  await expect(page.getByText('from this browser')).toContainText('6 writes');

  await openProject(page, { name: 'Plant room', uid: 'new', controllers: [{ ...meter('meter', 1), uid: 'new' }] });
  await expect(page.getByText('A write to meter of another project called “Plant room” was cut off')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Resume…' })).toBeHidden();
});

withoutRig('with no port granted, going online says what to do and stays in Edit', async ({ page }) => {
  await openProject(page, { controllers: [meter('east', 1)] });
  await page.getByRole('treeitem', { name: /^east/ }).click();
  await page.getByRole('button', { name: 'Go online' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('Plug in the serial adapter');
  await expect(dialog.getByRole('button', { name: 'Add a port' })).toBeVisible();
  await expect(dialog.getByRole('button', { name: 'Connect' })).toBeDisabled();
  await press(page, 'Cancel');
  await expect(page.getByRole('button', { name: 'Edit', exact: true })).toHaveAttribute('aria-pressed', 'true');
});
