// The built page, in Chrome: run `npm run build` first.
import { gzipSync } from 'node:zlib';
import { chromium, type Page } from '@playwright/test';
import { serve } from '../e2e/serve';
import { BROWSER_ARGUMENTS, findBrowser } from '../scripts/browser.js';
import type { Project } from '../src/project/project';
import { saveProject } from '../src/project/save';
import { largeSite } from './large-site';
import type { Figure } from './measure';

const CONTROLLERS = 128;
const PAGE = { viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' } as const;

async function welcomeScript(page: Page, url: string): Promise<number> {
  const sizes: Promise<number>[] = [];
  const count = (response) =>
    response.url().endsWith('.js') && sizes.push(response.body().then((body) => gzipSync(body).length));
  page.on('response', count);
  await page.goto(url, { waitUntil: 'networkidle' });
  page.off('response', count);
  return (await Promise.all(sizes)).reduce((sum, size) => sum + size) / 1000;
}

/** The longest time from a key to the next paint, as the browser's Event Timing reports it. It reports none under 16 ms. */
async function slowestAnswer(page: Page, keys: string[]): Promise<number> {
  await page.evaluate(`
    var durations = [16];
    var observer = new PerformanceObserver((list) =>
      durations.push(...list.getEntries().filter(({ name }) => name === 'keydown').map(({ duration }) => duration)));
    observer.observe({ type: 'event', durationThreshold: 16 });
  `);
  for (const [index, key] of keys.entries()) {
    await page.keyboard.press(key);
    // Uneven, so that keys also fall on whatever work the last one set off.
    await page.waitForTimeout(90 + ((index * 53) % 160));
  }
  await page.waitForTimeout(300);
  return page.evaluate('observer.disconnect(), Math.max(...durations)');
}

/** The longest that the page is blocked, from asking for the report until its preview has settled. */
async function longestTaskOfReport(page: Page, url: string): Promise<number> {
  await page.goto(url);
  await page.getByLabel('Open project').setInputFiles(fileOf(largeSite(120, ['air-handler', 'lift-station', 'oven'])));
  await page.getByText('No problems').waitFor();
  await page.evaluate(`
    var tasks = [50];
    new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration)))
      .observe({ type: 'longtask' });
    location.hash = '#/site/report';
  `);
  await page.locator('iframe').waitFor({ timeout: 120_000 });
  await page.waitForTimeout(4000);
  return page.evaluate('Math.max(...tasks)');
}

function fileOf(project: Project) {
  return { name: 'large.fieldbench.json', mimeType: 'application/json', buffer: Buffer.from(saveProject(project)) };
}

const times = (count: number, keys: (index: number) => string[]) =>
  Array.from({ length: count }, (_, index) => keys(index)).flat();

export default async function (): Promise<Figure[]> {
  const { url, stop } = await serve();
  const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_ARGUMENTS });
  try {
    const page = await browser.newPage(PAGE);
    const script = await welcomeScript(page, url);
    await page.getByLabel('Open project').setInputFiles(fileOf(largeSite(CONTROLLERS)));
    await page.getByRole('button', { name: 'Simulate' }).click();
    await page.evaluate(`location.hash = '#/controller/ahu-0/PID/0'`);
    await page.getByRole('timer').getByText('Jan').waitFor();
    await page.getByRole('button', { name: 'Max', exact: true }).click();
    await page.getByRole('textbox', { name: 'Throttling range' }).focus();
    await page.waitForTimeout(2000);
    const typing = await slowestAnswer(
      page,
      times(15, (index) => ['Control+a', '2', String(index % 10), 'Enter']),
    );
    await page.getByRole('treeitem', { selected: true }).focus();
    const moving = await slowestAnswer(
      page,
      times(40, () => ['ArrowDown']),
    );
    await page.close();
    const blocked = await longestTaskOfReport(await browser.newPage(PAGE), url);
    const busy = `${CONTROLLERS} air handlers flat out`;
    return [
      { name: "The welcome page's script, gzipped", value: script, unit: 'kB', atMost: 250 },
      { name: `Slowest of 60 keys that edit a setting, ${busy}`, value: typing, unit: 'ms', atMost: 100 },
      { name: `Slowest of 40 keys in the tree, ${busy}`, value: moving, unit: 'ms', atMost: 100 },
      {
        name: 'Longest task while the report of 120 controllers is previewed',
        value: blocked,
        unit: 'ms',
        atMost: 250,
      },
    ];
  } finally {
    await browser.close();
    stop();
  }
}
