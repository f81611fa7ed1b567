import { HOST, LACKS_PEERS, Peers } from '../src/cli/testing/peers';
import { expectAccessible } from './accessibility';
import { expect, openProject, point, test as base } from './fixtures';
import { serve } from './serve';

const test = base.extend<{ site: { url: string; gateway: Awaited<ReturnType<Peers['tap']>> } }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    base.skip(LACKS_PEERS, 'pymodbus and ser2net are not installed');
    const peers = new Peers();
    const gateway = await peers.tap(await peers.pymodbus({ 1: { 0: 31_000, 1: 0xfffe, 2: 2070 } }));
    const { url, stop } = await serve(['--allow', `${HOST}:${gateway.port}`]);
    await use({ url, gateway });
    stop();
    await peers.stop();
  },
  baseURL: ({ site }, use) => use(site.url),
});

const points = [
  { name: 'watts', table: 'holding', address: 0, scaleFrom: 'power of ten' },
  { name: 'power of ten', table: 'holding', address: 1, type: 'int16' },
  { name: 'limit', table: 'holding', address: 2, writable: true, scale: 0.1, units: 'V', value: 2100 },
];

test('a gateway is reached through the bridge, renamed, cut off and backed up', async ({ page, site: { gateway } }) => {
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const visit = (name: string | RegExp) => page.getByRole('treeitem', { name }).click();
  const type = async (label: string, text: string) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press('Enter');
  };
  await openProject(page, { controllers: [{ id: 'meter', model: 'Modbus', points }] });
  await visit(/^meter/);
  await visit('Connection');
  await page.getByLabel('Reached by').selectOption({ label: 'Modbus TCP' });
  await expect(page.getByRole('button', { name: 'Connect', exact: true })).toBeDisabled();
  await press('Go online');
  await expect(page.getByText('Type the host of meter first')).toBeVisible();
  await type('Host', HOST);
  await expect(page.getByText(/^fieldbench open .* --allow 127.0.0.1:502$/)).toBeVisible();
  await expectAccessible(page);
  await type('TCP port', String(gateway.port));
  await press('Connect');
  await visit(/^meter/);
  await expect(point(page, 'meter/watts')).toHaveAttribute('data-value', '310');

  await page.keyboard.press('F2');
  await page.getByRole('dialog').getByRole('textbox').fill('main');
  await page.keyboard.press('Enter');
  await expect(point(page, 'main/watts')).toHaveAttribute('data-quality', 'good');
  expect(gateway.sockets.size).toBe(1);

  gateway.isDown = true;
  gateway.cut();
  await expect(point(page, 'main/watts')).toHaveAttribute('data-quality', 'stale');
  gateway.isDown = false;
  await expect(point(page, 'main/watts')).toHaveAttribute('data-quality', 'good');

  await visit('Backups');
  await press('Back up the site');
  await expect(page.getByRole('table', { name: 'Drift' })).toContainText(/limit.*207.0 V210.0 V/);
  expect(gateway.requests.filter((request) => request[7]! > 4)).toEqual([]);
});
