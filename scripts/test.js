// `npm test`: from a fresh checkout to every check passed.
import { findBrowser } from './browser.js';
import { installAndBuild, run } from './steps.js';
import { installSystemPackages } from './system-packages.js';

await installSystemPackages();
if (!findBrowser()) {
  console.error('The browser tests need Chrome or Chromium: install one, or give its path in CHROME_PATH.');
  process.exit(2);
}

installAndBuild();
run('npm run lint');
run('npx vitest run');
run('npx playwright test');
