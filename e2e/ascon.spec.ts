import type { Page } from '@playwright/test';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { asconWire } from '../src/devices/ascon/protocol/wire';
import { MBA, S19 } from '../src/devices/ascon/testing/samples';
import { unitOf } from '../src/devices/ascon/testing/units';
import { expectAccessible } from './accessibility';
import { openProject, test as withoutRig } from './fixtures';
import { expect, test } from './rig';

const OVEN = 'examples/oven.fieldbench.json';

const click = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const press = (page: Page, name: string) => page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
const open = (page: Page, name: string) => page.getByRole('treeitem', { name: new RegExp(`^${name}`) }).click();
const textbox = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });

async function type(page: Page, name: string, text: string) {
  await textbox(page, name).fill(text);
  await page.keyboard.press('Enter');
}

async function shows(page: Page, address: string, value: number) {
  const shown = page.locator(`[data-point="${address}"][data-quality=good]`).first();
  await expect(shown).toHaveAttribute('data-value', String(value));
}

async function importFile(page: Page, button: string, name: string, lines: string[]) {
  const chooser = page.waitForEvent('filechooser');
  await click(page, button);
  await (await chooser).setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(lines.join('\r\n')) });
}

async function goOnline(page: Page) {
  await openProject(page, { controllers: [{ id: 'ac', model: 'AC-20' }] });
  await open(page, 'ac');
  await click(page, 'Go online');
}

withoutRig('a program is edited on its chart, by mouse and by keys, and then runs', async ({ page }) => {
  await openProject(page, OVEN);
  await open(page, 'oven(?!-)');
  await open(page, 'Programs');
  await open(page, 'Powder coat');
  const corner = (segment: number) => page.getByRole('slider', { name: `End of segment ${segment}` });
  await corner(1).dragTo(corner(3));
  await expect(textbox(page, 'Final setpoint of segment 1')).toHaveValue(/^1(79|80|81)$/);
  await expect(textbox(page, 'Time of segment 1')).toHaveValue('0:40');
  await page.keyboard.press('Control+z');
  await corner(0).press('Shift+ArrowUp');
  await corner(0).press('ArrowRight');
  await expect(corner(0)).toHaveAttribute('aria-valuetext', '30, after 0:01');
  await type(page, 'Time of segment 0', '2:75');
  await expect(page.getByRole('alert')).toContainText('Give a time such as 2:45');
  await type(page, 'Time of segment 0', '2:45');
  await expect(page.getByText('One cycle lasts 4:25')).toBeVisible();
  await click(page, 'Insert a segment after 5');
  await expect(textbox(page, 'Final setpoint of segment 6')).toBeFocused();
  await expectAccessible(page);

  await click(page, 'Simulate');
  await page.getByRole('link', { name: 'Cure cycle', exact: true }).click();
  await shows(page, 'oven/R47', 30);
  await click(page, 'Stop');
  await shows(page, 'oven/C109', 0);
  await open(page, 'Weekly clock');
  await type(page, 'Pulse 3', '18:30');
  await click(page, 'Copy to every day');
  await expect(page.getByText('18:30', { exact: true })).toHaveCount(7);
});

test('mbpoll reads and writes the simulated AC-20, and gets its exceptions', async ({ page, rig }) => {
  await openProject(page, OVEN);
  await open(page, 'oven(?!-)');
  await open(page, 'Connection');
  await click(page, 'Start the slave simulator');
  await expect(page.getByText('The simulated oven answers on')).toBeVisible();
  const mbpoll = async (options: string, ...values: string[]) => {
    const line = `-m rtu -b 9600 -P none -a 1 -0 -1 -o 10 ${options}`.split(' ');
    return (await promisify(execFile)('mbpoll', [...line, rig.deviceEnd, ...values])).stdout;
  };
  expect(await mbpoll('-t 4 -r 157')).toMatch(/\[157\]:\s+600/);
  expect(await mbpoll('-t 3:float -B -r 273')).toMatch(/\[273\]:\s+8\b/);
  expect(await mbpoll('-t 0 -r 109 -c 2')).toMatch(/\[109\]:\s+1\s+\[110\]:\s+0/);
  await mbpoll('-t 4 -r 671', '1');
  await mbpoll('-t 4 -r 672', '2');
  expect(await mbpoll('-t 4:float -B -r 687')).toMatch(/\[687\]:\s+105\b/);
  await expect(mbpoll('-t 4 -r 273', '1')).rejects.toThrow('Illegal data address');
  await expect(mbpoll('-t 4 -r 157', '1')).rejects.toThrow('Negative acknowledge');
  await mbpoll('-t 4:float -B -r 35', '87.5');
  await mbpoll('-t 4 -r 79', '3');
  await mbpoll('-t 0 -r 65', '1');
  await open(page, 'oven(?!-)');
  await shows(page, 'oven/R47', 87.5);
  await expect(page.getByRole('group', { name: 'Chamber', exact: true })).toContainText('Manual');
});

test('with the defaults, the page reads a pymodbus slave that has Modbus numbering and Sw. Float', async ({
  page,
  rig,
}) => {
  // By wire address: input 1 is 123.456, the manufacturer 600, and the sampling time 0.5.
  const registers = Object.assign(Array(702).fill(0), { 0: 0xe979, 1: 0x42f6, 156: 600, 191: 0x3f00 });
  const memory = join(rig.folder, 'registers.json');
  writeFileSync(memory, JSON.stringify(registers));
  await once(rig.run('/usr/bin/python3', ['e2e/peers/pymodbus_slave.py', rig.deviceEnd, memory]).stdout!, 'data');
  await goOnline(page);
  await shows(page, 'ac/R1', 123.456);
  await open(page, 'Identity and port');
  await click(page, 'Use the unit’s');
  await expect(page.getByRole('switch', { name: 'Sw. Float' })).toBeChecked();
});

test('a unit’s programs, configuration, clock and calibration are all worked from the page', async ({ page, rig }) => {
  const unit = unitOf({ programs: [{ number: 2, segments: [{ setpoint: 20 }, { setpoint: 90, time: 45 }] }] });
  rig.device(asconWire.framer({}).matchRequest, unit.answer);
  await goOnline(page);
  await open(page, 'Programmers');
  await open(page, 'Programmer 1');
  await click(page, 'Read from the unit…');
  await press(page, 'Unlock');
  await press(page, '10');
  await press(page, 'Read');
  await page.getByRole('link', { name: 'Program 2' }).click();
  await type(page, 'Final setpoint of segment 1', '95.5');
  await click(page, 'Write…');
  const saved = page.waitForEvent('download');
  await press(page, 'Write');
  expect(readFileSync(await (await saved).path(), 'utf8')).toContain('1,Ramp,90,0:45');
  await expect(page.getByText('Program 2 reads back as it was written')).toBeVisible();
  expect(unit.site.device('ac').inspect!('programs')).toMatchObject([{ segments: [{}, { setpoint: 95.5, time: 45 }] }]);

  await open(page, 'Configuration');
  await importFile(page, 'Import an S19 file…', 'cut.s19', S19.slice(0, -1));
  await expect(page.getByRole('dialog')).toContainText('Line 14: The end record, S9, is missing');
  await press(page, 'Close');
  await importFile(page, 'Import an S19 file…', 'oven.s19', S19);
  await expect(page.getByText('is not the project’s')).toBeVisible();
  await importFile(page, 'Import an .mba file…', 'oven.mba', MBA);
  await click(page, 'Download it to the unit…');
  await press(page, 'Download');
  await expect(page.getByText('oven.s19 is downloaded')).toBeVisible();
  await page.getByRole('tab', { name: 'Names' }).click();
  await expect(page.getByRole('row', { name: /Flow.*FHI/ })).toContainText('20000', { timeout: 20_000 });
  await expectAccessible(page);

  await open(page, 'Weekly clock');
  await click(page, 'Set the unit’s clock…');
  await press(page, 'Set the clock');
  await expect(page.getByText('The clock of ac reads back as')).toBeVisible();

  await open(page, 'Calibration');
  await click(page, 'Calibrate output 1…');
  await press(page, 'It is disconnected');
  for (const [percent, volts] of [
    [5, '0.26'],
    [95, '4.81'],
  ] as const) {
    await expect(page.getByRole('dialog')).toContainText(`Measure output 1 at ${percent} %`);
    expect(unit.read('R19')).toBe(percent);
    await page.getByRole('dialog').getByRole('textbox').fill(volts);
    await page.keyboard.press('Enter');
  }
  await press(page, 'Store');
  await expect(page.getByText('Output 1 at 95 %: 4.81 V, stored.')).toBeVisible();
  expect(unit.ask('03 009D 0001')).toBe('03 02 02 58');
});
