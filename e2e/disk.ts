import type { BrowserContext, Page } from '@playwright/test';

export const FILE_NAME = 'site.fieldbench.json';

/** A headless browser has no file pickers, so both are answered with one file of the page's private file system. */
export async function answerPickers(context: BrowserContext) {
  await context.addInitScript((name) => {
    const handle = async () => (await navigator.storage.getDirectory()).getFileHandle(name, { create: true });
    Object.assign(window, { showSaveFilePicker: handle, showOpenFilePicker: async () => [await handle()] });
  }, FILE_NAME);
}

/** Wait for a save to end first: a read that it overtakes fails. */
export function readDisk(page: Page) {
  return page.evaluate(async () => (await (await showSaveFilePicker()).getFile()).text());
}

export function writeDisk(page: Page, text: string) {
  return page.evaluate(async (text) => {
    const stream = await (await showSaveFilePicker()).createWritable();
    await stream.write(text);
    await stream.close();
  }, text);
}
