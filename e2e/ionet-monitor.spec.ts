import { ROUND, status } from '../src/devices/ionet/testing/frames';
import { openProject, point } from './fixtures';
import { expect, test } from './rig';

test('a real network is only listened to, and its inputs are raw until their codes are named', async ({
  page,
  rig,
}) => {
  const network = rig.attach();
  await openProject(page, { controllers: [{ id: 'fan', model: 'IO-NET', address: 4 }] });
  const controller = page.getByRole('treeitem', { name: /^fan/ });
  await controller.click();
  await page.getByRole('treeitem', { name: 'Monitor' }).click();
  await expect(page.getByText('isolated adapter with its transmit line not wired')).toBeVisible();
  await page.getByRole('button', { name: 'Go online' }).click();
  await expect(page.getByRole('main').getByText('Listening only')).toBeVisible();

  network.send(Uint8Array.from([...ROUND, ...status(4, 0b10), ...status(4, 0b11).with(16, 0)]));
  await expect(page.getByText('The CRC is CRC-16/XMODEM')).toBeVisible();
  await expect(page.getByText(/^10 00 00 00 01/)).toBeVisible();
  await expect(page.getByText('5 frames, 1 with a bad CRC')).toBeVisible();

  await page.getByRole('switch', { name: 'Hold' }).click();
  network.send(Uint8Array.from(status(4, 0b11)));
  await expect(page.getByText('6 frames')).toBeVisible();
  await expect(page.getByText('Token to 5 · I1 11')).toBeHidden();
  await page.getByRole('switch', { name: 'Hold' }).click();
  await expect(page.getByText('Token to 5 · I1 11')).toBeVisible();

  await page.getByRole('button', { name: 'Name the input codes' }).click();
  for (const [bits, label] of Object.entries({
    '00': 'Open circuit',
    '01': 'Normal',
    '10': 'Alarm',
    '11': 'Short circuit',
  }))
    await page.getByLabel(`Bits ${bits}`).selectOption({ label });
  await page.getByRole('button', { name: 'Name them' }).click();
  await expect(page.getByText(/^SOOONNNN/)).toBeVisible();

  await controller.click();
  network.send(Uint8Array.from(status(4, 0b10)));
  await expect(point(page, 'fan/I1')).toHaveAttribute('data-value', 'A');
  await expect(point(page, 'fan/O1')).toHaveAttribute('data-quality', 'bad');
  expect(network.received()).toHaveLength(0);
});
