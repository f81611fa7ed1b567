import { NoReply, Refused } from '../../../core/link-errors';
import type { Channel } from '../../../core/protocol';
import { endOf, partsOf } from '../model/ranges';
import { countOf, RANGE, type ModbusController, type ModbusPoint } from '../model/controller';
import type { Fetched } from '../model/readings';
import { BlockReader, failureOf, type BlockValues, type Failure } from './block-reader';
import { BlockStarts } from './block-starts';
import { holdsBits, ILLEGAL_ADDRESS, ILLEGAL_VALUE, mostAtOnce, type Table } from './frames';
import { LongReads } from './long-reads';
import { confirmRegrouped } from './regrouped';
import { extentOf, keyOf, kindOfTable, valuesOf, type Bounds, type Span } from './spans';
import { Trials } from './trials';

/** The read that gives a point: its own registers, or those from the start of its block. */
type RowSpan = Span & { row: ModbusPoint };

interface Order {
  channel: Channel<ModbusController>;
  /** For a backup: each value is read twice, in reads of different lengths, and the two must agree. */
  confirm: boolean;
  report(row: ModbusPoint, fetched: Fetched): void;
}

/** How often a block is read again, after a check that was not answered or that found it wrong. */
const MOST_TRIES = 6;

export function spanOf(row: ModbusPoint): Span {
  return { table: row.table, address: row.address, count: countOf(row), isLoose: RANGE in row };
}

/** Fetches the registers of points from a unit of which nothing is known, and learns its quirks on the way. */
export class TableReader {
  private readonly trials = new Trials();
  readonly blocks = new BlockReader();
  readonly longReads = new LongReads(this.trials);
  readonly starts = new BlockStarts(this.trials);
  private replies = 0;

  async fetch(rows: readonly ModbusPoint[], order: Order, triesLeft = MOST_TRIES): Promise<void> {
    const { channel, report } = order;
    const again: ModbusPoint[] = [];
    const refused: [RowSpan, Refused][] = [];
    /** Runs a check that gives false, or gets no reply, when these must be read again. */
    const settle = async (block: RowSpan[], check: () => Promise<boolean>): Promise<void> => {
      let failure: Failure = { problem: 'Reads of different lengths disagree' };
      try {
        if (await check()) return;
      } catch (error) {
        if (!(error instanceof NoReply || error instanceof Refused)) throw error;
        failure = { problem: error.message };
      }
      if (triesLeft > 1) again.push(...block.map(({ row }) => row));
      else for (const { row } of block) report(row, failure);
    };

    const spans = rows.map((row): RowSpan => Object.assign(this.readFor(row), { row }));
    await this.blocks.readBlocks(channel, spans, this.boundsOf(channel.controller), async (block, outcome) => {
      if ('values' in outcome) await settle(block, () => this.reportIfTrue(block, outcome, order));
      else if (mayNeedItsBlock(outcome)) refused.push(...block.map((span): [RowSpan, Refused] => [span, outcome]));
      else for (const { row } of block) report(row, failureOf(outcome));
    });
    // The search takes many requests, so the points that answer go first.
    for (const [span, refusal] of refused) await settle([span], () => this.reportIfLacking(span, refusal, order));
    if (again.length > 0) await this.fetch(again, order, triesLeft - 1);
  }

  /** The most bits or registers in one read, by the project's setting and by what has been found out. */
  most({ maxRead = Infinity }: ModbusController, table: Table): number {
    const found = this.longReads.limit[kindOfTable(table)] ?? Infinity;
    return Math.min(found, holdsBits(table) ? Infinity : maxRead, mostAtOnce('read', table));
  }

  private readFor(row: ModbusPoint): Span {
    const own = spanOf(row);
    const { table, readFrom = row.address } = row;
    const count = endOf(own) - readFrom;
    const isSet = row.readFrom !== undefined && count >= own.count && count <= mostAtOnce('read', table);
    const found = this.starts.found.size > 0 ? this.starts.found.get(keyOf(own)) : undefined;
    return found ? { ...found } : isSet ? { table, address: readFrom, count, startsRead: true } : own;
  }

  private boundsOf(controller: ModbusController): Bounds {
    return {
      most: (table) => this.most(controller, table),
      mayCross: (hole) => !controller.contiguousReads || isInTable(controller, hole),
    };
  }

  private async reportIfTrue(
    block: RowSpan[],
    { values, inPieces }: BlockValues,
    { channel, confirm, report }: Order,
  ): Promise<boolean> {
    const extent = extentOf(block);
    // Polling and a job read side by side, and the other may have found a limit while this read was on its way.
    if (!inPieces && extent.count > this.most(channel.controller, extent.table)) return false;
    // Pieces have each been read twice already.
    if (!inPieces && !(await this.longReads.areTrue(channel, block, values, confirm))) return false;
    const confirmed = confirm && !inPieces ? await confirmRegrouped(channel, this.trials, block, values) : undefined;
    const reply = ++this.replies;
    for (const span of block) {
      const found = confirmed?.get(span) ?? valuesOf(span, extent, values);
      report(span.row, Array.isArray(found) ? { words: ownWords(span, found), reply } : found);
    }
    return true;
  }

  private async reportIfLacking(span: RowSpan, refusal: Refused, { channel, report }: Order): Promise<boolean> {
    const { controller } = channel;
    const { row } = span;
    const allows = (read: Span): boolean =>
      read.count <= this.most(controller, read.table) && (!controller.contiguousReads || isInTable(controller, read));
    const own = spanOf(row);
    const { points = [] } = controller;
    // Registers that are only being looked at are shown as the unit gives them.
    if (points.includes(row)) await this.starts.search(channel, own, points.map(spanOf), allows);
    if (keyOf(this.readFor(row)) !== keyOf(span)) return false;
    // One that has been read in its block is not absent, whatever the unit says now.
    report(row, this.starts.found.has(keyOf(own)) ? { problem: refusal.message } : failureOf(refusal));
    return true;
  }
}

/** A point that is read with its block has only a part of that. */
function ownWords(span: RowSpan, values: number[]): number[] {
  return span.count === countOf(span.row) ? values : valuesOf(spanOf(span.row), span, values);
}

function mayNeedItsBlock(error: NoReply | Refused): error is Refused {
  return error instanceof Refused && (error.code === ILLEGAL_ADDRESS || error.code === ILLEGAL_VALUE);
}

/** Whether every address of the span is some point's. */
function isInTable({ points = [] }: ModbusController, span: Span): boolean {
  return partsOf(span, 1).every(({ table, address }) =>
    points.some((row) => row.table === table && address >= row.address && address < row.address + countOf(row)),
  );
}
