import type { Page } from '@playwright/test';
import { answerPickers, FILE_NAME, readDisk, writeDisk } from './disk';
import { expect, openProject, test } from './fixtures';

const nameField = (page: Page) => page.getByRole('textbox', { name: 'Project name' });
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const fileOf = (name: string) => JSON.stringify({ format: 'fieldbench', version: 1, name });

async function rename(page: Page, name: string) {
  await nameField(page).fill(name);
  await nameField(page).press('Enter');
  await expect(page.getByRole('heading', { name, level: 1 })).toBeVisible();
}

async function openFromDisk(page: Page, name: string) {
  await answerPickers(page.context());
  await page.goto('./');
  await writeDisk(page, fileOf(name));
  await button(page, 'Open…').click();
  await expect(nameField(page)).toHaveValue(name);
}

test('edits come back in a new tab after the old one is killed', async ({ page, context }) => {
  await openProject(page, {});
  await rename(page, 'Boiler house');
  await nameField(page).pressSequentially('half typed');
  void (await context.newCDPSession(page)).send('Page.crash').catch(() => undefined);
  await page.waitForEvent('crash');
  await page.close();

  const next = await context.newPage();
  await next.goto('./');
  await expect(nameField(next)).toHaveValue('Boiler house');
  await expect(next.getByText('Your unsaved changes are back')).toBeVisible();
});

test('unsaved work outlasts a damaged file, a newer file and another project', async ({ page }) => {
  await openProject(page, {});
  await rename(page, 'Unsaved');
  const open = (text: string) =>
    page
      .getByLabel('Open project')
      .setInputFiles({ name: 'b.json', mimeType: 'text/plain', buffer: Buffer.from(text) });

  await open('{\n  "format": "fieldbench",\n  "version": 1 1\n}');
  await expect(page.getByRole('dialog')).toContainText('Line 3, column 16');
  await page.keyboard.press('Escape');
  await open('{ "format": "fieldbench", "version": 2 }');
  await expect(page.getByRole('dialog')).toContainText('A newer Fieldbench saved this file');
  await page.keyboard.press('Escape');
  await expect(nameField(page)).toHaveValue('Unsaved');

  await open(fileOf('Other'));
  await expect(nameField(page)).toHaveValue('Other');
  await page.getByRole('button', { name: 'Project menu' }).click();
  await page.getByRole('menuitem', { name: 'Close the project' }).click();
  await page.getByRole('button', { name: /^Unsaved.*unsaved changes/ }).click();
  await expect(nameField(page)).toHaveValue('Unsaved');
});

test('a save that fails says so, leaves the file whole, and offers a download', async ({ page }) => {
  await openFromDisk(page, 'Before');
  await page.evaluate(() => {
    FileSystemWritableFileStream.prototype.close = () => Promise.reject(new DOMException('The disk is full.'));
  });
  await rename(page, 'After');
  await page.keyboard.press('Control+s');
  await expect(page.getByRole('alert')).toContainText('The project was not saved: The disk is full');
  expect(await readDisk(page)).toBe(fileOf('Before'));
  await expect(page).toHaveTitle(/^• After/);

  const [copy] = await Promise.all([page.waitForEvent('download'), button(page, 'Save a copy').click()]);
  expect((await (await copy.createReadStream()).toArray()).join('')).toContain('"name": "After"');
});

test('with storage full it warns, asks before dropping the work, and still saves', async ({
  page,
  context,
  baseURL,
}) => {
  const devtools = await context.newCDPSession(page);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin: new URL(baseURL!).origin, quotaSize: 1 });
  await context.addInitScript(() => delete window.showSaveFilePicker);
  await openProject(page, {});
  await rename(page, 'No room');
  await expect(page.getByRole('alert')).toContainText('cannot keep your edits: its storage is full');

  await page.getByRole('button', { name: 'Project menu' }).click();
  await page.getByRole('menuitem', { name: 'New project' }).click();
  await expect(page.getByRole('dialog')).toContainText('Lose the changes to No room?');
  await button(page, 'Cancel').click();

  const [file] = await Promise.all([page.waitForEvent('download'), button(page, 'Save to a file').click()]);
  expect((await (await file.createReadStream()).toArray()).join('')).toContain('"name": "No room"');
});

test('a file that changed on disk is not overwritten unasked, and loading it can be undone', async ({ page }) => {
  await openFromDisk(page, 'First');
  await rename(page, 'Mine');
  await writeDisk(page, fileOf('Theirs'));
  await page.keyboard.press('Control+s');
  await expect(page.getByRole('dialog')).toContainText(`${FILE_NAME} has changed on disk`);
  await button(page, 'Cancel').click();
  expect(await readDisk(page)).toBe(fileOf('Theirs'));

  await button(page, 'Load it from disk').click();
  await expect(nameField(page)).toHaveValue('Theirs');
  await button(page, 'Undo').click();
  await expect(nameField(page)).toHaveValue('Mine');
  await button(page, 'Save').click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  expect(JSON.parse(await readDisk(page)).name).toBe('Mine');
});

test('two tabs on one project are told of each other, and keep their own edits', async ({ page, context }) => {
  await openFromDisk(page, 'Shared');
  const other = await context.newPage();
  await other.goto('./');
  await other.getByRole('button', { name: /^Shared/ }).click();
  for (const tab of [page, other]) await expect(tab.getByText('open in another tab too')).toBeVisible();

  await rename(page, 'One');
  await rename(other, 'Two');
  await button(page, 'Save').click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await button(other, 'Save').click();
  await expect(other.getByRole('dialog')).toContainText('has changed on disk');

  await Promise.all([page.reload(), other.reload()]);
  await expect(nameField(page)).toHaveValue('One');
  await expect(nameField(other)).toHaveValue('Two');
});

test('after a reload with the permission lapsed, the work is there and one click grants it again', async ({ page }) => {
  await openFromDisk(page, 'Before');
  await rename(page, 'After');
  await page.addInitScript(() => {
    let state = 'prompt';
    Object.assign(FileSystemHandle.prototype, {
      queryPermission: async () => state,
      requestPermission: async () => (state = 'granted'),
    });
  });
  await page.reload();
  await expect(nameField(page)).toHaveValue('After');
  await button(page, 'Allow').click();
  await expect(button(page, 'Allow')).toBeHidden();
  await button(page, 'Save').click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  expect(await readDisk(page)).toContain('"name": "After"');
});

test.describe('a fault', () => {
  test.use({ expectedFaults: /on purpose/ });

  test('in the worker restarts it, and says so', async ({ page }) => {
    await openProject(page, { plants: [{ id: 'tank', model: 'tank' }], watch: ['tank/level'] });
    const level = page.locator('[data-point="tank/level"]');
    const [worker] = await Promise.all([
      page.waitForEvent('worker', (started) => started.evaluate(() => self.name === 'simulation')),
      button(page, 'Simulate').click(),
    ]);
    await expect(level).toHaveAttribute('data-value', /\d/);
    await button(page, '600×').click();
    await expect(level).not.toHaveAttribute('data-value', '4');
    await worker.evaluate(() =>
      setTimeout(() => {
        throw new Error('broken on purpose');
      }),
    );
    await expect(page.getByRole('alert')).toContainText('The simulation crashed (broken on purpose)');
    await expect(level).toHaveAttribute('data-value', '4');
    await button(page, '600×').click();
    await expect(level).not.toHaveAttribute('data-value', '4');
  });

  test('in one view leaves the rest of the page working', async ({ page }) => {
    await openProject(page, {});
    await page.evaluate(() => {
      const { toLocaleString } = Number.prototype;
      Object.assign(window, { repair: () => Object.assign(Number.prototype, { toLocaleString }) });
      Number.prototype.toLocaleString = () => {
        throw new Error('broken on purpose');
      };
    });
    await nameField(page).fill('Edited');
    await nameField(page).press('Enter');
    await expect(page.getByRole('main')).toContainText('This view could not be shown');
    await button(page, 'Undo').click();
    await expect(page).toHaveTitle(/^Test/);
    await page.evaluate('repair()');
    await button(page, 'Try again').click();
    await expect(nameField(page)).toHaveValue('Test');
  });
});

test('a worker that ends with no error event is restarted too', async ({ page }) => {
  await openProject(page, { plants: [{ id: 'tank', model: 'tank' }], watch: ['tank/level'] });
  const [worker] = await Promise.all([
    page.waitForEvent('worker', (started) => started.evaluate(() => self.name === 'simulation')),
    button(page, 'Simulate').click(),
  ]);
  await expect(page.locator('[data-point="tank/level"]')).toHaveAttribute('data-value', /\d/);
  await worker.evaluate(() => void setTimeout(() => self.close()));
  await expect(page.getByRole('alert')).toContainText('The simulation crashed (The browser ended it)');
});
