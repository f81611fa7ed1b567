import { characterTime, type LineSettings, type Port, type PortListener } from '../../core/port';
import type { Clock } from '../clock';

/** `'01 03'` as bytes. */
export function bytes(text: string) {
  return Uint8Array.from(text.match(/[\da-f]{2}/gi) ?? [], (pair) => parseInt(pair, 16));
}

/** A port with a test at its far end. Bytes take their time on the wire, either way. */
export class MemoryPort implements Port {
  /** Hears each write once it has crossed the wire. What it returns is sent back. */
  device?: (request: Uint8Array) => Uint8Array | undefined | void;
  /** Every write, and when it began. */
  readonly sent: { time: number; bytes: Uint8Array }[] = [];
  settings?: LineSettings;
  plugged = true;
  timesPulled = 0;
  echoes = false;
  signalsDropped = false;
  private listener?: PortListener;

  constructor(private readonly clock: Clock) {}

  get isOpen() {
    return this.listener !== undefined;
  }

  async open({ baud, framing }: LineSettings, listener: PortListener) {
    if (this.listener || !this.plugged) throw new Error('The port did not open');
    [this.settings, this.listener] = [{ baud, framing }, listener];
  }

  async write(written: Uint8Array) {
    if (!this.listener) throw new Error('The port is closed');
    const request = written.slice();
    this.sent.push({ time: this.clock.now(), bytes: request });
    this.clock.after(this.wireTime(request), () => {
      if (!this.plugged) return;
      if (this.echoes) this.listener?.data(request);
      const reply = this.device?.(request);
      if (reply) this.deliver(reply, this.wireTime(reply));
    });
  }

  async dropSignals() {
    return (this.signalsDropped = true);
  }

  async close() {
    this.listener = undefined;
  }

  /** Bytes from the far end. */
  deliver(received: Uint8Array, after = 0) {
    this.clock.after(after, () => this.listener?.data(received));
  }

  fault(name: string) {
    this.listener?.fault(name);
  }

  unplug(reason?: string) {
    const { listener } = this;
    this.plugged = false;
    this.timesPulled++;
    this.listener = undefined;
    listener?.lost(reason);
  }

  plug() {
    this.plugged = true;
  }

  private wireTime({ length }: Uint8Array) {
    return length * characterTime(this.settings!);
  }
}
