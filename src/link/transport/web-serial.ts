import { messageOf } from '../../core/errors';
import { characterFormat, type LineSettings, type Port, type PortListener } from '../../core/port';
import { hex } from '../../core/value';
import type { Adapter } from './adapters';

/** The default of 255 bytes overruns while the worker is busy. */
const BUFFER_SIZE = 65_536;
const MAKERS: Record<number, string> = { 0x0403: 'FTDI', 0x067b: 'Prolific', 0x10c4: 'Silicon Labs', 0x1a86: 'WCH' };

export class WebSerialPort implements Port {
  private reader?: ReadableStreamDefaultReader<Uint8Array>;
  private writer?: WritableStreamDefaultWriter<Uint8Array>;
  private reading?: Promise<void>;
  private closing = false;

  constructor(private readonly port: SerialPort) {}

  async open({ baud, framing }: LineSettings, listener: PortListener): Promise<void> {
    try {
      await this.port.open({ baudRate: baud, ...characterFormat(framing), bufferSize: BUFFER_SIZE });
    } catch (cause) {
      throw new Error(`The port did not open: another tab or program may have it (${messageOf(cause)})`, { cause });
    }
    this.closing = false;
    this.reading = this.readUntilClosed(listener);
  }

  async write(bytes: Uint8Array): Promise<void> {
    const writer = this.closing ? undefined : (this.writer ??= this.port.writable?.getWriter());
    if (!writer) throw new Error('The port is closed');
    try {
      await writer.write(bytes);
    } catch (error) {
      // A failed stream is never used again; the port makes a new one.
      writer.releaseLock();
      this.writer = undefined;
      throw error;
    }
  }

  dropSignals(): Promise<boolean> {
    return this.port.setSignals({ requestToSend: false, dataTerminalReady: false }).then(
      () => true,
      () => false,
    );
  }

  async close(): Promise<void> {
    this.closing = true;
    await this.reader?.cancel().catch(() => undefined);
    await this.reading;
  }

  /** A line error ends the reader but not the port, which then has a new stream. A lost port has none. */
  private async readUntilClosed(listener: PortListener): Promise<void> {
    let ended = false;
    while (!ended && !this.closing && this.port.readable) {
      const reader = (this.reader = this.port.readable.getReader());
      try {
        for (let read = await reader.read(); !read.done; read = await reader.read()) listener.data(read.value);
        ended = true;
      } catch (error) {
        const name = error instanceof Error ? error.name : 'UnknownError';
        if (name === 'NetworkError') ended = true;
        else listener.fault(name);
      } finally {
        reader.releaseLock();
      }
    }
    const lost = !this.closing;
    this.closing = true;
    this.writer?.releaseLock();
    this.reader = this.writer = undefined;
    // Closing a port whose adapter is gone fails, and there is nothing more to release.
    await this.port.close().catch(() => undefined);
    if (lost) listener.lost();
  }
}

/**
 * Lists the ports that the user has granted. An adapter plugged in again is a new `SerialPort`, and the browser tells
 * no serial number, so it takes the lowest free number among adapters of its kind: as a rule, the one that it had.
 */
export function webSerialAdapters(serial: Pick<Serial, 'getPorts'> | undefined): () => Promise<Adapter[]> {
  const known = new Map<SerialPort, Adapter>();
  return async () => {
    const ports = (await serial?.getPorts()) ?? [];
    for (const port of known.keys()) if (!ports.includes(port)) known.delete(port);
    for (const port of ports) if (!known.has(port)) known.set(port, describe(port, [...known.values()]));
    return [...known.values()];
  };
}

function describe(port: SerialPort, others: Adapter[]): Adapter {
  const { usbVendorId: vendor, usbProductId: product = 0 } = port.getInfo();
  const kind = vendor === undefined ? 'serial' : `${hex(vendor, 4)}:${hex(product, 4)}`;
  let number = 1;
  while (others.some(({ id }) => id === `${kind}#${number}`)) number++;
  const name = vendor === undefined ? 'Serial port' : `${MAKERS[vendor] ?? 'USB'} adapter ${kind}`;
  return {
    id: `${kind}#${number}`,
    kind,
    name: number > 1 ? `${name} (${number})` : name,
    port: new WebSerialPort(port),
  };
}
