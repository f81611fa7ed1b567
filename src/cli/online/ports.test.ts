import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { parseVia } from '../../core/via';
import { systemClock } from '../../link/clock';
import { PORT_SUITE } from '../../link/testing/port-suite';
import { networkAdapter } from '../../link/transport/network';
import { HOST, LACKS_PEERS, Peers, until } from '../testing/peers';
import { NodeSerialPort } from './serial-port';
import { TcpPort } from './tcp-port';

const LINE = { baud: 9600, framing: '8N1' };
const SUITE = Object.entries(PORT_SUITE);
const listener = () => ({ data: vi.fn(), fault: vi.fn(), lost: vi.fn() });
const portAt = (text) => networkAdapter(parseVia(text), new TcpPort(parseVia(text)), systemClock).port;

let peers: Peers;
beforeEach(() => void (peers = new Peers()));
afterEach(() => peers.stop());

describe('a TCP connection, as Modbus TCP uses it', () => {
  test.each(SUITE)('%s', async (_, check) => {
    const received = [];
    const server = await peers.listen((socket) => socket.on('data', (bytes) => received.push(...bytes)));
    const newest = async () => {
      await until(() => [...server.sockets].at(-1)?.writable);
      return [...server.sockets].at(-1);
    };
    await check({
      port: portAt(`modbus-tcp://${HOST}:${server.port}`),
      send: async (bytes) => (await newest()).write(Uint8Array.from(bytes)),
      received: () => received,
      unplug: async () => (await newest()).resetAndDestroy(),
    });
  });

  test('names a host that refuses, one that is unknown, and one that is not found in time', async () => {
    const port = await peers.freePort();
    const opening = (host, lookup?) => new TcpPort({ host, port }, lookup).open({ ...LINE, timeout: 50 }, listener());
    const unknown = (host, _, done) => done(Object.assign(new Error(`getaddrinfo ${host}`), { code: 'ENOTFOUND' }));
    await expect(opening(HOST)).rejects.toThrow(`127.0.0.1:${port} refused the connection`);
    await expect(opening('gateway.test', unknown)).rejects.toThrow('The host gateway.test is unknown');
    await expect(opening('gateway.test', () => undefined)).rejects.toThrow(
      `gateway.test:${port} cannot be reached: no answer within 50 ms`,
    );
  });

  test('can be cancelled while it is being made', async () => {
    const cancel = new AbortController();
    const opening = new TcpPort({ host: 'gateway.test', port: 502 }, () => undefined).open(
      { ...LINE, signal: cancel.signal },
      listener(),
    );
    cancel.abort();
    await expect(opening).rejects.toMatchObject({ name: 'Cancelled' });
  });

  test('is reset if the host does not let go of it', async () => {
    const server = await peers.listen((socket) => (socket.allowHalfOpen = true));
    const port = portAt(`tcp://${HOST}:${server.port}`);
    await port.open(LINE, listener());
    await port.close();
    const [socket] = server.sockets;
    socket.write('late');
    await until(() => socket.destroyed);
  });
});

describe.skipIf(LACKS_PEERS).each(['tcp', 'rfc2217'])('ser2net by %s', (scheme) => {
  test.each(SUITE)('%s', async (_, check) => {
    const terminal = await peers.terminal();
    const { via, stop } = await peers.ser2net(scheme, terminal.path);
    const port = portAt(via);
    // It opens its terminal, and empties it, only after it has accepted. A byte that gets through shows that it has.
    const send = async (bytes) => {
      await port.write(Buffer.from('?!'));
      await until(() => Buffer.from(terminal.received.slice(-2)).toString() === '?!');
      terminal.received.splice(-2);
      terminal.input.write(Uint8Array.from(bytes));
    };
    await check({ port, send, received: () => terminal.received, unplug: stop });
  });
});

describe.skipIf(LACKS_PEERS)('RFC 2217', () => {
  test('sets the line of ser2net’s terminal, and changes it on the same connection', async () => {
    const terminal = await peers.terminal();
    const tap = await peers.tap((await peers.ser2net('rfc2217', terminal.path)).port);
    const port = portAt(`rfc2217://${HOST}:${tap.port}`);
    const stty = () => execFileSync('stty', ['-F', terminal.path, '-a'], { encoding: 'utf8' });
    const heard = listener();
    await port.open({ baud: 19_200, framing: '8N2' }, heard);
    expect(stty()).toMatch(/speed 19200 baud.* cstopb/s);
    await port.setLine({ baud: 2400, framing: '8N1' });
    expect(stty()).toMatch(/speed 2400 baud.* -cstopb/s);
    await port.close();
    expect([tap.sockets.size, terminal.received, heard.fault.mock.calls]).toEqual([1, [], []]);
  });

  test('names a server that is raw, and sends it nothing at all for a port that only listens', async () => {
    const terminal = await peers.terminal();
    const server = await peers.ser2net('tcp', terminal.path);
    const tap = await peers.tap(server.port);
    const port = portAt(`rfc2217://${HOST}:${tap.port}`);
    await expect(port.open({ ...LINE, timeout: 100, listenOnly: true }, listener())).rejects.toThrow('did not offer');
    expect(tap.requests).toEqual([]);
    await expect(port.open({ ...LINE, timeout: 100 }, listener())).rejects.toThrow(/RFC 2217 server: try raw TCP/);
  });

  test('a port that only listens opens on ser2net, and nothing reaches its line', async () => {
    const terminal = await peers.terminal();
    const port = portAt((await peers.ser2net('rfc2217', terminal.path)).via);
    const heard = listener();
    await port.open({ ...LINE, listenOnly: true, timeout: 1000 }, heard);
    port.dropSignals().catch(() => undefined);
    terminal.input.write('z');
    await until(() => heard.data.mock.calls.length > 0);
    await port.close();
    expect(terminal.received).toEqual([]);
  });
});

describe.skipIf(LACKS_PEERS)('a serial port, through the optional package', () => {
  test.each(SUITE)('%s', async (_, check) => {
    const { path, input, received, unplug } = await peers.terminal();
    const send = (bytes) => input.write(Uint8Array.from(bytes));
    await check({ port: new NodeSerialPort(path), send, received: () => received, unplug });
  });

  test('says what is missing: the package, the port, or a device at that path', async () => {
    const file = join(peers.folder, 'notes.txt');
    writeFileSync(file, '');
    const opening = (path, load?) => new NodeSerialPort(path, load).open(LINE, listener());
    await expect(opening(file, () => Promise.reject(new Error()))).rejects.toThrow('the optional package "serialport"');
    await expect(opening(`${file}.gone`)).rejects.toThrow('did not open: there is no such port');
    await expect(opening(file)).rejects.toThrow('did not open: it is not a device');
  });
});
