import { formatBytes } from '../../core/bytes';
import type { LocalTime } from '../../core/time';
import type { Clock } from '../clock';

export type Fault = 'timeout' | 'corrupt' | 'stray' | 'late' | 'port';

export interface TrafficEntry {
  /** Rises by one with each entry. */
  number: number;
  time: LocalTime;
  port: string;
  controller?: string;
  direction: 'sent' | 'received' | 'fault' | 'note';
  text: string;
  /** In hex. Left out where they may hold a password. */
  bytes?: string;
  /** Since the request was sent. */
  milliseconds?: number;
  fault?: Fault;
}

export type TrafficCounts = Record<'sent' | 'received' | Fault, number>;
export type TrafficEvent = Omit<TrafficEntry, 'number' | 'time' | 'bytes'> & { bytes?: Uint8Array };

const KEPT = 10_000;
const noCounts = (): TrafficCounts => ({ sent: 0, received: 0, timeout: 0, corrupt: 0, stray: 0, late: 0, port: 0 });

/** The latest frames of every port, and counts of all since it was cleared. */
export class Traffic {
  counts = noCounts();
  private entries: TrafficEntry[] = [];
  private last = 0;

  constructor(private readonly clock: Clock) {}

  add({ bytes, ...event }: TrafficEvent): void {
    const time = this.clock.localTime();
    this.entries.push({ ...event, number: ++this.last, time, bytes: bytes && formatBytes(bytes) });
    if (this.entries.length >= 2 * KEPT) this.entries = this.entries.slice(-KEPT);
    if (event.fault) this.counts[event.fault]++;
    else if (event.direction === 'sent' || event.direction === 'received') this.counts[event.direction]++;
  }

  after(number: number): TrafficEntry[] {
    const count = Math.min(this.last - number, KEPT);
    return count > 0 ? this.entries.slice(-count) : [];
  }

  clear(): void {
    this.entries = [];
    this.counts = noCounts();
  }
}
