import type { Framer } from '../../core/wire';
import { Sleeper, type Clock } from '../clock';
import type { Master } from './master';

/**
 * Whether we may send on a line. Two masters spoil each other's frames, so we listen first, and stop whenever another
 * is heard, until the user says otherwise.
 */
export class Clearance {
  private current: 'listening' | 'traffic' | 'clear' | 'allowed' = 'listening';
  private requestsKnown = 0;
  private readonly sleeper: Sleeper;
  /** Rises when listening is broken off, so that its outcome is dropped. */
  private turn = 0;

  constructor(
    private readonly master: Master,
    private readonly listenFirst: Framer['listenFirst'],
    clock: Clock,
    private readonly changed: () => void,
  ) {
    this.sleeper = new Sleeper(clock);
  }

  get state(): 'listening' | 'traffic' | 'clear' {
    return this.current === 'allowed' ? 'clear' : this.current;
  }

  /** Settles once it is known whether the line is clear. */
  async listen(): Promise<void> {
    const turn = this.stop();
    if (!this.listenFirst) return this.become('allowed');
    this.become('listening');
    const { milliseconds, anyBytes } = this.listenFirst;
    let heard = await this.hear(milliseconds);
    // Noise may come once, as a unit powers up. Another master, at another baud rate, would go on.
    if (heard === 'bytes' && !anyBytes && turn === this.turn) heard = await this.hear(2 * milliseconds);
    if (turn === this.turn) this.become(heard === 'nothing' ? 'clear' : 'traffic');
  }

  /** Before each request. */
  update(): void {
    if (this.current === 'clear' && this.master.foreign.requests > this.requestsKnown) this.become('traffic');
  }

  /** The user has been warned of the traffic. */
  allow(): void {
    this.stop();
    this.become('allowed');
  }

  stop(): number {
    this.sleeper.wake();
    return ++this.turn;
  }

  private async hear(milliseconds: number): Promise<'requests' | 'bytes' | 'nothing'> {
    const before = this.master.foreign;
    await this.sleeper.sleep(milliseconds);
    this.master.drain();
    const { requests, bytes } = this.master.foreign;
    if (requests > before.requests) return 'requests';
    // Opening a port often makes one stray byte.
    return bytes > before.bytes + 1 ? 'bytes' : 'nothing';
  }

  private become(state: Clearance['current']): void {
    this.current = state;
    this.requestsKnown = this.master.foreign.requests;
    this.changed();
  }
}
