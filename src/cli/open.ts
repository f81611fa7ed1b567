import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../core/errors';
import { EXIT, readProject, Stop, type ExitCode } from './files';
import { workstationServer } from './server';

/** Fixed, as the browser's storage and its serial port grants belong to the port. */
export const DEFAULT_PORT = 8485;

export async function open(file: string | undefined, options: { port: number; browser: boolean }): Promise<ExitCode> {
  if (file) await readProject(file);
  const folder = resolve(fileURLToPath(import.meta.url), '../../app');
  const server = await workstationServer(folder, file && resolve(file)).catch(() => {
    throw new Stop('The workstation has not been built: run "npm run build".', EXIT.wrongCall);
  });
  await once(server.listen(options.port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    const taken = `Port ${options.port} is already in use. If Fieldbench is running there, use that page; else choose another with --port.`;
    throw new Stop(
      error.code === 'EADDRINUSE' ? taken : `Cannot listen on port ${options.port}: ${messageOf(error)}`,
      EXIT.wrongCall,
    );
  });
  const { port } = server.address() as AddressInfo;
  const url = `http://127.0.0.1:${port}/${file ? `?open=${encodeURIComponent(basename(file))}` : ''}`;
  console.log(url);
  console.error('Fieldbench is running there. Use Chrome or Edge to go online. Ctrl+C stops it.');
  if (options.browser) showInBrowser(url);
  return EXIT.ok;
}

function showInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [command = 'xdg-open', ...leading] = openers[process.platform] ?? [];
  spawn(command, [...leading, url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started: open that address yourself.'))
    .unref();
}
