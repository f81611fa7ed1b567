import { MINUTE, SECOND, type LocalTime } from '../core/time';
import type { Value } from '../core/value';
import type { Block, Cells, Column, LogTime, ZonedTime, Zone } from './log';

export const BLOCK_ROWS = 1024;
/** Columns that lie a power of two apart would share the processor's cache lines, and fill several times slower. */
const STRIDE = BLOCK_ROWS + 8;

/** Where a log has got to. */
export interface LogEnd extends Zone {
  time: LogTime;
}

/** Gathers rows into blocks, and gives each row its `LogTime`. */
export class BlockBuilder {
  private finished: Block[] = [];
  private times = new Float64Array(BLOCK_ROWS);
  private numbers: Float64Array;
  private texts: Column['texts'][] = [];
  private rows = 0;
  /** The last step between two rows, which a pause is taken to last. */
  step = SECOND;

  /** With `end`, it goes on from a log's last row. */
  constructor(
    private readonly width: number,
    public end?: LogEnd,
  ) {
    this.numbers = new Float64Array(width * STRIDE).fill(NaN);
  }

  add({ clock, offset }: ZonedTime, values: Cells): void {
    this.beginRow(clock, offset);
    values.forEach((value, column) => value !== undefined && this.set(column, value));
  }

  /** Starts a row with no values. Where the clock was set back, the time that passed is unknown, so a pause comes first. */
  beginRow(clock: LocalTime, offset: number): void {
    const { end } = this;
    if (!end) return this.push({ time: clock, shift: 0, offset });
    let time = clock - end.shift - (offset - end.offset) * MINUTE;
    if (time < end.time) {
      this.pause(this.step);
      time = end.time + 2 * this.step;
    } else if (time > end.time) this.step = Math.min(time - end.time, MINUTE);
    this.push({ time, shift: clock - time, offset });
  }

  /** Ends the last row's values, this long after it. */
  pause(after: number): void {
    if (this.end) this.push({ ...this.end, time: this.end.time + after });
  }

  set(column: number, value: Value): void {
    if (typeof value === 'number') this.setNumber(column, value);
    else (this.texts[column] ??= [])[this.rows - 1] = value;
  }

  setNumber(column: number, value: number): void {
    this.numbers[column * STRIDE + this.rows - 1] = value;
  }

  /** The block that is still being filled. It shares its memory. */
  get open(): Block | undefined {
    const { rows, end } = this;
    if (rows === 0 || !end) return undefined;
    const columns = Array.from({ length: this.width }, (_, column): Column => {
      const [numbers, texts] = [this.numbers.subarray(column * STRIDE, column * STRIDE + rows), this.texts[column]];
      return texts ? { numbers, texts } : { numbers };
    });
    return { times: this.times.subarray(0, rows), shift: end.shift, offset: end.offset, columns };
  }

  /** The blocks that were finished since it was last asked. */
  take(): Block[] {
    return this.finished.splice(0);
  }

  finishBlock(): void {
    const { open } = this;
    if (!open) return;
    this.finished.push(open);
    this.times = new Float64Array(BLOCK_ROWS);
    this.numbers = new Float64Array(this.width * STRIDE).fill(NaN);
    this.texts = [];
    this.rows = 0;
  }

  private push(row: LogEnd): void {
    if (this.rows === BLOCK_ROWS || row.shift !== this.end?.shift || row.offset !== this.end.offset) this.finishBlock();
    this.times[this.rows++] = row.time;
    this.end = row;
  }
}

/** Rows that are in hand, or are made as they are asked for, as blocks. */
export async function* blocksOf(width: number, rows: Iterable<ZonedTime & { values: Cells }>): AsyncGenerator<Block> {
  const builder = new BlockBuilder(width);
  for (const row of rows) {
    builder.add(row, row.values);
    yield* builder.take();
  }
  builder.finishBlock();
  yield* builder.take();
}
