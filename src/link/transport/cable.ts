import { messageOf } from '../../core/errors';
import { Forbidden, Interrupted } from '../../core/link-errors';
import type { LineSettings, Port } from '../../core/port';
import type { Services } from '../services';
import type { TrafficEvent } from '../records/traffic';

export interface Adapter {
  id: string;
  /** Adapters of one kind cannot be told apart. */
  kind: string;
  name: string;
  port: Port;
}

export interface CableListener {
  data(bytes: Uint8Array): void;
  /** Bytes may be missing. */
  fault?(): void;
  lost(): void;
  restored(): void;
}

export const UNPLUGGED = 'The adapter was unplugged';
const LOOK_AGAIN = 500;
const FAULTS: Record<string, string> = {
  BufferOverrunError: 'Buffer overrun: bytes were lost',
  BreakError: 'Break on the line',
  FramingError: 'Framing error: check the baud rate',
  ParityError: 'Parity error: check the framing',
};

/** An open port that comes back by itself after the adapter is pulled. Every byte that the link sends passes here. */
export class Cable {
  state: 'closed' | 'open' | 'unplugged' = 'closed';
  /** False once a twin of the adapter was pulled too: they might come back in each other's place. */
  recognisable = true;
  private listener?: CableListener;
  private stopLooking?: () => void;

  constructor(
    public adapter: Adapter,
    public settings: LineSettings,
    private readonly services: Services,
    private readonly listenOnly = false,
  ) {}

  async open(listener: CableListener): Promise<void> {
    this.listener = listener;
    await this.openPort();
  }

  async write(bytes: Uint8Array): Promise<void> {
    this.checkMaySend();
    if (this.state !== 'open') throw new Interrupted(this.state === 'closed' ? 'The port is closed' : UNPLUGGED);
    try {
      await this.adapter.port.write(bytes);
    } catch (error) {
      throw new Interrupted(`The port could not send: ${messageOf(error)}`);
    }
  }

  async setBaud(baud: number, framing = this.settings.framing): Promise<void> {
    this.settings = { ...this.settings, baud, framing };
    await this.adapter.port.close();
    await this.openPort().catch((error: unknown) => {
      this.lose();
      throw error;
    });
  }

  async close(): Promise<void> {
    this.state = 'closed';
    this.stopLooking?.();
    await this.adapter.port.close();
    this.log({ direction: 'note', text: 'Closed' });
  }

  log(event: Omit<TrafficEvent, 'port'>): void {
    this.services.traffic.add({ ...event, port: this.adapter.name });
  }

  private checkMaySend(): void {
    if (this.listenOnly || this.services.ledger.isListenOnly(this.adapter.kind))
      throw new Forbidden(`${this.adapter.name} is marked listen-only: nothing is sent on it until you clear the mark`);
  }

  private async openPort(): Promise<void> {
    // Opening raises RTS, which turns many RS-485 adapters to transmit.
    if (!this.listenOnly) this.checkMaySend();
    const { port } = this.adapter;
    await port.open(this.settings, {
      data: (bytes) => this.listener?.data(bytes),
      fault: (name) => {
        this.log({ direction: 'fault', fault: 'port', text: FAULTS[name] ?? `Port error: ${name}` });
        this.listener?.fault?.();
      },
      lost: () => this.lose(),
    });
    this.state = 'open';
    this.log({ direction: 'note', text: `Opened at ${this.settings.baud} ${this.settings.framing}` });
    if (this.listenOnly && !(await port.dropSignals()))
      this.log({ direction: 'note', text: 'This adapter cannot drop RTS and DTR' });
  }

  private lose(): void {
    if (this.state !== 'open') return;
    this.state = 'unplugged';
    this.log({ direction: 'fault', fault: 'port', text: UNPLUGGED });
    this.listener?.lost();
    this.services.changed();
    this.lookAgain();
  }

  private lookAgain(): void {
    this.stopLooking = this.services.clock.after(LOOK_AGAIN, () => {
      this.reopen().catch(() => this.lookAgain());
    });
  }

  private async reopen(): Promise<void> {
    const adapter = (await this.services.adapters()).find(({ id }) => id === this.adapter.id);
    if (this.state !== 'unplugged' || !this.recognisable) return;
    if (!adapter) return this.lookAgain();
    this.adapter = adapter;
    const stopLooking = this.stopLooking;
    let closedMeanwhile = false;
    this.stopLooking = () => (closedMeanwhile = true);
    await this.openPort().finally(() => (this.stopLooking = stopLooking));
    if (closedMeanwhile) return this.close();
    this.listener?.restored();
    this.services.changed();
  }
}
