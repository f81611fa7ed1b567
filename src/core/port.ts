import type { LinkSettings } from './controller';

export type Framing = NonNullable<LinkSettings['framing']>;

export interface LineSettings {
  baud: number;
  framing: Framing;
}

export interface PortSettings extends LineSettings {
  /** How long a host may take to accept the connection, in milliseconds. */
  timeout?: number;
  /** Nothing may reach the line, even in opening. */
  listenOnly?: boolean;
  /** Cancels an opening that takes long. */
  signal?: AbortSignal;
}

export const CONNECT_TIMEOUT = 5000;

export interface PortListener {
  data(bytes: Uint8Array): void;
  /** An overrun, break, framing or parity error. The port stays open. */
  fault(name: string): void;
  /** The adapter or the connection is gone, and the port is closed. With no `reason`, it was unplugged. */
  lost(reason?: string): void;
}

/** What carries the bytes: a serial port, or a socket. It hands over bytes as they come, so there is no pending read that could swallow any. */
export interface Port {
  open(settings: PortSettings, listener: PortListener): Promise<void>;
  write(bytes: Uint8Array): Promise<void>;
  /** For a port that can change these while it stays open. */
  setLine?(line: LineSettings): Promise<void>;
  /** Drops RTS and DTR. False if the adapter cannot. */
  dropSignals(): Promise<boolean>;
  close(): Promise<void>;
}

const PARITIES = { N: 'none', E: 'even', O: 'odd' } as const;

/** As serial drivers take it. */
export function characterFormat(framing: Framing): {
  dataBits: 7 | 8;
  parity: 'none' | 'even' | 'odd';
  stopBits: 1 | 2;
} {
  return {
    dataBits: framing[0] === '7' ? 7 : 8,
    parity: PARITIES[framing[1] as keyof typeof PARITIES],
    stopBits: framing[2] === '2' ? 2 : 1,
  };
}

/** The milliseconds that one character takes on the wire, its start, parity and stop bits included. */
export function characterTime({ baud, framing }: LineSettings): number {
  const bits = 1 + Number(framing[0]) + (framing[1] === 'N' ? 0 : 1) + Number(framing[2]);
  return (bits * 1000) / baud;
}
