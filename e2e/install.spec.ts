import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { answerPickers } from './disk';
import { expect, openProject, test } from './fixtures';
import { test as withRig } from './rig';

const PATH = '/tools/old controls/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** A plain static host, with the built folder deep in its tree. */
async function host() {
  const state = { release: 1 };
  const server = createServer(({ url }, response) => {
    const name = decodeURI(new URL(url!, 'http://host').pathname).replace(PATH, '') || 'index.html';
    const file = join('dist/app', name);
    if (name.startsWith('/') || !existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': TYPES[extname(name)] ?? 'application/octet-stream' });
    response.end(name === 'sw.js' ? `${readFileSync(file)}\n// ${state.release}` : readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${PATH}`, state, stop };
}

const installed = (page: Page) => page.waitForFunction(() => navigator.serviceWorker.controller);

test.use({ serviceWorkers: 'allow' });

test('after one visit, under any path, it starts, edits a source and simulates with the host gone', async ({
  page,
  context,
}) => {
  const { url, stop } = await host();
  await page.goto(url);
  await installed(page);
  const { errors, data } = await (await context.newCDPSession(page)).send('Page.getAppManifest');
  expect(errors).toEqual([]);
  expect(JSON.parse(data!).icons.map(({ sizes }) => sizes)).toEqual(expect.arrayContaining(['192x192', '512x512']));
  stop();

  await page.goto(url);
  const missing = await page.evaluate(
    async (files) =>
      (
        await Promise.all(
          files.map((file) =>
            fetch(`assets/${file}`).then(
              () => [],
              () => file,
            ),
          ),
        )
      ).flat(),
    readdirSync('dist/app/assets'),
  );
  expect(missing).toEqual([]);
  await page.getByRole('button', { name: /^Smoke control/ }).click();
  await page.getByRole('treeitem', { name: /^fire/ }).click();
  await page.getByRole('treeitem', { name: 'Source' }).click();
  await expect(page.locator('.monaco-editor .view-line').first()).toBeVisible();
  await page.getByRole('button', { name: 'Simulate' }).click();
  await expect(page.getByRole('timer')).toContainText('Mon 5 Jan');
});

test('an update waits, and reloads only when asked and with the work saved', async ({ page, context }) => {
  const { url, state, stop } = await host();
  await answerPickers(context);
  await page.goto(url);
  await installed(page);
  await page.getByRole('button', { name: 'New project' }).click();
  await page.getByRole('textbox', { name: 'Project name' }).fill('Mid-edit');
  await page.keyboard.press('Enter');
  state.release++;
  await page.evaluate(async () => {
    Object.assign(window, { sameVisit: true });
    await (await navigator.serviceWorker.ready).update();
  });

  const other = await context.newPage();
  await other.goto(url);
  await page.getByRole('button', { name: 'Update and reload' }).click();
  await expect(page.getByRole('alert').getByText('Close the other Fieldbench tabs')).toBeVisible();
  await other.close();
  await page.waitForFunction(
    async () => (await navigator.locks.query()).held!.filter(({ name }) => name === 'fieldbench.tab').length === 1,
  );
  await page.getByRole('button', { name: 'Update and reload' }).click();
  await expect(page.getByRole('alert').getByText('Save the project first')).toBeVisible();
  await page.keyboard.press('Control+s');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  expect(await page.evaluate('window.sameVisit')).toBe(true);

  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Update and reload' }).click()]);
  await expect(page.getByRole('textbox', { name: 'Project name' })).toHaveValue('Mid-edit');
  await expect(page.getByText('A new version')).toBeHidden();
  stop();
});

withRig('an update is refused while a port is open', async ({ page }) => {
  await openProject(page, { controllers: [{ id: 'meter', model: 'Modbus' }] });
  await installed(page);
  await page.getByRole('treeitem', { name: /^meter/ }).click();
  await page.getByRole('button', { name: 'Go online' }).click();
  await expect(page.locator('[data-mode=online]')).toBeVisible();
  await page.evaluate("window.sameVisit = true; navigator.serviceWorker.register('./sw.js?next')");
  await page.getByRole('button', { name: 'Update and reload' }).click();
  await expect(page.getByRole('alert').getByText('Disconnect from the real units first')).toBeVisible();
  expect(await page.evaluate('window.sameVisit')).toBe(true);
});

test.describe('a file', () => {
  test.use({ serviceWorkers: 'block' });
  const text = JSON.stringify({ format: 'fieldbench', version: 1, name: 'From the desktop' });

  test('opens from the desktop in the installed app', async ({ baseURL }, { outputDir: home }) => {
    test.skip(process.platform !== 'linux', 'Elsewhere the app would be left installed');
    const file = join(home, 'site.fieldbench.json');
    mkdirSync(home, { recursive: true });
    writeFileSync(file, text);
    // Installing writes a launcher and a file type into the home folder.
    const env = { ...process.env, HOME: home, XDG_DATA_HOME: home, XDG_CONFIG_HOME: home };
    const context = await chromium.launchPersistentContext(join(home, 'profile'), { env });
    const page = await context.newPage();
    await page.goto('./');
    const chrome = await context.newCDPSession(page);
    const manifestId = new URL('./', baseURL).href;
    expect(await chrome.send('Page.getInstallabilityErrors')).toEqual({ installabilityErrors: [] });
    await chrome.send('PWA.install', { manifestId });
    await chrome.send('PWA.changeAppUserSettings', { manifestId, displayMode: 'standalone' });
    const [app] = await Promise.all([
      context.waitForEvent('page'),
      chrome.send('PWA.launchFilesInApp', { manifestId, files: [file] }),
    ]);
    await expect(app.getByRole('heading', { name: 'From the desktop' })).toBeVisible();
    await context.close();
  });

  test('that is dropped on the page is opened', async ({ page }) => {
    await page.goto('./');
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'dropped.fieldbench.json'));
      return transfer;
    }, text);
    await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
    await expect(page.getByRole('heading', { name: 'From the desktop' })).toBeVisible();
  });
});
