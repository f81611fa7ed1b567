import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

export const BROWSER_ARGUMENTS = ['--disable-gpu', '--disable-quic'];

/** @param {string} name @returns {string | undefined} */
export function onPath(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** @returns {string | undefined} */
export function findBrowser() {
  return process.env.CHROME_PATH || (NAMES.map(onPath).find(Boolean) ?? USUAL_PLACES.find(existsSync));
}
