import { connect, type LookupFunction, type Socket } from 'node:net';
import { Cancelled } from '../../core/link-errors';
import { CONNECT_TIMEOUT, type Port, type PortListener, type PortSettings } from '../../core/port';
import { SECOND } from '../../core/time';
import { formatHostAndPort, type Endpoint } from '../../core/via';

const KEEP_ALIVE = 10 * SECOND;
/** Then what is still unsent is thrown away, so that a write cannot arrive long after it was given up. */
const CLOSE_WITHIN = 500;

/** A TCP connection. `lookup` finds a host's address, in place of the system's resolver. */
export class TcpPort implements Port {
  private socket?: Socket;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly lookup?: LookupFunction,
  ) {}

  async open({ timeout = CONNECT_TIMEOUT, signal }: PortSettings, listener: PortListener): Promise<void> {
    if (this.socket) throw new Error('The port is already open');
    if (signal?.aborted) throw new Cancelled();
    const { endpoint, lookup } = this;
    const options = { lookup, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE };
    const socket = (this.socket = connect({ host: endpoint.host, port: endpoint.port, ...options }));
    let failure: Error | undefined;
    const giveUp = (error: Error): unknown => socket.connecting && socket.destroy(error);
    const tooSlow = new Error(`no answer within ${timeout} ms`);
    // If this process was busy, the connection may have been made, and not yet noticed.
    const timer = setTimeout(() => setImmediate(giveUp, tooSlow), timeout);
    signal?.addEventListener('abort', () => giveUp(new Cancelled()));
    socket.on('error', (error) => (failure = error));
    socket.on('data', (bytes) => this.socket === socket && listener.data(new Uint8Array(bytes)));

    const isOpen = await new Promise((resolve) => {
      socket.once('connect', () => resolve(true)).once('close', () => resolve(false));
    });
    clearTimeout(timer);
    if (!isOpen) {
      this.socket = undefined;
      throw failure instanceof Cancelled ? failure : new Error(whyNotConnected(endpoint, failure));
    }
    socket.once('close', () => {
      if (this.socket !== socket) return;
      this.socket = undefined;
      const place = formatHostAndPort(endpoint);
      listener.lost(failure ? `The connection to ${place} was lost` : `${place} closed the connection`);
    });
  }

  async write(bytes: Uint8Array): Promise<void> {
    if (!this.socket?.writable) throw new Error('The connection is closed');
    this.socket.write(bytes);
  }

  async dropSignals(): Promise<boolean> {
    return false;
  }

  async close(): Promise<void> {
    const { socket } = this;
    if (!socket) return;
    this.socket = undefined;
    const timer = setTimeout(
      () => (socket.writableFinished ? socket.resetAndDestroy() : socket.destroy()),
      CLOSE_WITHIN,
    );
    await new Promise((resolve) => socket.once('close', resolve).end());
    clearTimeout(timer);
  }
}

function whyNotConnected(endpoint: Endpoint, error: NodeJS.ErrnoException | undefined): string {
  const place = formatHostAndPort(endpoint);
  switch (error?.code) {
    case 'ECONNREFUSED':
      return `${place} refused the connection`;
    case 'ENOTFOUND':
      return `The host ${endpoint.host} is unknown`;
    case 'EAI_AGAIN':
    case 'EAI_FAIL':
      return `The host ${endpoint.host} could not be looked up: no name server answers`;
    case 'EHOSTUNREACH':
    case 'ENETUNREACH':
      return `${place} cannot be reached: there is no route to it`;
    default:
      return `${place} cannot be reached: ${error?.message || error?.code}`;
  }
}
