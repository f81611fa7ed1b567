import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';

export const CLI = resolve('dist/cli/main.js');

/** Starts `fieldbench open` on a free port. */
export async function serve(args: string[] = [], cli = CLI) {
  const server = spawn(process.execPath, [cli, 'open', ...args, '--port', '0', '--no-browser'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), once(server, 'exit')]);
  if (typeof url !== 'string') throw new Error(`fieldbench open ended with ${url}. Has "npm run build" been run?`);
  return { url, stop: () => void server.kill() };
}

/** Playwright's global setup: every test gets the built page, served as users get it. */
export default async function () {
  const { url, stop } = await serve();
  process.env.FIELDBENCH_URL = url;
  return stop;
}
