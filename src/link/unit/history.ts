import type { Address } from '../../core/address';
import type { Format } from '../../core/format';
import type { Sample, Series } from '../../core/sample';
import type { Follow } from '../../project/follow';
import { plottable, Track } from '../../sim/track';
import type { Clock } from '../clock';

const MOST_TRACKS = 2000;
const MOST_CHARTED = 100;

/** The past of every point that has been read. One that a chart has asked for goes on being read off screen. */
export class History {
  /** The least recently asked for comes first. */
  charted = new Set<Address>();
  private tracks = new Map<Address, Track>();

  constructor(private readonly clock: Clock) {}

  record(address: Address, { value, quality }: Sample, format: Format, time: number): void {
    let track = this.tracks.get(address);
    if (!track && (this.tracks.size < MOST_TRACKS || this.charted.has(address)))
      this.tracks.set(address, (track = new Track()));
    track?.record(time, quality === 'good' ? plottable(value, format) : NaN);
  }

  follow(follow: Follow): void {
    this.tracks = rekeyed(this.tracks, follow);
    this.charted = new Set([...this.charted].flatMap((address) => follow(address) ?? []));
  }

  series(address: Address, range: { from: number; to: number } | undefined, limit: number): Series {
    this.charted.delete(address);
    this.charted.add(address);
    for (const oldest of this.charted) if (this.charted.size > MOST_CHARTED) this.charted.delete(oldest);
    const now = this.clock.now();
    const shift = this.clock.localTime() - now;
    const [from, to] = range ? [range.from - shift, Math.min(range.to - shift, now)] : [0, now];
    return (this.tracks.get(address) ?? new Track()).series(from, to, limit, shift);
  }
}

export function rekeyed<T>(byAddress: ReadonlyMap<Address, T>, follow: Follow): Map<Address, T> {
  const moved = new Map<Address, T>();
  for (const [address, item] of byAddress) {
    const now = follow(address);
    if (now !== undefined) moved.set(now, item);
  }
  return moved;
}
