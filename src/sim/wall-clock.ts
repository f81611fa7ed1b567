import type { Series } from '../core/sample';
import type { LocalTime } from '../core/time';
import type { Track } from './track';

/** A part of a run in which the clock was not set. Its times are since power-up. */
interface Stretch {
  from: number;
  to: number;
  /** What the clock showed at power-up, had it been like this from the start. */
  epoch: LocalTime;
}

/** What the clock showed at each moment of a run, so that setting it does not date earlier events anew. */
export class WallClock {
  private settings: Omit<Stretch, 'to'>[];

  constructor(epoch: LocalTime) {
    this.settings = [{ from: 0, epoch }];
  }

  set(time: number, clock: LocalTime): void {
    this.settings = [...this.settings.filter(({ from }) => from < time), { from: time, epoch: clock - time }];
  }

  /** Forgets what came after `time`. */
  truncate(time: number): void {
    this.settings = this.settings.filter(({ from }) => from <= time);
  }

  at(time: number): LocalTime {
    return this.settings.findLast(({ from }) => from <= time)!.epoch + time;
  }

  /** The moment that a chart, drawn at `now`, shows at this time. In a gap, the last one before it. */
  momentAt(clock: LocalTime, now: number): number {
    const stretch = this.charted(now).findLast(({ from, epoch }) => from + epoch <= clock);
    if (!stretch) return -Infinity;
    const moment = clock - stretch.epoch;
    return stretch.to === now ? moment : Math.min(moment, stretch.to);
  }

  /** A track by the clock, up to `now`. Where the clock was set forward, there is a gap. */
  series(track: Track, range: { from: LocalTime; to: LocalTime }, limit: number, now: number): Series {
    const parts = this.charted(now).flatMap(({ from, to, epoch }) => {
      const [start, end] = [Math.max(from, range.from - epoch), Math.min(to, range.to - epoch)];
      return start <= end ? [track.series(start, end, limit, epoch)] : [];
    });
    if (parts.length === 1) return parts[0]!;
    const gapAfter = ({ times }: Series): number[] => (times.length > 0 ? [times.at(-1)! + 1] : []);
    const last = parts.at(-1);
    return {
      times: Float64Array.from(parts.flatMap((part) => [...part.times, ...(part === last ? [] : gapAfter(part))])),
      values: Float64Array.from(
        parts.flatMap((part) => [...part.values, ...(part === last ? [] : gapAfter(part).fill(NaN))]),
      ),
      thinnedBefore: Math.max(...parts.map(({ thinnedBefore = -Infinity }) => thinnedBefore)),
    };
  }

  /** Oldest first. Where the clock was set back, what it has gone over again is left out: a chart's time only rises. */
  private charted(now: number): Stretch[] {
    const stretches: Stretch[] = [];
    let [end, shownFrom] = [now, Infinity];
    for (const { from, epoch } of this.settings.filter((setting) => setting.from <= now).reverse()) {
      // Two milliseconds leave room for the gap.
      const to = Math.min(end, shownFrom - epoch - 2);
      if (to >= from) {
        stretches.unshift({ from, to, epoch });
        shownFrom = from + epoch;
      }
      end = from;
    }
    return stretches;
  }
}
