import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

/** Runs a command line, and ends this process if it fails. @param {string} command */
export function run(command) {
  console.log(`\n> ${command}`);
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** Installs the packages if they are missing or older than the lock file, and builds. */
export function installAndBuild() {
  const installed = 'node_modules/.package-lock.json';
  if (!existsSync(installed) || statSync(installed).mtimeMs < statSync('package-lock.json').mtimeMs)
    run('npm ci --ignore-scripts --include=dev --no-audit --no-fund');
  run('npm run build');
}
