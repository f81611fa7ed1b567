import type { Page } from '@playwright/test';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expectAccessible } from './accessibility';
import { openProject, point, test as withoutRig } from './fixtures';
import { bytes, expect, test, type Rig } from './rig';

const setting = (name: string, address: number, value: number, more = {}) => ({
  name,
  table: 'holding',
  address,
  writable: true,
  value,
  ...more,
});

const METER = {
  id: 'meter',
  model: 'Modbus',
  points: [
    { name: 'kw', table: 'holding', address: 0, type: 'float32', units: 'kW' },
    { name: 'serial', table: 'holding', address: 2, identity: true },
    setting('low', 3, 2000, { scale: 0.1, units: 'V' }),
    setting('high', 4, 2600, { scale: 0.1, units: 'V' }),
    setting('gain', 5, 1.5, { type: 'float32', order: 'CDAB' }),
    setting('delay', 7, 9, { units: 's' }),
    { name: 'balance', table: 'input', address: 0, type: 'int32' },
    { name: 'door', table: 'discrete', address: 1 },
    { name: 'reset', table: 'coil', address: 1, writable: true, command: true },
  ],
};
const REGISTERS = [0x42f6, 0xe979, 4711, 2070, 2530, 0x0000, 0x3f80, 5];

const memoryOf = (rig: Rig) => join(rig.folder, 'registers.json');
const registersOf = (rig: Rig): number[] => JSON.parse(readFileSync(memoryOf(rig), 'utf8'));

async function pymodbus(rig: Rig, ...options: string[]) {
  const slave = rig.run('/usr/bin/python3', ['e2e/peers/pymodbus_slave.py', rig.deviceEnd, memoryOf(rig), ...options]);
  await once(slave.stdout!, 'data');
  return slave;
}

async function goOnline(page: Page, controller: { id: string; [field: string]: unknown }) {
  await openProject(page, { controllers: [controller] });
  await page.getByRole('treeitem', { name: new RegExp(`^${controller.id}`) }).click();
  await page.getByRole('button', { name: 'Go online' }).click();
}

async function shows(page: Page, address: string, value: number) {
  await expect(page.locator(`[data-point="${address}"][data-quality=good]`).first()).toHaveAttribute(
    'data-value',
    String(value),
  );
}

const press = (page: Page, name: string) => page.getByRole('dialog').getByRole('button', { name, exact: true }).click();

test('the page reads a pymodbus slave, sends it one value and a command, and compares', async ({ page, rig }) => {
  writeFileSync(memoryOf(rig), JSON.stringify(REGISTERS));
  await pymodbus(rig);
  await goOnline(page, METER);
  for (const [name, value] of Object.entries({ kw: 123.456, low: 2070, gain: 1, balance: -123, door: 1, reset: 0 }))
    await shows(page, `meter/${name}`, value);

  await page.getByRole('button', { name: 'Send low to the unit' }).click();
  await press(page, 'Unlock');
  await expect(page.getByRole('dialog')).toContainText(/address 1, "serial 4711".*Now: 207.0 V.*New: 200.0 V/);
  expect(registersOf(rig)).toEqual(REGISTERS);
  await press(page, 'Send');
  await shows(page, 'meter/low', 2000);
  expect(registersOf(rig)).toEqual(REGISTERS.with(3, 2000));

  await page.getByRole('row', { name: 'reset' }).getByRole('button', { name: 'Turn on' }).click();
  await press(page, 'Send');
  await shows(page, 'meter/reset', 1);
  await page.getByRole('textbox', { name: 'delay' }).fill('');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Traffic', exact: true }).click();
  await expect(page.getByRole('table', { name: 'Traffic' })).toContainText('Unit 1: read holding registers 0-7');
  await expectAccessible(page);

  await page.getByRole('treeitem', { name: 'Read and write' }).click();
  await page.getByRole('button', { name: 'Compare', exact: true }).click();
  await expect(page.getByRole('row', { name: 'high' })).toContainText('260.0 V253.0 V');
  await expect(page.getByRole('row', { name: 'delay' })).toContainText('Not set5 s');
  await page.getByRole('row', { name: 'high' }).getByRole('button', { name: "Use the unit's" }).click();
  await expect(page.getByRole('heading', { name: '2 differences' })).toBeVisible();
  await page.getByRole('button', { name: 'Read from unit' }).click();
  await expect(page.getByText('The project and the unit agree')).toBeVisible();
});

test('the cable is cut in the middle of a write, and restore brings back every setting', async ({ page, rig }) => {
  writeFileSync(memoryOf(rig), JSON.stringify(REGISTERS));
  const slave = await pymodbus(rig, '--stall-after', '3');
  await goOnline(page, { ...METER, link: { timeout: '4s' } });
  await page.getByRole('treeitem', { name: 'Read and write' }).click();
  const saved = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Write to unit' }).click();
  const backup = JSON.parse(readFileSync(await (await saved).path(), 'utf8'));
  expect(backup).toMatchObject({
    identity: { address: 1, description: 'serial 4711' },
    settings: { low: 2070, high: 2530, gain: 1, delay: 5 },
  });
  await expect(page.getByRole('button', { name: 'Load into unit…', includeHidden: true })).toBeAttached();
  await press(page, 'Write 4 changes');
  const stalled = once(slave.stdout!, 'data');
  await press(page, 'Unlock');
  await stalled;
  await rig.unplug();
  await expect(page.getByRole('dialog')).toContainText('2 written and read back, 1 may have arrived, 1 not written');
  expect(registersOf(rig)).toEqual([0x42f6, 0xe979, 4711, 2000, 2600, 0x0000, 0x3fc0, 5]);
  await press(page, 'Close');

  await rig.plug();
  await pymodbus(rig);
  await page.getByRole('treeitem', { name: /^meter/ }).click();
  await shows(page, 'meter/high', 2600);
  page.on('dialog', (leaving) => leaving.accept());
  await page.reload();
  await expect(page.getByText('A write to meter was cut off')).toBeVisible();
  await page.getByRole('button', { name: 'Restore…' }).click();
  await press(page, 'Write 3 changes');
  await press(page, 'Unlock');
  await expect(page.getByRole('dialog')).toContainText('3 written and read back');
  expect(registersOf(rig)).toEqual(REGISTERS);
  await press(page, 'Close');
  await expect(page.getByText('was cut off')).toBeHidden();

  await page.getByRole('button', { name: 'Write log' }).click();
  const exported = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export the write log' }).click();
  expect(readFileSync(await (await exported).path(), 'utf8')).toContain('gain,gain,1,1.5,May have arrived');
});

test('pymodbus is read and written in ASCII through a rename, and a worker that ends fails its job', async ({
  page,
  rig,
}) => {
  writeFileSync(memoryOf(rig), JSON.stringify(REGISTERS));
  const slave = await pymodbus(rig, '--ascii', '--stall-after', '2');
  await openProject(page, { controllers: [METER] });
  await page.getByRole('treeitem', { name: /^meter/ }).click();
  await page.getByRole('treeitem', { name: 'Connection' }).click();
  await page.getByRole('combobox', { name: 'Mode' }).selectOption({ label: 'Modbus ASCII' });
  await page.getByRole('treeitem', { name: /^meter/ }).click();
  await page.getByRole('button', { name: 'Go online' }).click();
  for (const [name, value] of Object.entries({ kw: 123.456, low: 2070, balance: -123, door: 1 }))
    await shows(page, `meter/${name}`, value);

  await page.getByRole('treeitem', { name: /^meter/ }).press('F2');
  await page.getByRole('dialog').getByRole('textbox').fill('main');
  await page.keyboard.press('Enter');
  await shows(page, 'main/kw', 123.456);

  await page.getByRole('treeitem', { name: 'Read and write' }).click();
  await page.getByRole('button', { name: 'Write to unit' }).click();
  await press(page, 'Write 4 changes');
  const stalled = once(slave.stdout!, 'data');
  await press(page, 'Unlock');
  await stalled;
  expect(registersOf(rig)).toEqual(REGISTERS.with(3, 2000).with(4, 2600));
  for (const worker of page.workers())
    if ((await worker.evaluate('self.name')) === 'link') await worker.evaluate('self.close()');
  await expect(page.getByText('“Write to unit” on main has failed')).toBeVisible();
  await expect(page.getByText('A write to main was cut off')).toBeVisible();
  await expect(page.getByRole('progressbar')).toBeHidden();
});

test('a misbehaving device never gets a wrong value shown', async ({ page, rig }) => {
  const [Q, R, R100] = ['01 03 00 00 00 01 84 0A', '01 03 02 00 2A 39 9B', '01 03 02 00 07 F9 86'].map(bytes) as [
    Buffer,
    Buffer,
    Buffer,
  ];
  const trickle = async (reply: Buffer, apart: number) => {
    for (const byte of reply) await sleep(apart).then(() => end.send(Uint8Array.of(byte)));
  };
  let play: (request: Buffer) => unknown = () => undefined;
  let held = false;
  const end = rig.device(
    (heard) => (heard.length < 8 ? 'incomplete' : 8),
    (request) => {
      if (request.equals(Q)) return void play(request);
      if (held) end.send(R);
      held = false;
      if (request[3] === 100) return R100;
    },
  );
  const points = [0, 100].map((address) => ({ name: `r${address}`, table: 'holding', address }));
  await goOnline(page, { id: 'u', model: 'Modbus', link: { timeout: '400ms', retries: 0 }, points });
  await shows(page, 'u/r100', 7);
  await point(page, 'u/r100').evaluate((cell) => {
    new MutationObserver(
      () => cell.getAttribute('data-value') === '42' && console.error('42 was shown for register 100'),
    ).observe(cell, { attributes: true });
  });

  play = () => trickle(bytes('01 03 02 00 F0 B8 00'), 5);
  await shows(page, 'u/r0', 240);
  play = () => end.send(Buffer.concat([bytes('00'), R, bytes('FF')]));
  await shows(page, 'u/r0', 42);
  play = () => end.send(bytes('01 83 02 C0 F1'));
  await expect(point(page, 'u/r0')).toHaveAttribute('title', /Illegal address/);
  await expect(point(page, 'u/r0')).toHaveAttribute('data-quality', 'bad');

  // Disconnecting with a read pending must leave the port free.
  let asked = false;
  play = () => (asked = true);
  await expect.poll(() => asked).toBe(true);
  await page.getByRole('button', { name: 'Edit', exact: true }).click();
  play = () => trickle(R, 50);
  await page.getByRole('button', { name: 'Go online' }).click();
  await shows(page, 'u/r0', 42);

  await page.getByRole('button', { name: 'Traffic', exact: true }).click();
  play = () => {
    held = true;
    play = (request) => end.send(Buffer.concat([request, R]));
  };
  await expect(page.getByText(/Late replies: \d/)).toBeVisible();
  await expect(page.getByRole('button', { name: 'Adapter echoes' })).toBeVisible();
  await shows(page, 'u/r0', 42);

  // A hidden tab throttles the page. This stops it altogether, and the line goes on.
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Debugger.enable');
  await Promise.all([once(devtools, 'Debugger.paused'), devtools.send('Debugger.pause')]);
  const sent = end.received().length;
  await expect.poll(() => end.received().length).toBeGreaterThan(sent + 4 * Q.length);
  await devtools.detach();

  await rig.unplug();
  await expect(point(page, 'u/r100')).toHaveAttribute('data-quality', 'stale');
  await expect(page.getByText('is unplugged')).toBeVisible();
  await expect(page.getByText('1209:0001 · unplugged')).toBeVisible();
});

test('mbpoll reads and writes a simulated unit that answers on the port', async ({ page, rig }) => {
  await openProject(page, { controllers: [METER] });
  await page.getByRole('treeitem', { name: /^meter/ }).click();
  await page.getByRole('treeitem', { name: 'Connection' }).click();
  await page.getByRole('button', { name: 'Start the slave simulator' }).click();
  await expect(page.getByText('The simulated meter answers on')).toBeVisible();
  await expectAccessible(page);
  const mbpoll = (options: string, ...values: string[]) =>
    promisify(execFile)('mbpoll', [
      ...`-m rtu -b 9600 -P none -a 1 -0 -1 -o 10 ${options}`.split(' '),
      rig.deviceEnd,
      ...values,
    ]);
  expect((await mbpoll('-t 4 -r 3 -c 2')).stdout).toMatch(/\[3\]:\s+2000\s+\[4\]:\s+2600/);
  await mbpoll('-t 4:float -B -r 0', '21.5');
  await mbpoll('-t 0 -r 0', '0', '1');
  await page.getByRole('treeitem', { name: /^meter/ }).click();
  await shows(page, 'meter/kw', 21.5);
  await shows(page, 'meter/reset', 1);
});

withoutRig('with no Web Serial the page says so, and a point table is still built and simulated', async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'serial'));
  await goOnline(page, { id: 'meter', model: 'Modbus' });
  await expect(page.getByRole('dialog')).toContainText('This browser has no Web Serial');
  await press(page, 'Close');

  await page.getByRole('button', { name: 'Add a point' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('textbox', { name: 'Name' }).fill('kw');
  await dialog.getByRole('textbox', { name: 'Address' }).fill('40001');
  await dialog.getByRole('combobox', { name: 'Type' }).selectOption({ label: 'float32' });
  await expect(dialog).toContainText('Reference 40001 is address 0');
  await expect(dialog.getByRole('radio')).toHaveCount(4);
  await expect(dialog.getByRole('radio', { name: 'ABCD 123.456' })).toBeChecked();
  await expectAccessible(page);
  await press(page, 'Add');

  await page.getByRole('button', { name: 'Simulate' }).click();
  await page.getByRole('textbox', { name: 'kw' }).fill('7.5');
  await page.keyboard.press('Enter');
  await shows(page, 'meter/kw', 7.5);
});
