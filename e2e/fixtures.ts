import { test as base, expect, type BrowserContext, type Page } from '@playwright/test';

export { expect };

/** Collects what no test may cause: console errors, uncaught errors, policy violations, requests to other origins. */
export async function collectFaults(context: BrowserContext) {
  const faults: string[] = [];
  context.on('console', (message) => message.type() === 'error' && faults.push(`console: ${message.text()}`));
  context.on('weberror', (error) => faults.push(`uncaught: ${error.error().stack}`));
  context.on('request', (request) => {
    const { protocol, hostname } = new URL(request.url());
    if (/^(http|ws)/.test(protocol) && hostname !== '127.0.0.1') faults.push(`request: ${request.url()}`);
  });
  await context.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) =>
      console.error(`policy: ${event.violatedDirective} ${event.blockedURI}`),
    ),
  );
  return faults;
}

export const test = base.extend<{ expectedFaults: RegExp | undefined }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  baseURL: ({}, use) => use(process.env.FIELDBENCH_URL),
  /** For a test that breaks something on purpose: `test.use({ expectedFaults: /.../ })`. */
  expectedFaults: [undefined, { option: true }],
  context: async ({ context, expectedFaults }, use) => {
    const faults = await collectFaults(context);
    await use(context);
    expect(faults.filter((fault) => !expectedFaults?.test(fault))).toEqual([]);
  },
});

/** Opens a project, given as a file's path or as its fields, on a fresh page. */
export async function openProject(page: Page, project: string | object) {
  await page.goto('./');
  const buffer = Buffer.from(
    JSON.stringify({ format: 'fieldbench', version: 1, name: 'Test', ...(project as object) }),
  );
  const file =
    typeof project === 'string' ? project : { name: 'test.fieldbench.json', mimeType: 'application/json', buffer };
  await page.getByLabel('Open project').setInputFiles(file);
  await expect(page.getByRole('tree')).toBeVisible();
}

/** The first element that shows this point. */
export function point(page: Page, address: string) {
  return page.locator(`[data-point="${address}"]`).first();
}
