// What the page and `fieldbench open` say to each other. The bridge carries one TCP connection in each WebSocket: binary
// messages are its bytes, and a text message is a `BridgeNews`.
import { formatHostAndPort, type HostAndPort } from './via';

export const LOOPBACK = '127.0.0.1';
/** That of `fieldbench open`. It is fixed, as the browser's storage and its serial port grants belong to the port. */
export const DEFAULT_PORT = 8485;

/** Beside the page. A static host serves the copy in `public/`, which holds `null`. */
export const BRIDGE_OFFER_FILE = 'bridge.json';
export const BRIDGE_PATH = 'bridge';

/** No other origin can read it. */
export interface BridgeOffer {
  secret: string;
  allowed: HostAndPort[];
  /** The address on which the slave simulator listens. */
  slaveHost: string;
}

/** A master connects to a host. The slave simulator listens for masters. */
export type Role = 'master' | 'slave';

export type BridgeNews = { opened: true } | { problem: string };

/** `undefined` unless `fieldbench open` serves the page at `base`, and is still running. */
export async function fetchBridgeOffer(base: string): Promise<BridgeOffer | undefined> {
  try {
    const response = await fetch(new URL(BRIDGE_OFFER_FILE, base), { cache: 'no-store' });
    return ((await response.json()) as BridgeOffer | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** The flags of `fieldbench open` that let the page reach these. */
export function allowFlags(hosts: readonly HostAndPort[]): string {
  const places = new Set(hosts.map(formatHostAndPort));
  return [...places].map((place) => `--allow ${place.startsWith('[') ? `"${place}"` : place}`).join(' ');
}
