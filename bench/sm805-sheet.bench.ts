// Typing and scrolling in the built page, with all 180 lines changing at each scan: run `npm run build` first.
import { chromium, type Page } from '@playwright/test';
import { serve } from '../e2e/serve';
import { BROWSER_ARGUMENTS, findBrowser } from '../scripts/browser.js';
import type { Figure } from './measure';
import { restlessController } from './restless-table';

/** The time from each key to the frame after it. */
async function answerTimes(page: Page, keys: string[]): Promise<number[]> {
  await page.evaluate(`
    var times = [];
    onkeydown = ({ timeStamp }) => requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - timeStamp)));
  `);
  for (const [index, key] of keys.entries()) {
    await page.keyboard.press(key);
    await page.waitForTimeout(80 + ((index * 53) % 100));
  }
  return page.evaluate('times');
}

/** The time between frames, while each scrolls by a line. */
function frameTimes(page: Page): Promise<number[]> {
  return page.getByRole('grid').evaluate(async (grid) => {
    const times: number[] = [];
    for (let line = 0, last = await new Promise(requestAnimationFrame); line < 150; line++) {
      grid.scrollTop = line * 24;
      const now = await new Promise(requestAnimationFrame);
      times.push(now - last);
      last = now;
    }
    return times;
  });
}

const percentile95 = (times: number[]): number => times.sort((a, b) => a - b)[Math.floor(times.length * 0.95)];

export default async function bench(): Promise<Figure[]> {
  const { url, stop } = await serve();
  const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_ARGUMENTS });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
    const buffer = Buffer.from(
      JSON.stringify({ format: 'fieldbench', version: 1, controllers: [restlessController()] }),
    );
    await page.goto(url);
    await page
      .getByLabel('Open project')
      .setInputFiles({ name: 'restless.fieldbench.json', mimeType: 'application/json', buffer });
    await page.getByRole('button', { name: 'Simulate' }).click();
    await page.evaluate(`location.hash = '#/controller/rtu/table'`);
    await page.getByLabel('Configuration mask').uncheck();
    await page.locator('#table1-C1[data-quality=good]').waitFor();
    await page.locator('#table1-A1').click();
    const typing = await answerTimes(
      page,
      Array.from({ length: 12 }, (_, line) => [...`PMP${line % 10}`, 'Enter']).flat(),
    );
    const moving = await answerTimes(page, Array(60).fill('ArrowDown'));
    const scrolling = await frameTimes(page);
    return [
      { name: 'Typing in the live sheet, 95 % of keys within', value: percentile95(typing), unit: 'ms', atMost: 100 },
      { name: 'Moving in it, 95 % of keys within', value: percentile95(moving), unit: 'ms', atMost: 100 },
      { name: 'Scrolling it, 95 % of frames within', value: percentile95(scrolling), unit: 'ms', atMost: 50 },
    ];
  } finally {
    await browser.close();
    stop();
  }
}
