import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { connect } from 'node:net';
import { promisify } from 'node:util';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { parseVia } from '../../core/via';
import { familyOf } from '../../devices/families';
import { ModbusDevice } from '../../devices/modbus/sim/device';
import { systemClock } from '../../link/clock';
import { Link } from '../../link/link';
import { memoryStore } from '../../link/records/memory-store';
import { IN_UNIT, meter } from '../../link/testing/meter';
import { PORT_SUITE } from '../../link/testing/port-suite';
import { BridgePort } from '../../link/transport/bridge-port';
import { networkAdapter } from '../../link/transport/network';
import { workstationServer } from '../server';
import { HOST, LACKS_PEERS, Peers, until } from '../testing/peers';
import { Bridge } from './bridge';

const LINE = { baud: 9600, framing: '8N1' };

let peers: Peers;
beforeEach(() => void (peers = new Peers()));
afterEach(async () => {
  await peers.stop();
  vi.unstubAllGlobals();
});

/** `fieldbench open`, and a WebSocket that is its page's. */
async function serve(options = {}, port = 0) {
  const server = await workstationServer(peers.folder, new Bridge(options));
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket));
  await once(server.listen(port, HOST), 'listening');
  const stop = () => new Promise((resolve) => server.close(resolve) && sockets.forEach((socket) => socket.destroy()));
  peers.onStop(stop);
  const own = `${HOST}:${server.address().port}`;
  class PageSocket extends WebSocket {
    constructor(url) {
      super(url, { origin: `http://${own}` });
      this.on('error', () => undefined);
    }
  }
  vi.stubGlobal('WebSocket', PageSocket);
  const offer = async (headers = {}) => {
    const [response] = await once(get(`http://${own}/bridge.json`, { headers, agent: false }), 'response');
    const text = Buffer.concat(await response.toArray()).toString();
    return { status: response.statusCode, headers: response.headers, text };
  };
  const { secret } = JSON.parse((await offer()).text);
  return { own, base: `http://${own}/`, port: server.address().port, secret, offer, stop };
}

describe('the bridge’s port', () => {
  test.each(Object.entries(PORT_SUITE))('%s', async (_, check) => {
    const received = [];
    const far = await peers.listen((socket) => socket.on('data', (bytes) => received.push(...bytes)));
    const { base } = await serve({ allowed: [{ host: HOST }] });
    const newest = async () => (await until(() => [...far.sockets].at(-1)?.writable), [...far.sockets].at(-1));
    await check({
      port: new BridgePort({ host: HOST, port: far.port }, 'master', base),
      send: async (bytes) => (await newest()).write(Uint8Array.from(bytes)),
      received: () => received,
      unplug: async () => (await newest()).end(),
    });
  });

  test('passes on why a host was not reached, and says what to run for one that is not allowed', async () => {
    const port = await peers.freePort();
    const lookup = (_, __, done) => done(Object.assign(new Error(), { code: 'ENOTFOUND' }));
    const { base } = await serve({ allowed: [{ host: HOST, port }, { host: 'gateway.test' }], lookup });
    const opening = (host) => new BridgePort({ host, port }, 'master', base).open(LINE, {});
    await expect(opening(HOST)).rejects.toThrow(`127.0.0.1:${port} refused the connection`);
    await expect(opening('gateway.test')).rejects.toThrow('The host gateway.test is unknown');
    await expect(opening('other.test')).rejects.toThrow(`fieldbench open --allow other.test:${port}`);
  });

  test('is lost when the bridge stops, and opens with the new secret once that is started again', async () => {
    const far = await peers.listen(() => undefined);
    const options = { allowed: [{ host: HOST, port: far.port }] };
    const first = await serve(options);
    const [port, lost] = [new BridgePort(options.allowed[0], 'master', first.base), vi.fn()];
    await port.open(LINE, { lost });
    await first.stop();
    await until(() => lost.mock.calls.length > 0 && [...far.sockets][0].destroyed);
    expect(lost.mock.calls).toEqual([['“fieldbench open” has stopped']]);
    expect((await serve(options, first.port)).secret).not.toBe(first.secret);
    await port.open(LINE, { lost });
    await port.close();
  });
});

test('the bridge refuses a wrong Origin, Host or secret, and a port that was not allowed', async () => {
  const [allowed, other] = [await peers.listen(() => undefined), await peers.listen(() => undefined)];
  const lookup = vi.fn();
  const { own, port, secret } = await serve({ allowed: [{ host: HOST, port: allowed.port }], lookup });
  const status = async (query = {}, headers = {}) => {
    const search = new URLSearchParams({ role: 'master', place: `${HOST}:${allowed.port}`, secret, ...query });
    const given = Object.entries({ origin: `http://${own}`, ...headers }).filter(([, value]) => value);
    const socket = new WebSocket(`ws://${own}/bridge?${search}`, { headers: Object.fromEntries(given) });
    return once(socket, 'message').then(
      () => (socket.terminate(), 'opened'),
      (error) => error.message.slice(-3),
    );
  };
  const refusals = await Promise.all([
    ...['http://other.test', `http://${HOST}:${other.port}`, `https://${own}`, 'null', undefined].map((origin) =>
      status({}, { origin }),
    ),
    ...[`other.test:${port}`, `${HOST}:${other.port}`].map((host) => status({}, { host, origin: `http://${host}` })),
    ...['', secret.slice(1), 'x'.repeat(secret.length)].map((wrong) => status({ secret: wrong })),
    ...[`${HOST}:${other.port}`, `localhost:${allowed.port}`, HOST, ''].map((place) => status({ place })),
    status({ role: 'slave', place: `127.0.0.2:${other.port}` }),
    status({ role: 'other' }),
  ]);
  expect(new Set(refusals)).toEqual(new Set(['403']));
  expect([allowed.sockets.size, other.sockets.size, lookup.mock.calls]).toEqual([0, 0, []]);
  expect(await status()).toBe('opened');
});

test('no other origin is given the secret', async () => {
  const { offer, port, secret } = await serve();
  const asked = [{ origin: 'http://other.test' }, { 'sec-fetch-site': 'same-site' }, { host: `other.test:${port}` }];
  for (const { status, text } of await Promise.all(asked.map(offer)))
    expect([status, text.includes(secret)]).toEqual([403, false]);
  const { headers } = await offer();
  expect([headers['cross-origin-resource-policy'], headers['access-control-allow-origin']]).toEqual([
    'same-origin',
    undefined,
  ]);
});

describe.skipIf(LACKS_PEERS)('the slave simulator over TCP', () => {
  async function slave(host, options = {}) {
    const { base } = await serve(options);
    const port = await peers.freePort();
    const adapterAt = (address, role) =>
      networkAdapter(parseVia(address), new BridgePort(parseVia(address), role, base), systemClock);
    const link = new Link({ clock: systemClock, store: memoryStore(), adapters: async () => [], adapterAt, familyOf });
    const controllers = [meter(IN_UNIT), meter({ low: 7 }, { id: 'second', link: { unit: 2 } })];
    link.load({ name: 'Test', uid: 'test' }, controllers);
    for (const controller of controllers) {
      const device = new ModbusDevice(controller);
      device.power(true);
      await link.serve(controller.id, `modbus-tcp://${host}:${port}`, (request) => device.answer(request));
      peers.onStop(() => link.stopServing(controller.id));
    }
    const mbpoll = (flags, ...values) =>
      promisify(execFile)('mbpoll', [...`-m tcp -p ${port} -0 -1 -o 10 ${flags}`.split(' '), host, ...values]).then(
        ({ stdout }) => stdout,
        ({ stderr }) => stderr,
      );
    return { link, port, mbpoll };
  }

  test('answers several mbpoll masters at once, each for its own unit, and says so for one that it lacks', async () => {
    const { mbpoll } = await slave(HOST);
    await mbpoll('-a 1 -r 11', '2600');
    expect(
      await Promise.all(
        ['-a 1 -r 10 -c 2', '-a 2 -r 10', '-a 1 -t 4:float -B -r 2', '-a 3 -r 10'].map((flags) => mbpoll(flags)),
      ),
    ).toEqual([
      expect.stringMatching(/\[10\]:\s+2070\s+\[11\]:\s+2600/),
      expect.stringMatching(/\[10\]:\s+7\s/),
      expect.stringMatching(/\[2\]:\s+12.5/),
      expect.stringContaining('Target device failed to respond'),
    ]);
  });

  test('takes requests in pieces and in a row, and drops a master that does not speak Modbus TCP', async () => {
    const { port } = await slave(HOST);
    const [master, stray] = [connect(port, HOST).setNoDelay(), connect(port, HOST)];
    const write = '00070000000601060064002a';
    let replies = '';
    master.on('data', (bytes) => (replies += bytes.toString('hex')));
    master.write(write.slice(0, 8), 'hex');
    await once(stray.end('GET / HTTP/1.1\r\n\r\n').resume(), 'close');
    master.write(write.slice(8) + write, 'hex');
    await until(() => replies === write + write);
    master.destroy();
  });

  test('listens on another address only if the command line names it', async () => {
    await expect(slave('127.0.0.2')).rejects.toThrow();
    const { mbpoll, port } = await slave('127.0.0.2', { slaveHost: '127.0.0.2' });
    expect(await mbpoll('-a 2 -r 10')).toMatch(/\[10\]:\s+7\s/);
    await expect(once(connect(port, HOST), 'connect')).rejects.toThrow('ECONNREFUSED');
  });
});
