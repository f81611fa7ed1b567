// `npm test`: from a fresh checkout to every check passed.
import { spawnSync } from 'node:child_process';
import { findBrowser, onPath } from './browser.js';
import { installAndBuild, run } from './steps.js';

/** The serial rig, and the independent programs that play the other end of the cable. */
const RIG_PACKAGES = [
  'socat',
  'umockdev',
  'lrzsz',
  'mbpoll',
  'ser2net',
  'python3-pymodbus',
  'python3-serial',
  'python3-serial-asyncio',
];

/** @param {string} name */
function isInstalled(name) {
  return spawnSync('dpkg-query', ['-W', '-f=${Status}', name], { encoding: 'utf8' }).stdout?.includes('ok installed');
}

function installSystemPackages() {
  const missing = [...(findBrowser() ? [] : ['chromium']), ...RIG_PACKAGES.filter((name) => !isInstalled(name))];
  if (missing.length === 0) return;
  const asRoot = process.getuid?.() === 0 ? '' : 'sudo ';
  run(`${asRoot}apt-get update`);
  run(`${asRoot}env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${missing.join(' ')}`);
}

if (process.platform === 'linux' && onPath('apt-get')) installSystemPackages();
else console.log("Note: the serial rig needs Debian's packages. Without them its tests are skipped.");

if (!findBrowser()) {
  console.error('The browser tests need Chrome or Chromium: install one, or give its path in CHROME_PATH.');
  process.exit(2);
}

installAndBuild();
run('npm run lint');
run('npx vitest run');
run('npx playwright test');
