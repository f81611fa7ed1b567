import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** Each new window would load the address bar's pop-ups as pages, which takes a second of CPU. */
const ADDRESS_BAR = 'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup';
/** Our list replaces Playwright's, so it repeats those that change how a page behaves or that call out. */
const PLAYWRIGHTS = [
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding,ThirdPartyStoragePartitioning',
  'HttpsUpgrades,LensOverlay,MediaRouter,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch',
];

export const BROWSER_ARGUMENTS = [
  '--disable-gpu',
  '--disable-quic',
  `--disable-features=${[ADDRESS_BAR, ...PLAYWRIGHTS]}`,
];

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
