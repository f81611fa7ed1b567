// Finds any moment or range of a log, in bounded memory. One pass notes where each block is, and makes an overview.
// A long range is drawn from the overview, and a short one from its blocks, which are read again and kept for a while.
import { decimalOf } from '../../core/decimal';
import { findNamed, namedValues, type Format } from '../../core/format';
import type { Range, Series } from '../../core/sample';
import { BLOCK_ROWS } from '../block-builder';
import { rowIn, type Block, type Column, type LogRow, type LogTime } from '../log';
import type { Page, PagedLog } from '../pages';
import { Envelope } from './envelope';
import type { Outline } from './outline';

/** Over all columns: the overview's stretches, of 17 bytes each, and the values that are kept, of 8. */
const BUDGET = { overview: 2_000_000, kept: 8_000_000 };
const MOST_STRETCHES = 16_384;
/** Milliseconds. It doubles to whole seconds. */
const FINEST_STEP = 125;

interface Entry extends Range {
  again: Page['again'];
}

export class LogReader {
  /** Each lasts until the next begins. */
  private readonly entries: Entry[] = [];
  private readonly zones: Outline['zones'] = [];
  /** The least recently used comes first. */
  private readonly kept = new Map<Entry, Promise<Block>>();
  private overview?: Envelope;
  private rows = 0;
  private done = 0;

  /** `formats` says, by column, what the states are called. */
  constructor(
    private readonly log: PagedLog,
    private readonly formats: readonly (Format | undefined)[] = [],
    private readonly budget = BUDGET,
  ) {}

  /** The one pass. It gives the outline after each block, and what has been read can be asked for meanwhile. */
  async *read(): AsyncGenerator<Outline> {
    let held: Page | undefined;
    try {
      for await (const page of this.log.pages()) {
        const before = held;
        held = page;
        if (before) yield this.add(before, page.block.times[0]!);
      }
    } finally {
      if (held) this.add(held, held.block.times.at(-1)! + 1);
    }
    this.done = 1;
  }

  /** `undefined` until there is a row. */
  outline(): Outline | undefined {
    const { entries, zones, rows, done, log } = this;
    const { warnings = [] } = log;
    return entries[0] && { from: entries[0].from, to: entries.at(-1)!.to - 1, rows, zones, done, warnings };
  }

  /** The row that holds at that time. */
  async rowAt(time: LogTime): Promise<LogRow | undefined> {
    const [entry] = this.entriesIn({ from: time, to: time });
    if (!entry) return undefined;
    const block = await this.blockOf(entry);
    return rowIn(block, rowAt(block.times, time));
  }

  /** The time of the next row after that time, or with -1 of the last one before it. */
  async rowBeside(time: LogTime, way: 1 | -1): Promise<LogTime | undefined> {
    const [entry] = this.entriesIn({ from: time - Number(way < 0), to: time });
    if (!entry) return undefined;
    const { times } = await this.blockOf(entry);
    if (way < 0) return times.findLast((each) => each < time);
    return times.find((each) => each > time) ?? this.entries[this.entries.indexOf(entry) + 1]?.from;
  }

  /**
   * In engineering units, with a named state as its index. Each is exact if it has no more than about `limit` changes and
   * the range is short, and else thinned to lows and highs. Each ends in a gap.
   */
  async series(columns: readonly number[], range: Range, limit: number): Promise<Series[]> {
    const entries = this.entriesIn(range);
    const stretches = Math.ceil(limit / 2);
    if (entries.length > Math.max(2, this.mostKept * 0.8))
      return columns.map((column) => this.overview!.series(column, range.from, range.to, stretches));
    const blocks = await Promise.all(entries.map((entry) => this.blockOf(entry)));
    return columns.map((column) => {
      const parts = blocks.map(({ times, columns: all }, index) => ({
        times,
        values: heightsOf(all[column]!, this.formats[column]),
        until: entries[index]!.to,
      }));
      return changesIn(parts, range, limit) ?? thinned(parts, range, stretches);
    });
  }

  /** The rows that hold at some moment of the range. */
  async *blocksIn(range: Range, columns: readonly number[]): AsyncGenerator<Block> {
    for (const entry of this.entriesIn(range)) {
      const block = await entry.again();
      const [first, end] = [Math.max(0, rowAt(block.times, range.from)), rowAt(block.times, range.to) + 1];
      const cut = ({ numbers, texts }: Column): Column => ({
        numbers: numbers.subarray(first, end),
        texts: texts?.slice(first, end),
      });
      yield {
        ...block,
        times: block.times.subarray(first, end),
        columns: columns.map((at) => cut(block.columns[at]!)),
      };
    }
  }

  private add({ block, again, done }: Page, until: LogTime): Outline {
    const { times, columns, shift, offset } = block;
    const from = times[0]!;
    const size = Math.min(MOST_STRETCHES, Math.ceil(this.budget.overview / columns.length));
    this.overview ??= new Envelope(columns.length, size, from, FINEST_STEP);
    const heights = columns.map((column, index) => heightsOf(column, this.formats[index]));
    this.overview.add(times, heights, until);
    this.entries.push({ from, to: until, again });
    const zone = this.zones.at(-1);
    if (zone?.shift !== shift || zone.offset !== offset) this.zones.push({ from, shift, offset });
    this.rows += times.length;
    this.done = Math.min(done, 0.999);
    return this.outline()!;
  }

  private entriesIn({ from, to }: Range): Entry[] {
    return this.entries.filter((entry) => entry.to > from && entry.from <= to);
  }

  /** A block with few rows may still hold the memory of a full one. */
  private get mostKept(): number {
    return this.budget.kept / ((this.log.addresses.length + 1) * BLOCK_ROWS);
  }

  private blockOf(entry: Entry): Promise<Block> {
    const { kept } = this;
    const known = kept.get(entry);
    const block = known ?? entry.again();
    kept.delete(entry);
    if (!known) {
      block.catch(() => kept.delete(entry));
      for (const oldest of kept.keys()) if (kept.size >= this.mostKept) kept.delete(oldest);
    }
    kept.set(entry, block);
    return block;
  }
}

interface Part {
  times: Float64Array;
  values: Float64Array;
  until: LogTime;
}

/** -1 before the first. */
function rowAt(times: Float64Array, time: LogTime): number {
  return times.findLastIndex((each) => each <= time);
}

function heightsOf({ numbers, texts }: Column, format: Format | undefined): Float64Array {
  if (!texts) return numbers;
  return numbers.map((number, row) => {
    const text = texts[row];
    if (text === undefined) return number;
    if (decimalOf(text) && format?.kind !== 'choice') return Number(text);
    const named = format && findNamed(text, format);
    if (!named) return NaN;
    return typeof named.value === 'number' ? named.value : namedValues(format).indexOf(named);
  });
}

/** `undefined` if there are more than `limit`. */
function changesIn(parts: readonly Part[], { from, to }: Range, limit: number): Series | undefined {
  const times: number[] = [];
  const values: number[] = [];
  let end = to + 1;
  for (const part of parts) {
    for (let row = Math.max(0, rowAt(part.times, from)); row < part.times.length && part.times[row]! <= to; row++) {
      if (Object.is(part.values[row], values.at(-1))) continue;
      if (times.push(part.times[row]!) > limit) return undefined;
      values.push(part.values[row]!);
    }
    end = Math.min(to + 1, part.until);
  }
  return { times: Float64Array.from([...times, end]), values: Float64Array.from([...values, NaN]) };
}

function thinned(parts: readonly Part[], range: Range, stretches: number): Series {
  const [from, to] = [Math.max(range.from, parts[0]!.times[0]!), Math.min(range.to + 1, parts.at(-1)!.until)];
  const step = 2 ** Math.ceil(Math.log2((to - from) / stretches));
  const start = Math.max(from - (from % step), parts[0]!.times[0]!);
  const envelope = new Envelope(1, Math.ceil((to - start) / step), start, step);
  for (const { times, values, until } of parts) envelope.add(times, [values], Math.min(until, to));
  return envelope.series(0, start, to, Infinity);
}
