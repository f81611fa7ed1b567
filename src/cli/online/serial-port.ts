import { stat } from 'node:fs/promises';
import type { SerialPort } from 'serialport';
import { messageOf } from '../../core/errors';
import { characterFormat, type LineSettings, type Port, type PortListener } from '../../core/port';

const LOOK_EVERY = 500;
const NO_PACKAGE =
  'needs the optional package "serialport", which is not installed or did not load. ' +
  'Install Fieldbench again without --omit=optional, or reach the unit over the network';

/** A serial port by its path, through the optional package. */
export class NodeSerialPort implements Port {
  private port?: SerialPort;
  private watch?: NodeJS.Timeout;

  constructor(
    private readonly path: string,
    private readonly load = (): Promise<{ SerialPort: typeof SerialPort }> => import('serialport'),
  ) {}

  async open({ baud, framing }: LineSettings, listener: PortListener): Promise<void> {
    const { path } = this;
    const { SerialPort } = await this.load().catch((cause: unknown) => {
      throw new Error(`The serial port ${path} ${NO_PACKAGE}`, { cause });
    });
    if (this.port) throw new Error('The port is already open');
    const port = new SerialPort({ path, baudRate: baud, ...characterFormat(framing), autoOpen: false });
    try {
      await requireDevice(path);
      await called((done) => port.open(done));
    } catch (cause) {
      throw new Error(`The serial port ${path} did not open: ${causeOf(cause)}`, { cause });
    }
    this.port = port;
    const lose = (): void => {
      if (this.port !== port) return;
      void this.close().then(() => listener.lost(`The serial port ${path} is gone`));
    };
    port.on('data', (bytes: Buffer) => this.port === port && listener.data(new Uint8Array(bytes)));
    for (const event of ['error', 'end', 'close']) port.on(event, lose);
    // The package may miss an adapter that is pulled between two of its reads.
    this.watch = setInterval(() => requireDevice(path).catch(lose), LOOK_EVERY);
  }

  write(bytes: Uint8Array): Promise<void> {
    return called((done) => (this.port ? this.port.write(bytes, done) : done(new Error('The port is closed'))));
  }

  async dropSignals(): Promise<boolean> {
    const { port } = this;
    if (!port) return false;
    return called((done) => port.set({ rts: false, dtr: false }, done)).then(
      () => true,
      () => false,
    );
  }

  async close(): Promise<void> {
    const { port } = this;
    this.port = undefined;
    clearInterval(this.watch);
    // Closing a port whose adapter is gone fails, and there is nothing more to release.
    if (port?.isOpen) await called((done) => port.close(done)).catch(() => undefined);
  }
}

function called(start: (done: (error?: Error | null) => void) => unknown): Promise<void> {
  return new Promise((resolve, reject) => start((error) => (error ? reject(error) : resolve())));
}

/** A project file names the path, and must not have requests written into some other file. */
async function requireDevice(path: string): Promise<void> {
  if (process.platform !== 'win32' && !(await stat(path)).isCharacterDevice()) throw new Error('it is not a device');
}

function causeOf(error: unknown): string {
  const message = messageOf(error);
  if (/no such file|file not found/i.test(message)) return 'there is no such port';
  if (/permission denied/i.test(message)) return 'permission is denied (on Linux, join the group "dialout")';
  return /lock port|access denied|busy/i.test(message) ? 'another program has it' : message.replace(/^Error: /, '');
}
