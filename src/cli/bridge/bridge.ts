// The page cannot open a TCP connection, so `fieldbench open` makes them for it: only to the hosts on its command line.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { STATUS_CODES, type IncomingMessage } from 'node:http';
import type { LookupFunction } from 'node:net';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { BRIDGE_PATH, LOOPBACK, type BridgeOffer } from '../../core/bridge';
import { InputError } from '../../core/errors';
import { CONNECT_TIMEOUT, type Port } from '../../core/port';
import { MINUTE } from '../../core/time';
import { formatHostAndPort, isAllowed, parseHostAndPort } from '../../core/via';
import { TcpPort } from '../online/tcp-port';
import { ModbusListener } from './modbus-listener';
import { relay } from './relay';

const LONGEST_MESSAGE = 1024 * 1024;

export type BridgeOptions = Partial<Omit<BridgeOffer, 'secret'>> & { lookup?: LookupFunction };

export class Bridge {
  private readonly offer: BridgeOffer;
  private readonly lookup?: LookupFunction;
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: LONGEST_MESSAGE });

  constructor({ allowed = [], slaveHost = LOOPBACK, lookup }: BridgeOptions = {}) {
    this.offer = { secret: randomBytes(32).toString('base64url'), allowed, slaveHost };
    this.lookup = lookup;
  }

  /** The text that holds the secret, for our own page alone. */
  offerFor(request: IncomingMessage): string | undefined {
    const { origin, 'sec-fetch-site': site = 'same-origin' } = request.headers;
    const isOwn = isToThisServer(request) && site === 'same-origin' && (origin === undefined || isFromOwnPage(request));
    return isOwn ? JSON.stringify(this.offer) : undefined;
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const [path, search] = request.url?.split('?') ?? [];
    const query = new URLSearchParams(search);
    socket.on('error', () => socket.destroy());
    try {
      if (path !== `/${BRIDGE_PATH}`) return refuse(socket, 404, 'Not found.');
      this.checkCaller(request, query.get('secret') ?? '');
      const port = this.portFor(query.get('role'), query.get('place') ?? '');
      const timeout = Math.min(Number(query.get('timeout')) || CONNECT_TIMEOUT, MINUTE);
      this.sockets.handleUpgrade(request, socket, head, (page) => void relay(page, port, timeout));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refuse(socket, 403, error.message);
    }
  }

  private checkCaller(request: IncomingMessage, secret: string): void {
    if (!isToThisServer(request)) throw new InputError('Only localhost is served.');
    if (!isFromOwnPage(request)) throw new InputError('Only the page that is served here may use the bridge.');
    const [given, own] = [Buffer.from(secret), Buffer.from(this.offer.secret)];
    if (given.length !== own.length || !timingSafeEqual(given, own)) throw new InputError('The secret is wrong.');
  }

  private portFor(role: string | null, place: string): Port {
    const { host, port } = parseHostAndPort(place);
    if (port === undefined) throw new InputError('A TCP port is needed.');
    const endpoint = { host, port };
    if (role === 'slave' && host === this.offer.slaveHost) return new ModbusListener(endpoint);
    if (role === 'master' && isAllowed(endpoint, this.offer.allowed)) return new TcpPort(endpoint, this.lookup);
    throw new InputError(`${formatHostAndPort(endpoint)} was not allowed on the command line.`);
  }
}

/** Another site can point its own name at this machine. */
function isToThisServer({ headers: { host = '' }, socket }: IncomingMessage): boolean {
  const [, port = '80'] = /^(?:localhost|127\.0\.0\.1)(?::(\d+))?$/i.exec(host) ?? [undefined, ''];
  return port === String(socket.localPort);
}

function isFromOwnPage({ headers: { host, origin } }: IncomingMessage): boolean {
  return origin === `http://${host}`;
}

function refuse(socket: Duplex, status: number, reason: string): void {
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    'Connection: close',
    'Content-Type: text/plain; charset=utf-8',
    `Content-Length: ${Buffer.byteLength(reason)}`,
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${reason}`);
}
