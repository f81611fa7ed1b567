// A week of 200 points at 1 s, in the built page: run `npm run build` first. It writes about 1 GB of temporary files.
import { closeSync, mkdtempSync, openAsBlob, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { serve } from '../e2e/serve';
import { BROWSER_ARGUMENTS, findBrowser } from '../scripts/browser.js';
import { DAY, parseLocalTime, SECOND } from '../src/core/time';
import { formatIsoTime } from '../src/logs/csv/iso-time';
import { headingLine } from '../src/logs/csv/write';
import { openSeekable } from '../src/logs/reference';
import { seriesOf } from '../src/logs/view/series';
import { blankProject, type Project } from '../src/project/project';
import { saveProject } from '../src/project/save';
import { memoryInUse, type Figure } from './measure';

const [POINTS, ANALOG, CHARTED] = [200, 120, 8];
const ROWS = (7 * DAY) / SECOND;
const START = parseLocalTime('2026-01-05T00:00:00');
const PAGE = { viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' } as const;

const points = Array.from({ length: POINTS }, (_, address) =>
  address < ANALOG
    ? { name: `t${address}`, table: 'input', address, type: 'int16', scale: 0.1, units: address % 2 ? '°C' : '%' }
    : { name: `d${address}`, table: 'discrete', address },
);
const addresses = points.map(({ name }) => `plant/${name}`);
const project = {
  ...blankProject('A week'),
  uid: 'a-week',
  controllers: [{ id: 'plant', model: 'Modbus', points }],
  trend: addresses.slice(ANALOG - CHARTED + 2, ANALOG + 2),
} as Project;

/** Each analog value follows the day, with noise in its last digit. Each digital one switches every few minutes. */
function writeWeek(path: string): void {
  const file = openSync(path, 'w');
  const tenths = Array.from({ length: 1000 }, (_, count) => `,${count / 10}`);
  let [text, seed] = [`${headingLine(addresses)}\n`, 1];
  for (let row = 0; row < ROWS; row++) {
    const daily = Math.round(300 + 100 * Math.sin((2 * Math.PI * row * SECOND) / DAY));
    text += formatIsoTime({ clock: START + row * SECOND, offset: 60 });
    for (let point = 0; point < POINTS; point++) {
      seed = (Math.imul(seed, 1_103_515_245) + 12_345) >>> 0;
      text +=
        point < ANALOG ? tenths[daily + 4 * point + (seed >>> 30)] : Math.floor(row / (3 * point)) % 2 ? ',1' : ',0';
    }
    text += '\n';
    if (row % 500 > 0 && row < ROWS - 1) continue;
    writeSync(file, text);
    text = '';
  }
  closeSync(file);
}

/** In megabytes: what the log's worker holds, once it has read the file and been panned over a day of it. */
async function memoryOfFile(path: string): Promise<number> {
  const file = await openAsBlob(path);
  const before = memoryInUse();
  const { log, formats } = await openSeekable({ kind: 'file', file }, project);
  while (log.outline()?.done !== 1) await log.readOn();
  for (let from = START; from < START + DAY; from += DAY / 6)
    await seriesOf(log, formats, [0], { from, to: from + DAY / 6 }, 1200);
  const held = memoryInUse() - before;
  if (log.outline()!.rows !== ROWS) throw new Error('Not every row was read');
  return held / 1e6;
}

/** Until a lane has a line drawn in it. */
async function drawn(page: Page): Promise<void> {
  const bluePixels = `(() => {
    const canvas = document.querySelector('.chart canvas');
    if (!canvas?.width) return 0;
    const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
    return pixels.filter((red, at) => at % 4 === 0 && pixels[at + 3] > 200 && pixels[at + 2] - red > 80).length;
  })()`;
  await page.locator('.chart canvas').first().waitFor();
  for (let look = 0; (await page.evaluate<number>(bluePixels)) < 600; look++) {
    if (look > 600) throw new Error('Nothing was drawn');
    await page.waitForTimeout(100);
  }
}

/** The time between frames that 95 in 100 stay under, while a day and then an hour are panned at every frame. */
async function frameWhilePanning(page: Page): Promise<number> {
  const frames: number[] = [];
  for (const span of ['1 d', '1 h']) {
    await page.getByRole('button', { name: span, exact: true }).click();
    await page.waitForTimeout(500);
    const measured: number[] = await page.evaluate(`(async () => {
      const frames = [];
      for (let last = await new Promise(requestAnimationFrame); frames.length < 150; ) {
        const lane = document.querySelector('.chart .u-over');
        lane.dispatchEvent(new WheelEvent('wheel', { deltaX: 20, bubbles: true, cancelable: true }));
        const now = await new Promise(requestAnimationFrame);
        frames.push(now - last);
        last = now;
      }
      return frames;
    })()`);
    frames.push(...measured);
  }
  return frames.sort((a, b) => a - b)[Math.floor(0.95 * frames.length)]!;
}

export default async function (): Promise<Figure[]> {
  const folder = mkdtempSync(join(tmpdir(), 'fieldbench-log-'));
  const path = join(folder, 'week.csv');
  const { url, stop } = await serve();
  const options = { executablePath: findBrowser(), args: BROWSER_ARGUMENTS, ...PAGE };
  const browser = await chromium.launchPersistentContext(join(folder, 'profile'), options);
  try {
    writeWeek(path);
    const page = await browser.newPage();
    page.setDefaultTimeout(180_000);
    const button = (name: string) => page.getByRole('button', { name, exact: true });
    await page.goto(url);
    const buffer = Buffer.from(saveProject(project));
    await page.getByLabel('Open project').setInputFiles({ name: 'week.fieldbench.json', mimeType: '', buffer });
    await page.getByRole('treeitem', { name: 'Trends' }).click();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Open a log file…').click()]);

    let began = performance.now();
    const seconds = (): number => (performance.now() - began) / SECOND;
    await chooser.setFiles(path);
    await drawn(page);
    const first = seconds();
    await page.getByRole('progressbar').waitFor({ state: 'hidden' });
    const whole = seconds();
    const fileFrame = await frameWhilePanning(page);

    began = performance.now();
    await button('Keep in Logs').click();
    await page.getByText('is kept in this browser').waitFor();
    const keeping = seconds();
    await button('Close the log').click();
    await page.getByRole('treeitem', { name: 'Logs' }).click();
    await button('Open').waitFor();
    began = performance.now();
    await button('Open').click();
    await drawn(page);
    const stored = seconds();
    const storedFrame = await frameWhilePanning(page);
    await page.close();

    const csv = `The week as a CSV file of ${Math.round(statSync(path).size / 1e6)} MB`;
    const week = `A stored week of ${POINTS} points at 1 s`;
    return [
      { name: `${week}, until ${CHARTED} of them are drawn`, value: stored, unit: 's', atMost: 5 },
      { name: `${week}, 95th percentile of frames while panning`, value: storedFrame, unit: 'ms', atMost: 50 },
      { name: `${csv}, until its start is drawn`, value: first, unit: 's', atMost: 5 },
      { name: `${csv}, until all of it is read`, value: whole, unit: 's' },
      { name: `${csv}, 95th percentile of frames while panning`, value: fileFrame, unit: 'ms', atMost: 50 },
      { name: `${csv}, copied into the browser's store`, value: keeping, unit: 's' },
      { name: `${csv}, memory held, in Node`, value: await memoryOfFile(path), unit: 'MB', atMost: 150 },
    ];
  } finally {
    await browser.close();
    stop();
    rmSync(folder, { recursive: true });
  }
}
