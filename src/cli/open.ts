import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LOOPBACK } from '../core/bridge';
import { messageOf } from '../core/errors';
import { formatHostAndPort, type HostAndPort } from '../core/via';
import { Bridge } from './bridge/bridge';
import { EXIT, readProjectOrBackup, Stop, type ExitCode } from './files';
import { workstationServer } from './server';

interface Options {
  port: number;
  browser: boolean;
  allow?: HostAndPort[];
  slaveListen?: string;
}

export async function open(file: string | undefined, options: Options): Promise<ExitCode> {
  if (file) await readProjectOrBackup(file);
  const { allow = [], slaveListen = LOOPBACK } = options;
  const bridge = new Bridge({ allowed: allow, slaveHost: slaveListen });
  const folder = resolve(fileURLToPath(import.meta.url), '../../app');
  const server = await workstationServer(folder, bridge, file && resolve(file)).catch(() => {
    throw new Stop('The workstation has not been built: run "npm run build".', EXIT.wrongCall);
  });
  await once(server.listen(options.port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    const taken = `Port ${options.port} is already in use. If Fieldbench is running there, use that page; else choose another with --port.`;
    throw new Stop(
      error.code === 'EADDRINUSE' ? taken : `Cannot listen on port ${options.port}: ${messageOf(error)}`,
      EXIT.wrongCall,
    );
  });
  const { port } = server.address() as AddressInfo;
  const url = `http://${LOOPBACK}:${port}/${file ? `?open=${encodeURIComponent(basename(file))}` : ''}`;
  console.log(url);
  console.error('Fieldbench is running there. Use Chrome or Edge to go online. Ctrl+C stops it.');
  if (allow.length > 0) console.error(`The page may reach ${allow.map(formatHostAndPort).join(', ')}.`);
  if (slaveListen !== LOOPBACK)
    console.error(`The slave simulator listens on ${slaveListen}. Whoever can reach that can write to the simulation.`);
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
