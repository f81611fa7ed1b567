// The import's reading in Node, and its dialog in the built page: run `npm run build` first.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { chromium } from '@playwright/test';
import { serve } from '../e2e/serve';
import { BROWSER_ARGUMENTS, findBrowser } from '../scripts/browser.js';
import { InputError } from '../src/core/errors';
import { familyOf } from '../src/devices/families';
import { ImportSession } from '../src/project/import/session';
import { readSpreadsheet } from '../src/project/import/spreadsheet';
import type { Figure } from './measure';

const ROWS = 50_000;
const METER = { id: 'meter', model: 'Modbus' };

/** One name in ten is there twice, and one row in ten has states. */
function registerList(rows: number, scale: number): Buffer {
  const lines = Array.from({ length: rows }, (_, row) =>
    row % 10 === 9
      ? `Point ${row - 1},${row},U16,,0=Off;1=On,,,R`
      : `Point ${row},${row},S16,${scale},°C,-40.5,120,${row % 3 ? 'R' : 'R/W'}`,
  );
  return Buffer.from(['Name,Address,Type,Scale,Unit,Min,Max,Access', ...lines].join('\n'));
}

function log(rows: number): Buffer {
  const timeOf = (row: number): string => new Date(Date.UTC(2026, 0, 1, 0, row)).toISOString().slice(0, 19);
  return Buffer.from(
    ['Time,Value', ...Array.from({ length: rows }, (_, row) => `${timeOf(row)},${row % 97}.5`)].join('\n'),
  );
}

/** All that the worker does before the dialog shows its first rows. */
async function preview(bytes: Uint8Array, base: { id: string; model: string }) {
  const session = new ImportSession(await readSpreadsheet(bytes), familyOf(base).sheet!, base);
  session.read({});
  session.list('taken', 0, 100);
  return session.controller;
}

async function best(work: () => Promise<unknown>): Promise<number> {
  let least = Infinity;
  for (let round = 0; round < 3; round++) {
    globalThis.gc?.();
    const began = performance.now();
    await work().catch((error) => (error instanceof InputError ? undefined : Promise.reject(error)));
    least = Math.min(least, performance.now() - began);
  }
  return least;
}

async function growth(name: string, timeOf: (rows: number) => Promise<number>): Promise<Figure[]> {
  const [small, large] = [await timeOf(ROWS / 10), await timeOf(ROWS)];
  return [
    { name: `${name} of 50,000 rows`, value: large, unit: 'ms' },
    { name: 'The same against 5,000', value: large / small, unit: 'times', atMost: 12 },
  ];
}

/** The longest task on the page's own thread: from picking the file to the preview's last row, and on pressing Import. */
async function longestTasks(): Promise<Figure[]> {
  const { url, stop } = await serve();
  const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_ARGUMENTS });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
    await page.goto(url);
    const project = { format: 'fieldbench', version: 1, name: 'Import', controllers: [METER] };
    const file = (name: string, buffer: Buffer) => ({ name, mimeType: 'text/plain', buffer });
    await page
      .getByLabel('Open project')
      .setInputFiles(file('a.fieldbench.json', Buffer.from(JSON.stringify(project))));
    const choosing = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: 'Import a register list' }).click();
    const path = join(mkdtempSync(join(tmpdir(), 'bench-')), 'list.csv');
    writeFileSync(path, registerList(ROWS, 0.1));
    await page.evaluate(`
      var durations = [];
      new PerformanceObserver((list) => durations.push(...list.getEntries().map(({ duration }) => duration)))
        .observe({ type: 'longtask' });
    `);
    await (await choosing).setFiles(path);
    await page.getByRole('radio', { name: /^Holding registers/ }).check();
    await page.locator('.import[aria-busy=false]').waitFor();
    await page.locator('.import-results .import-table').press('End');
    await page.getByText(`Point ${ROWS - 3}`).waitFor();
    rmSync(dirname(path), { recursive: true });
    const longest = (): Promise<number> => page.evaluate('Math.max(50, ...durations.splice(0))');
    const inDialog = await longest();
    await page.getByRole('button', { name: 'Import 50,000 points' }).click();
    await page.getByRole('button', { name: 'Edit Point 0' }).waitFor();
    await page.waitForTimeout(2000);
    return [
      { name: "The dialog on 50,000 rows: the page's longest task", value: inDialog, unit: 'ms', atMost: 200 },
      { name: 'The same, on pressing Import', value: await longest(), unit: 'ms' },
    ];
  } finally {
    await browser.close();
    await stop();
  }
}

export default async function (): Promise<Figure[]> {
  const refusal = async (name: string, text: string): Promise<Figure> => {
    const bytes = Buffer.from(text);
    return { name, value: await best(() => preview(bytes, METER)), unit: 'ms', atMost: 500 };
  };
  return [
    ...(await growth('Changing every point, by a register list', async (rows) => {
      const [base, bytes] = [await preview(registerList(rows, 0.5), METER), registerList(rows, 0.1)];
      return best(() => preview(bytes, base));
    })),
    ...(await growth('A log', (rows) => {
      const bytes = log(rows);
      return best(() => preview(bytes, { id: 'log', model: 'recording' }));
    })),
    await refusal('A list with 99,000 blank lines', `Name,Address\n${'\n'.repeat(99_000)}a,1\n`),
    await refusal('A cell of 200,000 digits and an x', `Name,Address,Scale\na,1,${'1'.repeat(200_000)}x\n`),
    await refusal('31 MB of newlines', '\n'.repeat(31 * 2 ** 20)),
    ...(await longestTasks()),
  ];
}
