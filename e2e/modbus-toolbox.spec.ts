import type { Page } from '@playwright/test';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectAccessible } from './accessibility';
import { openProject, point } from './fixtures';
import { expect, test, type Rig } from './rig';

async function startMeter(rig: Rig, terminal: string) {
  const slave = rig.run('/usr/bin/python3', ['e2e/peers/pymodbus_meter.py', terminal], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  await once(slave.stdout!, 'data');
}

async function openMeter(page: Page, fields = {}) {
  await openProject(page, { controllers: [{ id: 'meter', model: 'Modbus', ...fields }] });
  await page.getByRole('treeitem', { name: /^meter/ }).click();
}

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const visit = (page: Page, name: string) => page.getByRole('treeitem', { name }).click();

test('an unknown pymodbus unit is found, explored and mapped, from an empty table to a live chart', async ({
  page,
  rig,
}) => {
  await startMeter(rig, rig.deviceEnd);
  await openMeter(page);
  await visit(page, 'Connection');
  await press(page, 'Find devices…');
  await page.getByRole('textbox', { name: 'To address' }).fill('1');
  await press(page, 'Search');
  await expect(page.getByRole('table', { name: 'Units found' })).toContainText('Acme · EM-340 · 1.7');
  await press(page, 'Use here');

  // The unit refuses the first range whole, so the grid finds the parts that answer.
  await visit(page, 'Explore registers');
  await press(page, 'Connect');
  await expect(point(page, 'meter/holding:40')).toHaveAttribute('data-value', '31000');
  await expect(point(page, 'meter/holding:12')).toHaveAttribute('title', /Illegal address/);
  await expect(point(page, 'meter/holding:2')).toHaveAttribute('data-changed', 'true');
  await expect(point(page, 'meter/holding:0')).toHaveAttribute('data-changed', 'false');
  await press(page, 'Add a point: float32 CDAB, 123.456');
  await expect(point(page, 'meter/r40001')).toHaveText('123.456');
  // The counter flashes for ever, and the check waits for that to end.
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expectAccessible(page);
  await point(page, 'meter/holding:3').click();
  await press(page, 'Add a point: int16 ABCD, -32768');
  await point(page, 'meter/holding:3').press('ArrowRight');
  await press(page, 'Add a point: uint64 ABCD, 9007199254740993');
  await point(page, 'meter/holding:2').click();
  await page.getByRole('button', { name: 'Add a point: uint16 ABCD' }).click();
  await page.getByRole('main').getByRole('button', { name: 'Chart' }).click();
  await expect(page.getByRole('img', { name: 'Chart of r40003' })).toBeVisible();
  const counted = Number(await point(page, 'meter/holding:2').getAttribute('data-value'));
  await expect
    .poll(async () => Number(await point(page, 'meter/r40003').getAttribute('data-value')))
    .toBeGreaterThan(counted + 2);
  const charted = page.waitForEvent('download');
  await press(page, 'Export CSV');
  expect(readFileSync(await (await charted).path(), 'utf8')).toContain(`r40003\r\n`);

  await visit(page, 'Scan addresses');
  await page.getByRole('textbox', { name: 'To wire address' }).fill('49');
  await page.getByRole('checkbox', { name: 'Input registers' }).uncheck();
  await press(page, 'Scan');
  await expect(page.getByText('Found 2 blocks.')).toBeVisible();
  const exported = page.waitForEvent('download');
  await press(page, 'Actions');
  await page.getByRole('menuitem', { name: 'Export the map' }).click();
  expect(readFileSync(await (await exported).path(), 'utf8')).toContain('holding,40,41,40041,40042,2,Answers,2');

  await page.getByRole('treeitem', { name: /^meter/ }).click();
  await expect(point(page, 'meter/r40005')).toHaveAttribute('data-value', '9007199254740993');
  await expect(page.getByText('r40004 read 0x8000')).toBeVisible();
  await press(page, 'Treat as no value');
  await expect(point(page, 'meter/r40004')).toHaveText('no value');
  await press(page, 'Edit r40005');
});

test('mbpoll is watched as it polls pymodbus, and not a byte is sent', async ({ page, rig }) => {
  // A two-wire bus: the master and the slave hear each other, and the page hears both.
  const tap = rig.attach();
  let heard = 0;
  const [masterEnd, slaveEnd] = ['master', 'slave'].map((name) => join(rig.folder, name)) as [string, string];
  const [master, slave] = [masterEnd, slaveEnd].map((end) => rig.run('socat', ['-', `pty,raw,echo=0,link=${end}`]));
  for (const [from, to] of [
    [master!, slave!],
    [slave!, master!],
  ] as const) {
    to.stdin!.on('error', () => undefined);
    from.stdout!.on('data', (chunk: Buffer) => {
      heard++;
      tap.send(chunk);
      to.stdin!.write(chunk);
    });
  }
  await expect.poll(() => existsSync(masterEnd) && existsSync(slaveEnd)).toBe(true);
  await startMeter(rig, slaveEnd);
  await openMeter(page, { points: [{ name: 'kw', table: 'holding', address: 0, type: 'float32', order: 'CDAB' }] });
  rig.run('mbpoll', [...'-m rtu -b 9600 -P none -a 1 -0 -t 4 -r 0 -c 12 -l 100 -o 10'.split(' '), masterEnd], {
    stdio: 'ignore',
  });

  await expect.poll(() => heard).toBeGreaterThan(4);
  await press(page, 'Go online');
  await press(page, 'Watch the bus');
  await expect(page.getByRole('table', { name: 'Frames' })).toContainText('Read holding registers 0-1159769, 17142');
  await expectAccessible(page);
  await page.getByRole('tab', { name: 'Units' }).click();
  await expect(page.getByRole('table', { name: 'Units' })).toContainText(/meter.*\d+ ms/);
  await page.getByRole('tab', { name: 'Values' }).click();
  await press(page, 'Inspect');
  await point(page, 'meter/holding:8').click();
  await press(page, 'Add a point: string ABCD, EM-340');

  await page.getByRole('treeitem', { name: /^meter/ }).click();
  await expect(point(page, 'meter/kw')).toHaveText('123.456');
  await expect(point(page, 'meter/r40009')).toHaveText('EM-340');
  await press(page, 'Edit');
  expect(tap.received()).toHaveLength(0);
});
