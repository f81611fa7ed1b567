// npm runs this to install or pack the package, and also for each `npx fieldbench` in a checkout.
import { existsSync } from 'node:fs';
import { run } from './steps.js';

const built = ['dist/cli/main.js', 'dist/app/index.html'].every(existsSync);
if (process.env.npm_command !== 'exec' || !built) run('npm run build');
