// The far ends of network tests, all on loopback. Those that we did not write come from Debian.
import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const HOST = '127.0.0.1';
const SER2NET = '/usr/sbin/ser2net';
/** `npm test` installs them. Without them their tests are skipped, but never in CI. */
export const LACKS_PEERS = !existsSync(SER2NET) && !process.env.CI;

export async function until(holds: () => unknown) {
  for (const end = Date.now() + 20_000; !(await holds()); await sleep(5))
    if (Date.now() > end) throw new Error(`It never happened that ${holds}`);
}

/** All that one test has started. */
export class Peers {
  readonly folder = mkdtempSync(join(tmpdir(), 'fieldbench-peers-'));
  private readonly stops: (() => unknown)[] = [];
  private terminals = 0;

  async stop() {
    for (const stop of this.stops.splice(0).reverse()) await stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  onStop(stop: () => unknown) {
    this.stops.push(stop);
  }

  run(command: string, args: string[], options: SpawnOptions = {}) {
    const child = spawn(command, args, { stdio: ['pipe', 'pipe', 'ignore'], ...options });
    child.stdin?.on('error', () => undefined);
    this.onStop(() => end(child));
    return child;
  }

  /** `cut` ends its connections as a gateway that restarts does. */
  async listen(onConnection: (socket: Socket) => void, port = 0) {
    const sockets = new Set<Socket>();
    const server = createServer({ noDelay: true }, (socket) => {
      sockets.add(socket.on('error', () => undefined));
      onConnection(socket);
    });
    await once(server.listen(port, HOST), 'listening');
    const cut = () => sockets.forEach((socket) => socket.destroy());
    const stop = () => new Promise((resolve) => server.close(resolve) && cut());
    this.onStop(stop);
    return { port: (server.address() as AddressInfo).port, sockets, cut, stop };
  }

  /** One that a server of this test has just let go of, so that it refuses. */
  async freePort() {
    const { port, stop } = await this.listen(() => undefined);
    await stop();
    return port;
  }

  /** Passes bytes to and from a port, and keeps the requests. It ends the connection after one that `cutsAfter` picks. */
  async tap(port: number) {
    const state = { requests: [] as Buffer[], isDown: false, cutsAfter: (_: Buffer): unknown => false };
    const server = await this.listen((near) => {
      if (state.isDown) return near.destroy();
      const far = connect({ host: HOST, port, noDelay: true }).on('error', () => near.destroy());
      far.pipe(near).on('close', () => far.end());
      near.on('data', (request) => {
        state.requests.push(request);
        far.write(request);
        if (!state.cutsAfter(request)) return;
        state.isDown = true;
        near.resetAndDestroy();
      });
    });
    return Object.assign(state, server);
  }

  /** By unit, its holding registers by address. */
  async pymodbus(units: Record<number, Record<number, number>>) {
    const script = fileURLToPath(new URL('pymodbus_tcp.py', import.meta.url));
    const child = this.run('/usr/bin/python3', [script, JSON.stringify(units)]);
    const [line] = await Promise.race([once(child.stdout!, 'data'), once(child, 'exit')]);
    if (!Buffer.isBuffer(line)) throw new Error('pymodbus did not start');
    return Number(line);
  }

  /** A pseudo-terminal at `path`, with the test at its far end. */
  async terminal() {
    const path = join(this.folder, `tty${this.terminals++}`);
    const child = this.run('socat', [`pty,raw,echo=0,link=${path}`, '-']);
    const received: number[] = [];
    child.stdout!.on('data', (bytes: Buffer) => received.push(...bytes));
    await until(() => existsSync(path));
    return { path, received, input: child.stdin!, output: child.stdout!, unplug: () => end(child) };
  }

  /** ser2net, in front of a terminal. */
  async ser2net(scheme: 'tcp' | 'rfc2217', path: string) {
    const port = await this.freePort();
    const accepter = `${scheme === 'rfc2217' ? 'telnet(rfc2217),' : ''}tcp(nodelay),${HOST},${port}`;
    const lines = [
      'connection: &unit',
      `  accepter: ${accepter}`,
      `  connector: serialdev(nouucplock),${path},9600n81,local`,
      '  options:',
      '    chardelay: false',
    ];
    const child = this.run(SER2NET, ['-n', '-u', '-Y', lines.join('#')]);
    await until(() => isListening(port));
    return { port, via: `${scheme}://${HOST}:${port}`, stop: () => end(child) };
  }
}

/** Without connecting, which would take the one connection that a device server has. */
function isListening(port: number) {
  const hex = port.toString(16).toUpperCase().padStart(4, '0');
  return readFileSync('/proc/net/tcp', 'utf8').includes(`0100007F:${hex} 00000000:0000 0A`);
}

async function end(child: ChildProcess) {
  if (child.exitCode === null && !child.signalCode && child.kill('SIGKILL')) await once(child, 'exit');
}

/** Answers each whole request on a stream. `lengthOf` says how long the one at the start of some bytes is. */
export function answering(
  [input, output]: [NodeJS.ReadableStream, NodeJS.WritableStream],
  lengthOf: (bytes: Buffer) => number,
  answer: (request: Buffer) => Uint8Array | undefined | void | Promise<Uint8Array | undefined>,
) {
  let heard = Buffer.alloc(0);
  input.on('data', (bytes: Buffer) => {
    for (heard = Buffer.concat([heard, bytes]); heard.length >= lengthOf(heard);) {
      const request = heard.subarray(0, lengthOf(heard));
      heard = heard.subarray(request.length);
      void Promise.resolve(answer(request)).then((reply) => reply && output.write(reply));
    }
  });
}

export const tcpLength = (bytes: Buffer) => 6 + (bytes[5] ?? 0);
