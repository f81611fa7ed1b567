// `npm test`: from a fresh checkout to every check passed.
import { findBrowser } from './browser.js';
import { installAndBuild, runSideBySide } from './steps.js';
import { installSystemPackages } from './system-packages.js';

await installSystemPackages();
if (!findBrowser()) {
  console.error('The browser tests need Chrome or Chromium: install one, or give its path in CHROME_PATH.');
  process.exit(2);
}

installAndBuild();
// The browser tests spend much of their time waiting for a serial line.
await runSideBySide('npx playwright test', 'npm run lint && npx vitest run --reporter=dot');
