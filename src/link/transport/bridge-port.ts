import { allowFlags, BRIDGE_PATH, fetchBridgeOffer, type BridgeNews, type Role } from '../../core/bridge';
import { Cancelled } from '../../core/link-errors';
import { CONNECT_TIMEOUT, type Port, type PortListener, type PortSettings } from '../../core/port';
import { formatHostAndPort, isAllowed, type Endpoint } from '../../core/via';

const BRIDGE_GONE = '“fieldbench open” has stopped';

/** A TCP connection that `fieldbench open` makes for the page. `base` is where that serves the page. */
export class BridgePort implements Port {
  private socket?: WebSocket;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly role: Role,
    private readonly base: string,
  ) {}

  async open({ timeout = CONNECT_TIMEOUT, signal }: PortSettings, listener: PortListener): Promise<void> {
    const url = await this.url(timeout);
    if (this.socket) throw new Error('The port is already open');
    if (signal?.aborted) throw new Cancelled();
    const socket = (this.socket = new WebSocket(url));
    socket.binaryType = 'arraybuffer';
    let [isOpen, problem] = [false, BRIDGE_GONE];
    await new Promise<void>((resolve, reject) => {
      signal?.addEventListener('abort', () => isOpen || socket.close());
      socket.onmessage = ({ data }: MessageEvent<ArrayBuffer | string>) => {
        if (typeof data !== 'string') return listener.data(new Uint8Array(data));
        const news = JSON.parse(data) as BridgeNews;
        if ('problem' in news) return void (problem = news.problem);
        isOpen = true;
        resolve();
      };
      socket.onclose = () => {
        this.socket = undefined;
        if (isOpen) listener.lost(problem);
        else reject(signal?.aborted ? new Cancelled() : new Error(problem));
      };
    });
  }

  async write(bytes: Uint8Array): Promise<void> {
    if (this.socket?.readyState !== WebSocket.OPEN) throw new Error('The connection is closed');
    this.socket.send(bytes as Uint8Array<ArrayBuffer>);
  }

  async dropSignals(): Promise<boolean> {
    return false;
  }

  /** The bridge ends the WebSocket once the host has let go, so a server that takes one connection is free by then. */
  async close(): Promise<void> {
    const { socket } = this;
    if (!socket) return;
    this.socket = undefined;
    socket.onmessage = null;
    await new Promise((resolve) => {
      socket.onclose = resolve;
      if (socket.readyState === WebSocket.OPEN) socket.send('close');
      else socket.close();
    });
  }

  /** The secret is asked for each time, as the bridge may have been started again. */
  private async url(timeout: number): Promise<URL> {
    const { endpoint, role, base } = this;
    const place = formatHostAndPort(endpoint);
    const offer = await fetchBridgeOffer(base);
    if (role === 'master' && !isAllowed(endpoint, offer?.allowed ?? []))
      throw new Error(`The page reaches ${place} only while “fieldbench open ${allowFlags([endpoint])}” serves it`);
    if (!offer) throw new Error(BRIDGE_GONE);
    const url = new URL(BRIDGE_PATH, base.replace(/^http/, 'ws'));
    url.search = String(new URLSearchParams({ role, place, timeout: String(timeout), secret: offer.secret }));
    return url;
  }
}
