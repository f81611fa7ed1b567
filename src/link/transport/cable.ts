import { InputError, messageOf } from '../../core/errors';
import { Forbidden, Interrupted } from '../../core/link-errors';
import type { Settings } from '../../core/link-settings';
import type { LineSettings, Port } from '../../core/port';
import { MINUTE, SECOND } from '../../core/time';
import { schemeOf, setsItsLine } from '../../core/via';
import type { TrafficEvent } from '../records/traffic';
import type { Services } from '../services';
import type { CableState } from '../state';
import type { Adapter } from './adapters';
import { ModemPort } from './modem';
import { retryDelay, SETTLED_AFTER } from './retry';

export interface CableListener {
  data(bytes: Uint8Array): void;
  /** Bytes may be missing. */
  fault?(): void;
  lost(): void;
  restored(): void;
}

export type CableSettings = LineSettings & Partial<Pick<Settings, 'timeout' | 'dial' | 'modemInit'>>;

const UNPLUGGED = 'The adapter was unplugged';
/** A network connection can die with no word, as when a router forgets it. One that never spoke is given longer. */
const DEAD_AFTER = { itSpoke: 10 * SECOND, itOpened: 2 * MINUTE };
const FAULTS: Record<string, string> = {
  BufferOverrunError: 'Buffer overrun: bytes were lost',
  BreakError: 'Break on the line',
  FramingError: 'Framing error: check the baud rate',
  ParityError: 'Parity error: check the framing',
};

/** An open port that comes back by itself after it is lost. Every byte that the link sends passes here. */
export class Cable {
  state: 'closed' | 'open' | 'unplugged' = 'closed';
  /** Why it was last lost, or has not come back. */
  loss = UNPLUGGED;
  /** The adapter's, or the modem on it. */
  private port?: Port;
  /** A twin of the adapter was pulled too, and they might come back in each other's place. */
  private isAmbiguous = false;
  private twins: Adapter[] = [];
  private opening?: AbortController;
  private reopening: Promise<unknown> = Promise.resolve();
  private listener?: CableListener;
  private times: { opened: number; heard?: number } = { opened: 0 };
  private tries = 0;
  private stopLooking?: () => void;

  constructor(
    public adapter: Adapter,
    public settings: CableSettings,
    private readonly services: Services,
    private readonly listenOnly = false,
  ) {}

  /** Whether its baud rate and framing are those of the units' line. */
  get setsItsLine(): boolean {
    return setsItsLine(schemeOf(this.adapter.id), this.settings.dial);
  }

  /** Whether other adapters of its make were there when it was opened. */
  get hasTwins(): boolean {
    return this.twins.length > 0;
  }

  async open(listener: CableListener): Promise<void> {
    this.listener = listener;
    await this.openPort();
  }

  /** Breaks off a connection or a call that is being made. */
  cancelOpening(): void {
    this.opening?.abort();
  }

  /** Whether it has this port, or will have it again when that is back. */
  holds(port: string): boolean {
    return this.adapter.id === port && !this.isAmbiguous;
  }

  describe(): CableState {
    const { adapter, settings, state, isAmbiguous, loss } = this;
    return {
      port: adapter.id,
      portName: adapter.name,
      line: { baud: settings.baud, framing: settings.framing },
      dial: settings.dial,
      unplugged: state === 'unplugged',
      ambiguous: isAmbiguous,
      loss:
        state === 'unplugged' && loss !== UNPLUGGED ? { reason: loss, isRetried: this.delay !== undefined } : undefined,
    };
  }

  async write(bytes: Uint8Array): Promise<void> {
    this.checkMaySend();
    if (this.state !== 'open') throw new Interrupted(this.state === 'closed' ? 'The port is closed' : this.loss);
    try {
      await this.port!.write(bytes);
    } catch (error) {
      throw new Interrupted(`The port could not send: ${messageOf(error)}`);
    }
  }

  /** Does nothing where the line is set at its far end. */
  async setBaud(baud: number, framing = this.settings.framing): Promise<void> {
    if (!this.setsItsLine) return;
    const port = this.port!;
    if (port.setLine) await port.setLine({ baud, framing });
    this.settings = { ...this.settings, baud, framing };
    if (port.setLine) return this.log({ direction: 'note', text: `Set to ${baud} ${framing}` });
    await port.close();
    await this.openPort().catch((error: unknown) => {
      this.lose();
      throw error;
    });
  }

  /** For a line on which no unit answers: makes a network connection afresh, if it may be that which has died. */
  renewIfDead(): void {
    const { opened, heard } = this.times;
    const deadline = heard === undefined ? opened + DEAD_AFTER.itOpened : heard + DEAD_AFTER.itSpoke;
    const isNetwork = schemeOf(this.adapter.id) !== undefined && !this.settings.dial;
    if (!isNetwork || this.state !== 'open' || this.services.clock.now() < deadline) return;
    this.reopening = this.port!.close();
    this.lose(`Nothing comes from ${this.adapter.name}`);
  }

  async close(): Promise<void> {
    this.cancelOpening();
    await this.reopening;
    this.state = 'closed';
    this.stopLooking?.();
    await this.port?.close();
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
        if (this.way !== 'adapter') this.noteLoss(messageOf(error));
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

  private get way(): Parameters<typeof retryDelay>[0] {
    return this.settings.dial ? 'modem' : this.adapter.isAddressed ? 'address' : 'adapter';
  }

  private get delay(): number | undefined {
    return retryDelay(this.way, this.tries);
  }

  private checkMaySend(): void {
    if (this.listenOnly || this.services.ledger.isListenOnly(this.adapter.kind))
      throw new Forbidden(
        `${this.adapter.name} is marked listen-only: nothing is sent on it until you clear the mark on the Connection page`,
      );
  }

  private async openPort(): Promise<void> {
    const { adapter, listenOnly, services } = this;
    const { baud, framing, timeout, dial, modemInit } = this.settings;
    // Opening raises RTS, which turns many RS-485 adapters to transmit.
    if (!listenOnly) this.checkMaySend();
    else if (dial) throw new InputError('A port that only listens cannot dial: clear the number first');
    const port = dial ? new ModemPort(adapter.port, { dial, modemInit }, services.clock) : adapter.port;
    const { signal } = (this.opening = new AbortController());
    services.opening.add(this);
    services.changed();
    try {
      const twins = await services.adapters.twinsOf(adapter);
      await port.open(
        { baud, framing, timeout, listenOnly, signal },
        { data: (bytes) => this.hear(bytes), fault: (name) => this.fault(name), lost: (reason) => this.lose(reason) },
      );
      this.twins = twins;
    } finally {
      this.opening = undefined;
      services.opening.delete(this);
      services.changed();
    }
    this.port = port;
    this.state = 'open';
    this.times = { opened: services.clock.now() };
    const how = dial ? `Connected to ${dial}` : this.setsItsLine ? `Opened at ${baud} ${framing}` : 'Connected';
    this.log({ direction: 'note', text: how });
    if (listenOnly) void this.dropSignals(port);
  }

  private async dropSignals(port: Port): Promise<void> {
    const areDropped = await port.dropSignals().catch(() => false);
    if (!areDropped) this.log({ direction: 'note', text: 'This adapter cannot drop RTS and DTR' });
  }

  private hear(bytes: Uint8Array): void {
    this.times.heard = this.services.clock.now();
    this.listener?.data(bytes);
  }

  private fault(name: string): void {
    this.log({ direction: 'fault', fault: 'port', text: FAULTS[name] ?? `Port error: ${name}` });
    this.listener?.fault?.();
  }

  private lose(reason = UNPLUGGED): void {
    if (this.state !== 'open') return;
    this.state = 'unplugged';
    if (this.services.clock.now() - this.times.opened >= SETTLED_AFTER) this.tries = 0;
    this.noteLoss(reason);
    this.listener?.lost();
    this.lookAgain();
  }

  private noteLoss(reason: string): void {
    this.loss = reason;
    this.log({ direction: 'fault', fault: 'port', text: reason });
    this.services.changed();
  }

  private lookAgain(): void {
    const { delay } = this;
    this.stopLooking?.();
    if (this.state !== 'unplugged' || delay === undefined) return;
    this.stopLooking = this.services.clock.after(delay, () => void this.look().catch(() => this.lookAgain()));
  }

  private async look(): Promise<void> {
    const { adapter, services } = this;
    this.tries++;
    const found = adapter.isAddressed ? adapter : await services.adapters.findAgain(adapter, this.twins);
    if (found === 'missing') return this.lookAgain();
    if (found !== 'ambiguous') return this.reopenOn(found);
    this.isAmbiguous = this.state === 'unplugged';
    services.changed();
  }
}
