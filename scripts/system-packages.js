// What the tests need from Debian or Ubuntu.
import { spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline/promises';
import { findBrowser, onPath } from './browser.js';
import { run } from './steps.js';

/** The serial rig, the independent programs at the other end of its cable, and the checker of proofs. */
const PEERS = [
  'socat',
  'umockdev',
  'lrzsz',
  'mbpoll',
  'ser2net',
  'python3-pymodbus',
  'python3-serial',
  'python3-serial-asyncio',
  'berkeley-abc',
];

/** @param {string} name */
function isInstalled(name) {
  return spawnSync('dpkg-query', ['-W', '-f=${Status}', name], { encoding: 'utf8' }).stdout?.includes('ok installed');
}

/** With nobody to ask, the answer is no. @param {string} question */
async function agrees(question) {
  if (!process.stdin.isTTY) return false;
  const terminal = createInterface(process.stdin, process.stdout);
  const answer = await terminal.question(`${question} [y/N] `).catch(() => '');
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

export async function installSystemPackages() {
  const skipped = 'The tests that need them are skipped.';
  if (process.platform !== 'linux' || !onPath('apt-get'))
    return console.log(`Note: some tests need Debian's packages ${PEERS.join(', ')}. ${skipped}`);
  const missing = [...(findBrowser() ? [] : ['chromium']), ...PEERS.filter((name) => !isInstalled(name))].join(' ');
  if (!missing) return;
  console.log(`The tests need these packages, which apt-get will install: ${missing}`);
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && !process.env.CI && !(await agrees('Install them with sudo?')))
    return console.log(`Nothing was installed. ${skipped} To install them: sudo apt-get install ${missing}`);
  const asRoot = isRoot ? '' : 'sudo ';
  run(`${asRoot}apt-get update`);
  run(`${asRoot}env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${missing}`);
}
