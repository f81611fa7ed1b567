import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';

/** Runs a command line, and ends this process if it fails. @param {string} command */
export function run(command) {
  console.log(`\n> ${command}`);
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Runs two command lines side by side, and sets the exit code if either fails. The first prints as it goes, and the
 * second after it. @param {string} shown @param {string} held
 */
export async function runSideBySide(shown, held) {
  console.log(`\n> ${shown}\n> ${held} (its output follows)`);
  const first = spawn(shown, { shell: true, stdio: 'inherit' });
  const second = spawn(held, { shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = [];
  for (const stream of [second.stdout, second.stderr]) stream.on('data', (bytes) => output.push(bytes));
  const ends = await Promise.all([first, second].map((child) => once(child, 'close')));
  process.stdout.write(Buffer.concat(output));
  if (ends.some(([status]) => status !== 0)) process.exitCode = 1;
}

/** Installs the packages if they are missing or older than the lock file, and builds. */
export function installAndBuild() {
  const installed = 'node_modules/.package-lock.json';
  if (!existsSync(installed) || statSync(installed).mtimeMs < statSync('package-lock.json').mtimeMs)
    run('npm ci --ignore-scripts --include=dev --no-audit --no-fund');
  run('npm run build');
}
