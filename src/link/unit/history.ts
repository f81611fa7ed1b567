import type { Address } from '../../core/address';
import type { Format } from '../../core/format';
import type { Sample, Series } from '../../core/sample';
import { plottable, Track } from '../../sim/track';
import type { Clock } from '../clock';

const MOST_TRACKS = 2000;
const MOST_FOLLOWED = 100;

/** The past of every point that has been read. One that a chart has asked for goes on being read off screen. */
export class History {
  /** The least recently asked for comes first. */
  readonly followed = new Set<Address>();
  private readonly tracks = new Map<Address, Track>();

  constructor(private readonly clock: Clock) {}

  record(address: Address, { value, quality }: Sample, format: Format): void {
    if (!this.tracks.has(address) && (this.tracks.size < MOST_TRACKS || this.followed.has(address)))
      this.tracks.set(address, new Track());
    this.tracks.get(address)?.record(this.clock.now(), quality === 'good' ? plottable(value, format) : NaN);
  }

  series(address: Address, range: { from: number; to: number } | undefined, limit: number): Series {
    this.followed.delete(address);
    this.followed.add(address);
    for (const oldest of this.followed) if (this.followed.size > MOST_FOLLOWED) this.followed.delete(oldest);
    const now = this.clock.now();
    const shift = this.clock.localTime() - now;
    const [from, to] = range ? [range.from - shift, Math.min(range.to - shift, now)] : [0, now];
    return (this.tracks.get(address) ?? new Track()).series(from, to, limit, shift);
  }
}
