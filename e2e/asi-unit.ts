import { expect, type Page } from '@playwright/test';

/** The steps of reading an ASI unit, defining its objects and downloading to it, as a user takes them. */
export function steps(page: Page) {
  const main = page.getByRole('main');
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const press = (name: string | RegExp) => button(name).click();
  const open = (name: string | RegExp) => page.getByRole('treeitem', { name }).first().click();
  return {
    main,
    button,
    press,
    open,
    async readUnit() {
      await open(/^ahu|^Air handler/);
      await press('Go online');
      await open('Read and write');
      await press('Read from unit');
      await expect(page.getByText('The project and the unit agree')).toBeVisible({ timeout: 60_000 });
    },
    async paste(chapters: string) {
      await page.getByLabel('Chapter text').fill(chapters);
      await press('Review');
    },
    /** From the preview on. */
    async download(cyclePower: () => void) {
      await button(/^Write \d+ changes$/).click({ timeout: 60_000 });
      await press('Switch on for this connection');
      await press('Unlock');
      await expect(page.getByText("Cycle the unit's power")).toBeVisible();
      cyclePower();
      await press('Continue');
      await button('Restore outputs').click({ timeout: 100_000 });
      await expect(page.getByRole('dialog', { name: 'Written to ahu' })).toBeVisible();
    },
  };
}
