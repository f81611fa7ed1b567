// A log: some points' values at a series of times. It may be far larger than memory, so it comes in blocks of rows.
//
// - Values are in engineering units, as `engineeringValue` gives them. `rawOf` in values.ts is the way back.
// - A value was read between its row's time and the next row's, and is taken to hold until then.
// - A point with no good value has none in that row. A pause in the logging is a row with no values at all.
import type { Address } from '../core/address';
import type { LocalTime } from '../core/time';
import type { Value } from '../core/value';

export interface Log {
  /** One for each column. */
  addresses: readonly Address[];
  /** In order of time. A log that comes from a stream can be gone through only once. */
  blocks(): AsyncIterable<Block>;
}

export interface RereadableLog extends Log {
  /** One that `blocks` has given, by its place among them. */
  blockAt(index: number): Promise<Block>;
}

/**
 * What the log's clock would show, had it never been changed or set since the first row. It never falls, and the
 * difference of two is the time between them.
 */
export type LogTime = number;

/** How a stretch of a log stands to the clock. */
export interface Zone {
  /** The clock showed a row's time plus this. It is 0 until the clocks change. */
  shift: number;
  /** The minutes by which that clock was ahead of UTC. */
  offset: number;
}

export interface Block extends Zone {
  /** There is at least one. */
  times: Float64Array;
  columns: Column[];
}

/** One point's values in a block. */
export interface Column {
  /** NaN where there is no value, or where it is text. */
  numbers: Float64Array;
  /** By row. */
  texts?: (string | undefined)[];
}

/** A moment as a clock shows it, with that clock's minutes ahead of UTC. */
export interface ZonedTime {
  clock: LocalTime;
  offset: number;
}

export type Cells = readonly (Value | undefined)[];

export interface LogRow extends ZonedTime {
  time: LogTime;
  values: Cells;
}

export function valueIn({ numbers, texts }: Column, row: number): Value | undefined {
  const number = numbers[row]!;
  return Number.isNaN(number) ? texts?.[row] : number;
}

export function rowIn({ times, columns, shift, offset }: Block, row: number): LogRow {
  const time = times[row]!;
  return { time, clock: time + shift, offset, values: columns.map((column) => valueIn(column, row)) };
}

/** Whether nothing was being logged from this row until the next. */
export function isPause({ columns }: Block, row: number): boolean {
  return columns.every((column) => valueIn(column, row) === undefined);
}

/** Convenient, and several times slower than going through the blocks. */
export async function* rowsOf(log: Log): AsyncGenerator<LogRow> {
  for await (const block of log.blocks()) for (let row = 0; row < block.times.length; row++) yield rowIn(block, row);
}
