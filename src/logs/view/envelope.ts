// The lows and highs of some columns, over equal stretches of time. Its size is fixed, however many rows it is given.
import type { Series } from '../../core/sample';
import type { LogTime } from '../log';

interface Extremes {
  lows: Float64Array;
  highs: Float64Array;
  /** 1 where the stretch has a moment with no value. */
  gaps: Uint8Array;
}

export class Envelope {
  private readonly columns: Extremes[];
  private readonly size: number;
  private to = -Infinity;

  /** `step`, the length of a stretch, doubles whenever the rows would not fit. */
  constructor(
    width: number,
    stretches: number,
    private readonly from: LogTime,
    private step: number,
  ) {
    const size = (this.size = 2 * Math.ceil(stretches / 2));
    this.columns = Array.from({ length: width }, () => ({
      lows: new Float64Array(size).fill(Infinity),
      highs: new Float64Array(size).fill(-Infinity),
      gaps: new Uint8Array(size),
    }));
  }

  /** Each row holds until the next, and the last until `until`. NaN is no value. */
  add(times: Float64Array, columns: readonly Float64Array[], until: LogTime): void {
    while (until > this.from + this.size * this.step) this.coarsen();
    this.to = until;
    const [first, last] = [Math.max(0, this.indexAt(times[0]!)), Math.ceil((until - this.from) / this.step) - 1];
    const rows = this.rowsOfStretches(times, first, last);
    columns.forEach((values, column) => widen(this.columns[column]!, values, first, rows));
  }

  /** A low and a high for each of at most `most` stretches, which stay where they are as the range moves. */
  series(column: number, from: LogTime, to: LogTime, most: number): Series {
    const { lows, highs, gaps } = this.columns[column]!;
    const [first, last] = [Math.max(0, this.indexAt(from)), Math.min(this.size - 1, this.indexAt(to))];
    const group = 2 ** Math.max(0, Math.ceil(Math.log2(Math.max(1, last - first) / most)));
    const times: number[] = [];
    const values: number[] = [];
    let end = this.from;
    for (let index = first - (first % group); index <= last; index += group) {
      const start = this.from + index * this.step;
      if (start >= this.to) break;
      end = Math.min(start + group * this.step, this.to);
      let [low, high, gap] = [Infinity, -Infinity, 0];
      for (let each = index; each < Math.min(index + group, this.size); each++) {
        low = Math.min(low, lows[each]!);
        high = Math.max(high, highs[each]!);
        gap |= gaps[each]!;
      }
      const drawn = inLikelyOrder(low, high, gap === 1, values.at(-1));
      times.push(...drawn.map((_, part) => start + ((end - start) * part) / drawn.length));
      values.push(...drawn);
    }
    return {
      times: Float64Array.from([...times, end]),
      values: Float64Array.from([...values, NaN]),
      thinnedBefore: Infinity,
    };
  }

  private indexAt(time: LogTime): number {
    return Math.floor((time - this.from) / this.step);
  }

  /** For each stretch in turn: the first and the last row that hold at some moment of it. */
  private rowsOfStretches(times: Float64Array, first: number, last: number): Int32Array {
    const rows = new Int32Array(2 * Math.max(0, last - first + 1));
    let row = 0;
    for (let index = first; index <= last; index++) {
      const start = this.from + index * this.step;
      while (row + 1 < times.length && times[row + 1]! <= start) row++;
      rows[2 * (index - first)] = row;
      while (row + 1 < times.length && times[row + 1]! < start + this.step) row++;
      rows[2 * (index - first) + 1] = row;
    }
    return rows;
  }

  private coarsen(): void {
    this.step *= 2;
    const half = this.size >> 1;
    for (const { lows, highs, gaps } of this.columns) {
      for (let index = 0; index < half; index++) {
        lows[index] = Math.min(lows[2 * index]!, lows[2 * index + 1]!);
        highs[index] = Math.max(highs[2 * index]!, highs[2 * index + 1]!);
        gaps[index] = gaps[2 * index]! | gaps[2 * index + 1]!;
      }
      lows.fill(Infinity, half);
      highs.fill(-Infinity, half);
      gaps.fill(0, half);
    }
  }
}

function widen({ lows, highs, gaps }: Extremes, values: Float64Array, first: number, rows: Int32Array): void {
  for (let at = 0, index = first; at < rows.length; at += 2, index++) {
    let low = lows[index]!;
    let high = highs[index]!;
    for (let row = rows[at]!, last = rows[at + 1]!; row <= last; row++) {
      const value = values[row]!;
      if (value < low) low = value;
      if (value > high) high = value;
      if (Number.isNaN(value)) gaps[index] = 1;
    }
    lows[index] = low;
    highs[index] = high;
  }
}

/** The order within a stretch is not kept. Starting near the value before it draws a single step as one. */
function inLikelyOrder(low: number, high: number, hasGap: boolean, before: number | undefined): number[] {
  if (low > high) return [NaN];
  const startsHigh = before !== undefined && high - before < before - low;
  const values = low === high ? [low] : startsHigh ? [high, low] : [low, high];
  if (!hasGap) return values;
  return Number.isNaN(before) ? [NaN, ...values] : [...values, NaN];
}
