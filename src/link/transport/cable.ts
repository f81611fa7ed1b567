import { messageOf } from '../../core/errors';
import { Forbidden, Interrupted } from '../../core/link-errors';
import type { LineSettings } from '../../core/port';
import type { Services } from '../services';
import type { TrafficEvent } from '../records/traffic';
import type { CableState } from '../state';
import type { Adapter } from './adapters';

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
  /** A twin of the adapter was pulled too, and they might come back in each other's place. */
  private isAmbiguous = false;
  private twins: Adapter[] = [];
  private reopening: Promise<unknown> = Promise.resolve();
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

  /** Whether it has this port, or will have it again when that is back. */
  holds(port: string): boolean {
    return this.adapter.id === port && !this.isAmbiguous;
  }

  describe(): CableState {
    const { adapter, settings, state, isAmbiguous } = this;
    const line = { baud: settings.baud, framing: settings.framing };
    return { port: adapter.id, portName: adapter.name, line, unplugged: state === 'unplugged', ambiguous: isAmbiguous };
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
    await this.reopening;
    this.state = 'closed';
    this.stopLooking?.();
    await this.adapter.port.close();
    this.log({ direction: 'note', text: 'Closed' });
  }

  /** Opens it on the adapter that has come back, or that the user has chosen in its place. */
  reopenOn(adapter: Adapter): Promise<void> {
    const done = this.reopening.then(async () => {
      if (this.state !== 'unplugged') return;
      const before = this.adapter;
      this.adapter = adapter;
      await this.openPort().catch((error: unknown) => {
        this.adapter = before;
        throw error;
      });
      this.isAmbiguous = false;
      this.stopLooking?.();
      this.listener?.restored();
      this.services.changed();
    });
    this.reopening = done.catch(() => undefined);
    return done;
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
    const twins = await this.services.adapters.twinsOf(this.adapter);
    await port.open(this.settings, {
      data: (bytes) => this.listener?.data(bytes),
      fault: (name) => {
        this.log({ direction: 'fault', fault: 'port', text: FAULTS[name] ?? `Port error: ${name}` });
        this.listener?.fault?.();
      },
      lost: () => this.lose(),
    });
    this.state = 'open';
    this.twins = twins;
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
    if (this.state !== 'unplugged') return;
    this.stopLooking = this.services.clock.after(LOOK_AGAIN, () => void this.look().catch(() => this.lookAgain()));
  }

  private async look(): Promise<void> {
    const found = await this.services.adapters.findAgain(this.adapter, this.twins);
    if (found === 'missing') return this.lookAgain();
    if (found !== 'ambiguous') return this.reopenOn(found);
    this.isAmbiguous = this.state === 'unplugged';
    this.services.changed();
  }
}
