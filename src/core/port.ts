import type { LinkSettings } from './controller';

export type Framing = NonNullable<LinkSettings['framing']>;

export interface LineSettings {
  baud: number;
  framing: Framing;
}

export interface PortListener {
  data(bytes: Uint8Array): void;
  /** An overrun, break, framing or parity error. The port stays open. */
  fault(name: string): void;
  /** The adapter is gone, and the port is closed. */
  lost(): void;
}

/** What carries the bytes, such as a serial port. It hands over bytes as they come, so there is no pending read that could swallow any. */
export interface Port {
  open(settings: LineSettings, listener: PortListener): Promise<void>;
  write(bytes: Uint8Array): Promise<void>;
  /** Drops RTS and DTR. False if the adapter cannot. */
  dropSignals(): Promise<boolean>;
  close(): Promise<void>;
}

/** The milliseconds that one character takes on the wire, its start, parity and stop bits included. */
export function characterTime({ baud, framing }: LineSettings): number {
  const bits = 1 + Number(framing[0]) + (framing[1] === 'N' ? 0 : 1) + Number(framing[2]);
  return (bits * 1000) / baud;
}
