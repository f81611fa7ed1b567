import { readdir, readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join, relative, sep } from 'node:path';
import { BRIDGE_OFFER_FILE } from '../core/bridge';
import { CONTENT_SECURITY_POLICY } from '../core/policy';
import type { Bridge } from './bridge/bridge';

const PROJECT_PATH = '/project.fieldbench.json';
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.txt': 'text/plain; charset=utf-8',
  '.woff2': 'font/woff2',
  '.ttf': 'font/ttf',
};

/** Serves the files that are in `folder` now, and the project file. A request's path is only ever a key to those. */
export async function workstationServer(folder: string, bridge: Bridge, projectFile?: string): Promise<Server> {
  const files = new Map([['/', join(folder, 'index.html')]]);
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    if (entry.isFile()) files.set(`/${relative(folder, file).replaceAll(sep, '/')}`, file);
  }
  if (projectFile) files.set(PROJECT_PATH, projectFile);
  const server = createServer((request, response) => void respond(files, bridge, request, response));
  return server.on('upgrade', (request, socket, head) => bridge.upgrade(request, socket, head));
}

async function respond(
  files: Map<string, string>,
  bridge: Bridge,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const send = (status: number, body: string | Buffer, type = 'text/plain; charset=utf-8'): void => {
    response.writeHead(status, {
      'Content-Type': type,
      // A policy in the page does not cover workers.
      'Content-Security-Policy': `${CONTENT_SECURITY_POLICY}; frame-ancestors 'self'`,
      'Cross-Origin-Resource-Policy': 'same-origin',
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-cache',
    });
    response.end(body);
  };
  // Another site can point its own name at this machine, and would then be allowed to read the project.
  if (!LOOPBACK_HOST.test(request.headers.host ?? '')) return send(403, 'Only localhost is served.');
  if (request.method !== 'GET' && request.method !== 'HEAD') return send(405, 'Only GET is served.');
  const path = request.url?.split('?')[0] ?? '';
  if (path === `/${BRIDGE_OFFER_FILE}`) {
    const offer = bridge.offerFor(request);
    return offer ? send(200, offer, TYPES['.json']) : send(403, 'Only the page that is served here may read this.');
  }
  const file = files.get(path);
  const body = file && (await readFile(file).catch(() => undefined));
  if (!file || !body) return send(404, 'Not found.');
  send(200, body, TYPES[extname(file)] ?? 'application/octet-stream');
}
