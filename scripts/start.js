// `npm start`: from a fresh checkout to the open workstation. Arguments go to `fieldbench open`.
import { spawnSync } from 'node:child_process';
import { installAndBuild } from './steps.js';

installAndBuild();
const { status } = spawnSync(process.execPath, ['dist/cli/main.js', 'open', ...process.argv.slice(2)], {
  stdio: 'inherit',
});
process.exit(status ?? 0);
