import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { messageOf } from '../../core/errors';
import type { Port, PortListener, PortSettings } from '../../core/port';
import { formatHostAndPort, type Endpoint } from '../../core/via';

/** A Modbus TCP frame starts with three words: its transaction id, 0, and the length of the rest. */
const HEAD = 6;
const REST = { shortest: 2, longest: 254 };
const MOST_MASTERS = 32;
const CAUSES: Record<string, string> = {
  EADDRINUSE: 'another program has that port',
  EACCES: 'only an administrator may use a port below 1024',
  EADDRNOTAVAIL: 'this computer does not have that address',
};

/**
 * Takes Modbus TCP connections from any number of masters, and gives their requests as those of one. It numbers them
 * afresh, and so knows whose each reply is. A write is one whole reply.
 */
export class ModbusListener implements Port {
  private readonly server = createServer({ noDelay: true, keepAlive: true });
  private readonly masters = new Set<Socket>();
  private readonly unanswered = new Map<number, { master: Socket; transaction: number }>();
  private lastTransaction = 0;

  constructor(private readonly endpoint: Endpoint) {}

  async open(_: PortSettings, listener: PortListener): Promise<void> {
    const { server, endpoint } = this;
    server.maxConnections = MOST_MASTERS;
    server.on('connection', (master) => this.accept(master, listener));
    await once(server.listen(endpoint.port, endpoint.host), 'listening').catch((error: NodeJS.ErrnoException) => {
      const cause = CAUSES[error.code ?? ''] ?? messageOf(error);
      throw new Error(`The slave simulator cannot listen on ${formatHostAndPort(endpoint)}: ${cause}`);
    });
    server.on('error', (error) => listener.fault(error.message));
  }

  async write(bytes: Uint8Array): Promise<void> {
    const reply = Buffer.from(bytes);
    const asked = this.unanswered.get(reply.readUInt16BE(0));
    this.unanswered.delete(reply.readUInt16BE(0));
    if (!asked?.master.writable) return;
    reply.writeUInt16BE(asked.transaction, 0);
    asked.master.write(reply);
  }

  async dropSignals(): Promise<boolean> {
    return false;
  }

  async close(): Promise<void> {
    for (const master of this.masters) master.destroy();
    await new Promise((resolve) => this.server.close(resolve));
  }

  private accept(master: Socket, listener: PortListener): void {
    let heard = Buffer.alloc(0);
    this.masters.add(master);
    master.on('error', () => master.destroy());
    master.on('close', () => this.masters.delete(master));
    master.on('data', (bytes) => {
      heard = Buffer.concat([heard, bytes]);
      while (heard.length >= HEAD) {
        const rest = heard.readUInt16BE(4);
        if (heard.readUInt16BE(2) !== 0 || rest < REST.shortest || rest > REST.longest) {
          listener.fault('A master sent bytes that are not Modbus TCP, and was disconnected');
          return void master.destroy();
        }
        if (heard.length < HEAD + rest) return;
        listener.data(this.renumbered(master, heard.subarray(0, HEAD + rest)));
        heard = heard.subarray(HEAD + rest);
      }
    });
  }

  private renumbered(master: Socket, request: Buffer): Buffer {
    this.lastTransaction = (this.lastTransaction + 1) & 0xffff;
    this.unanswered.set(this.lastTransaction, { master, transaction: request.readUInt16BE(0) });
    request.writeUInt16BE(this.lastTransaction, 0);
    return request;
  }
}
